"""The archive's format: a zip of inputs, results, book, a manifest and their digests. See docs/archive.md."""

import io
import re
import stat
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import msgspec

from calcbook.errors import CalcbookError
from calcbook.reading.archives import entries
from calcbook.storage.files import digest

T = TypeVar("T")

FORMAT = 1

MANIFEST = "manifest.json"
DIGESTS = "SHA256SUMS"
RESULTS = "results.json"
BOOK = "calcbook.pdf"
INPUTS = "inputs/"
ABRIDGED = "ABRIDGED"

_ABRIDGED_NOTE = b"A copy for the next revision's list of changes. Its book, images, PDFs and archives are left out.\n"
_BULKY = (".zip", ".pdf", ".png", ".jpg", ".jpeg", ".svg")
_DIGEST_LINE = re.compile(r"([0-9a-f]{64}) [ *](.+)")
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OverflowError, OSError)


class Manifest(msgspec.Struct, frozen=True):
    """What made an archive. `source` is a digest of calcbook's own files, which tells two commits apart."""

    format: int
    calcbook: str
    source: str = ""
    python: str = ""
    platform: str = ""
    pango: str = ""
    dependencies: dict[str, str] = {}


class _Version(msgspec.Struct):
    format: int


class TamperedError(CalcbookError):
    """An archive that is not as calcbook wrote it."""

    def __init__(self, path: Path, faults: list[str]) -> None:
        self.faults = faults
        super().__init__(f"{path} has been tampered with or damaged: {'; '.join(faults[:5])}.")


def is_bulky(name: str) -> bool:
    """Whether an abridged copy leaves this file out."""
    return name.lower().endswith(_BULKY)


def pack(files: dict[str, bytes], manifest: Manifest) -> bytes:
    files = {MANIFEST: msgspec.json.format(msgspec.json.encode(manifest)) + b"\n", **files}
    digests = "".join(f"{digest(content)}  {name}\n" for name, content in sorted(files.items()))
    return _zipped({**files, DIGESTS: digests.encode()})


def _zipped(files: dict[str, bytes]) -> bytes:
    """With no dates or owners, so that the same revision gives the same bytes."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as package:
        for name, content in sorted(files.items()):
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, (stat.S_IFREG | 0o644) << 16
            package.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


class Archive:
    """An open archive whose entries are safe and whose digests all agree."""

    def __init__(self, path: Path, package: zipfile.ZipFile) -> None:
        self.path, self._package = path, package
        if faults := entries.faults(package.infolist()):
            raise TamperedError(path, faults)
        self._names = {name for name in package.namelist() if not name.endswith("/")}
        if not self._names & {MANIFEST, DIGESTS}:
            raise CalcbookError(f"{path} is a zip file, but not one that `calcbook archive` wrote.")
        if (version := self._decode(MANIFEST, _Version).format) > FORMAT:
            raise CalcbookError(
                f"{path} is in archive format {version}, and this calcbook reads up to {FORMAT}. Install a newer one."
            )
        self.abridged = ABRIDGED in self._names
        self.digests = self._listed_digests()
        if faults := list(self._faults()):
            raise TamperedError(path, faults)
        self.manifest = self._decode(MANIFEST, Manifest)

    @property
    def fingerprint(self) -> str:
        """Names the revision: it covers every file, and is the same for an abridged copy."""
        return digest(self.read(DIGESTS))

    @property
    def inputs(self) -> dict[str, str]:
        """The digest of each input, by its path in the project's folder."""
        return {name.removeprefix(INPUTS): value for name, value in self.digests.items() if name.startswith(INPUTS)}

    def results(self) -> dict[str, Any]:
        return self._decode(RESULTS, dict[str, Any])

    def read(self, name: str) -> bytes:
        if name not in self._names:
            raise TamperedError(self.path, [f"{name} is missing"])
        entry = self._package.getinfo(name)
        if name in (MANIFEST, DIGESTS) and entry.file_size > entries.MEGABYTE:
            raise TamperedError(self.path, [f"{name} is too large"])
        try:
            with self._package.open(entry) as stream:
                # Given a size, zipfile never unpacks more than that, whatever the entry really holds.
                return stream.read(entry.file_size + 1)
        except _ZIP_ERRORS:
            raise TamperedError(self.path, [f"{name} is damaged"]) from None

    def unpack_inputs(self, folder: Path) -> None:
        """Into a new folder. A file that an abridged copy leaves out is written empty."""
        folder.mkdir(parents=True)
        for name in self.inputs:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(self.read(INPUTS + name) if INPUTS + name in self._names else b"")

    def abridge(self) -> bytes:
        """Only what a list of changes needs, so that archives do not nest one inside another without end."""
        kept = {name: self.read(name) for name in self._names if not is_bulky(name)}
        return _zipped({**kept, ABRIDGED: _ABRIDGED_NOTE})

    def _decode(self, name: str, expected: type[T]) -> T:
        try:
            return msgspec.json.decode(self.read(name), type=expected)
        except (msgspec.MsgspecError, RecursionError, ValueError):
            raise TamperedError(self.path, [f"{name} cannot be read"]) from None

    def _listed_digests(self) -> dict[str, str]:
        lines = [
            _DIGEST_LINE.fullmatch(line) for line in self.read(DIGESTS).decode(errors="replace").split("\n") if line
        ]
        names = [line[2] for line in lines if line and entries.is_portable(line[2])]
        if len(names) != len(lines) or len(names) > entries.MOST_ENTRIES or any(entries.clashes(names)):
            raise TamperedError(self.path, [f"{DIGESTS} cannot be read"])
        return {line[2]: line[1] for line in lines if line}

    def _faults(self) -> Iterator[str]:
        for name in sorted(self._names - {DIGESTS, ABRIDGED} - set(self.digests)):
            yield f"{name} has been added"
        for name in sorted({MANIFEST, RESULTS, f"{INPUTS}project.toml", *self.digests}):
            if name not in (MANIFEST, RESULTS, BOOK) and not is_input(name):
                yield f"{name} does not belong in an archive"
            elif name not in self._names:
                if not (self.abridged and is_bulky(name)):
                    yield f"{name} is missing"
            elif name in self.digests and digest(self.read(name)) != self.digests[name]:
                yield f"{name} has been changed"


def is_input(name: str) -> bool:
    """Nothing may lie in build/, where it could pass for a cached result."""
    return name.startswith(INPUTS) and name.removeprefix(INPUTS).split("/")[0].casefold() != "build"


@contextmanager
def open_archive(path: Path) -> Iterator[Archive]:
    if not path.is_file():
        raise CalcbookError(f"There is no archive at {path}.")
    if path.stat().st_size > entries.LARGEST_ARCHIVE:
        raise CalcbookError(f"{path} is over the limit of {entries.LARGEST_ARCHIVE // entries.MEGABYTE:,} MB.")
    with path.open("rb") as stream:
        starts_as_zip = stream.read(2) == b"PK"
        try:
            package = zipfile.ZipFile(stream)
        except _ZIP_ERRORS:
            if starts_as_zip:
                raise TamperedError(path, ["the zip file is damaged or cut short"]) from None
            raise CalcbookError(f"{path} is not a calcbook archive: it is not a zip file.") from None
        with package:
            yield Archive(path, package)
