"""The answers printed in the course's sources, beside ours (appendix D). Read `comparison` first."""
