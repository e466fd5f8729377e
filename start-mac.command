#!/bin/sh
# Double-click this file on a Mac to open the course.
cd "$(dirname "$0")" || exit 1

# python.org and Homebrew come first: Apple's python3 is too old, and may ask to install Xcode.
for python in /usr/local/bin/python3 /opt/homebrew/bin/python3 \
    /Library/Frameworks/Python.framework/Versions/3.*/bin/python3 python3; do
    if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
        exec "$python" course.py "$@"
    fi
done
echo "Bathtub needs Python 3.11 or later. Install the newest from https://www.python.org/downloads/"
echo "and double-click this file again."
exit 1
