"""Where the system's own libraries are, for WeasyPrint, which loads Pango as it is imported."""

import os
import sys

_SEARCHED = "DYLD_FALLBACK_LIBRARY_PATH"
_HOMEBREW = ("/opt/homebrew/lib", "/usr/local/lib", "/usr/lib")


def look_in_homebrew() -> None:
    """Its folders are not on the loader's path. ctypes reads this variable at each search, so it is not too late."""
    if sys.platform == "darwin":
        own = filter(None, os.environ.get(_SEARCHED, "").split(":"))
        os.environ[_SEARCHED] = ":".join(dict.fromkeys([*own, *_HOMEBREW]))
