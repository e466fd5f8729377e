"""Installed in .venv as bathtub/__init__.py, this puts the package in lib/ in its own place.

An editable install would do the same through a .pth file. But Python 3.11 reads the path in such
a file in the system's code page, and macOS can mark the file hidden, whereupon Python skips it.
"""

import importlib.util
import os
import sys

if __name__ == "bathtub":
    _path = os.path.join(os.path.dirname(sys.prefix), "lib", "bathtub", "__init__.py")
    _spec = importlib.util.spec_from_file_location(__name__, _path)
    assert _spec and _spec.loader
    sys.modules[__name__] = _package = importlib.util.module_from_spec(_spec)
    _spec.loader.exec_module(_package)
