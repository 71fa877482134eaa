"""From a project folder to a Project."""

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from calcbook.reading.project import Project


def is_table_file(path: Path) -> bool:
    """Whether it could hold a schedule. `~$members.xlsx` is Excel's sign that the file is open."""
    return path.suffix.lower() in (".csv", ".xlsx", ".tsv", ".txt") and path.name[0] not in ".~" and path.is_file()


def read_project(folder: Path | str) -> "Project":
    """Raises InputError with every mistake that was found."""
    from calcbook.reading.folder import read_folder  # here, so that `is_table_file` loads no reader

    return read_folder(Path(folder))
