"""What an entry of an archive may be. An archive may come from anyone, so all is checked before anything is read."""

import re
import stat
import unicodedata
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath

MEGABYTE = 1024**2
MOST_ENTRIES = 2000
LARGEST_ARCHIVE = 1024 * MEGABYTE  # packed or unpacked
_LARGEST_UNCHECKED = 16 * MEGABYTE
_MOST_COMPRESSION = 250  # results.json packs about 20 to 1; a zip bomb, 1,000 to 1

_FORBIDDEN = re.compile(r'[\\:*?"<>|\x00-\x1f\x7f-\x9f]|^\.|[. ]$|~[0-9]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]|conin\$|conout\$) *(\.|$)", re.IGNORECASE)


def is_portable(name: str) -> bool:
    """Whether a name stays inside its folder, and means one ordinary, visible file on every system."""
    return len(name.encode(errors="replace")) <= 240 and all(
        part and not _FORBIDDEN.search(part) and not _DEVICE.match(part) for part in name.split("/")
    )


def clashes(names: Iterable[str]) -> Iterator[str]:
    """The names that would land on another file, or on a folder, where case and accents' spelling are ignored."""
    folded = [(name, unicodedata.normalize("NFC", name).casefold()) for name in names]
    taken = {str(parent) for _, key in folded for parent in PurePosixPath(key).parents}
    for name, key in folded:
        if key in taken:
            yield name
        taken.add(key)


def faults(entries: list[zipfile.ZipInfo]) -> list[str]:
    """Why these entries are not safe to unpack; empty if they are."""
    if len(entries) > MOST_ENTRIES:
        return [f"it has {len(entries):,} entries, and the limit is {MOST_ENTRIES:,}"]
    if sum(entry.file_size for entry in entries) > LARGEST_ARCHIVE:
        return [f"it unpacks to more than {LARGEST_ARCHIVE // MEGABYTE:,} MB"]
    found = [f"{entry.orig_filename[:240]!r} {fault}" for entry in entries if (fault := _fault(entry))]
    files = (entry.filename for entry in entries if not entry.filename.endswith("/"))
    return found or [f"{name!r} appears more than once" for name in clashes(files)]


def _fault(entry: zipfile.ZipInfo) -> str:
    if not is_portable(entry.orig_filename.removesuffix("/")) or entry.filename != entry.orig_filename:
        return "is not a safe file name"
    if stat.S_IFMT(entry.external_attr >> 16) not in (0, stat.S_IFREG, stat.S_IFDIR):
        return "is a link or a device, not a file"
    if entry.flag_bits & 1:
        return "is encrypted"
    # Only these two methods can be unpacked in bounded memory.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return "is packed by a method that calcbook does not use"
    if entry.file_size > max(_LARGEST_UNCHECKED, entry.compress_size * _MOST_COMPRESSION):
        return "unpacks to an implausible size"
    return ""
