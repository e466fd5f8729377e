"""The answers printed in the sources, beside ours (appendix D). Read `comparison` first."""
