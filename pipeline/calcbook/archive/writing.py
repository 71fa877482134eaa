"""Freezing a revision."""

import io
import zipfile
from collections.abc import Sequence
from pathlib import Path

from calcbook.archive.environment import current_manifest
from calcbook.archive.saving import refuse_existing, save_new
from calcbook.diff.revision import archived_files
from calcbook.errors import CalcbookError
from calcbook.reading import read_project
from calcbook.reading.archives import entries
from calcbook.reading.archives.container import (
    BOOK,
    INPUTS,
    RESULTS,
    Archive,
    TamperedError,
    is_input,
    open_archive,
    pack,
)
from calcbook.workflow.build import Listener, build


def write_archive(folder: Path, target: Path, pdf: bool = True, listener: Listener | None = None) -> str:
    """Build the project and write its archive; return the archive's fingerprint."""
    refuse_existing(target)
    if target.resolve().is_relative_to((folder / "build").resolve()):
        raise CalcbookError(f"{target} is in the build folder, which is safe to delete. Keep an archive elsewhere.")
    project = read_project(folder)
    inputs = _read_inputs(folder, archived_files(project, folder))
    (built,) = build([folder], pdf=pdf, listener=listener)
    if listener:
        listener.report([built])
    files = {name: (folder / "build" / name).read_bytes() for name in ((RESULTS, BOOK) if pdf else (RESULTS,))}
    if not set(built.inputs) <= set(inputs) or _read_inputs(folder, list(inputs)) != inputs:
        raise CalcbookError(f"A file in {folder} changed during the build, so nothing was archived. Try again.")
    if project.book.previous:
        with open_archive(folder / project.book.previous) as previous:
            inputs[project.book.previous] = previous.abridge()
    content = pack(files | {INPUTS + name: content for name, content in inputs.items()}, current_manifest(pdf))
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as package:
            fingerprint = Archive(target, package).fingerprint
    except TamperedError as error:
        raise CalcbookError(f"This project cannot be archived: {'; '.join(error.faults)}.") from None
    save_new(target, content)
    return fingerprint


def _read_inputs(folder: Path, names: Sequence[str]) -> dict[str, bytes]:
    for name in names:
        if not (entries.is_portable(INPUTS + name) and is_input(INPUTS + name)):
            raise CalcbookError(
                f"{folder / name} has a name that would not unpack safely on every system. Rename it: keep it short, "
                'with none of \\ : * ? " < > | ~ and no dot at either end.'
            )
    return {name: (folder / name).read_bytes() for name in names}
