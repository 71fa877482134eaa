"""One state of a project, from a folder or an archive, ready to be compared with another."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from calcbook.errors import CalcbookError, InputError
from calcbook.reading import read_project
from calcbook.reading.archives.container import Archive, open_archive
from calcbook.reading.files import decode
from calcbook.reading.project import Project, input_files
from calcbook.reading.toml_text import parse_toml
from calcbook.registry import calculate, collect_results
from calcbook.storage.files import digest

_SCHEDULE_SUFFIXES = (".csv", ".xlsx", ".tsv", ".txt")


class Revision(NamedTuple):
    """`settings` is project.toml as typed; `attachments` has the digest of each file that only the book uses."""

    project: Project
    settings: dict[str, Any]
    attachments: dict[str, str]
    results: dict[str, Any]


def archived_files(project: Project, folder: Path) -> list[str]:
    """The inputs, and any file such as `loads old.csv` that the book warns of, so that a rebuild warns alike."""
    warned_of = (
        path.name
        for path in folder.iterdir()
        if path.suffix.lower() in _SCHEDULE_SUFFIXES
        and any(warning.startswith(f"{path.name}:") for warning in project.notes.warning_texts)
    )
    return sorted({*input_files(project, folder), *warned_of})


def read_revision(path: Path) -> Revision:
    if not path.is_dir():
        with open_archive(path) as archive:
            return archived_revision(archive)
    project = _read(path, path)
    return current_revision(project, path, collect_results(project, calculate(project.as_draft)))


def current_revision(project: Project, folder: Path, results: dict[str, Any]) -> Revision:
    digests = {name: digest((folder / name).read_bytes()) for name in archived_files(project, folder)}
    return Revision(project, _settings(folder), _attachments(project, digests), results)


@contextmanager
def unpacked(archive: Archive) -> Iterator[tuple[Project, Path]]:
    """Its project, and a scratch folder that holds its inputs."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "inputs"
        archive.unpack_inputs(folder)
        yield _read(folder, archive.path), folder


def archived_revision(archive: Archive) -> Revision:
    with unpacked(archive) as (project, folder):
        return Revision(project, _settings(folder), _attachments(project, archive.inputs), archive.results())


def _read(folder: Path, source: Path) -> Project:
    try:
        return read_project(folder)
    except InputError as error:
        raise CalcbookError(f"The project in {source} cannot be read:\n{error}") from None


def _settings(folder: Path) -> dict[str, Any]:
    return parse_toml(decode((folder / "project.toml").read_bytes(), "project.toml"))[0]


def _attachments(project: Project, digests: dict[str, str]) -> dict[str, str]:
    schedules = (name for name in project.files if name.lower().endswith(_SCHEDULE_SUFFIXES))
    compared_elsewhere = {"project.toml", project.book.previous, *schedules}
    return {name: value for name, value in digests.items() if name not in compared_elsewhere}
