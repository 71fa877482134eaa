"""One way for a project to grow, and the pieces that such projects share."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

HEADING = 'format = 1\n[project]\nname = "Growth"\ncode = "ASCE 7-16"\nunits = "US"\nrisk_category = "II"\n'


class Axis(NamedTuple):
    """`write` puts a project of a given size in a folder."""

    name: str
    write: Callable[[Path, int], None]
    small: int
    large: int


def write_project(folder: Path, toml: str, members: Iterable[str], loads: Iterable[str] = ()) -> None:
    """`toml` follows the heading. Each schedule's first row is its header."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "project.toml").write_text(HEADING + toml, encoding="utf-8")
    for name, rows in (("members.csv", list(members)), ("loads.csv", list(loads))):
        if rows:
            (folder / name).write_text("\n".join(rows) + "\n", encoding="utf-8")
