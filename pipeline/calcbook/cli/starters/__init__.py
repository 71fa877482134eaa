"""Starter projects: a commented project.toml and its schedules, which build as they are."""

import csv
import io
import json
from collections.abc import Callable
from pathlib import Path
from string import Template
from typing import NamedTuple

from calcbook.cli.starters.framing import Row, metric_steel_rows, steel_rows, wood_rows
from calcbook.cli.starters.layout import METER, Layout
from calcbook.errors import CalcbookError


class Starter(NamedTuple):
    layout: Layout
    rows: Callable[[Layout], list[Row]]
    deck: str
    level_keys: str


STARTERS = {
    "steel": Starter(
        Layout(2, bays_y=1, bay_x=30, bay_y=24, stories=2, story_height=12, unit="ft"),
        steel_rows,
        "y",
        'cladding = "15 psf"',
    ),
    "wood": Starter(
        Layout(2, bays_y=2, bay_x=12, bay_y=12, stories=2, story_height=10, unit="ft"),
        wood_rows,
        "x",
        'diaphragm = "flexible"',
    ),
    "si": Starter(
        Layout(2, bays_y=1, bay_x=9 * METER, bay_y=7.5 * METER, stories=2, story_height=3.6 * METER, unit="m"),
        metric_steel_rows,
        "y",
        'cladding = "0.7 kPa"',
    ),
}

# A schedule left in the folder would be read along with the starter's, so it counts as a project too.
_PROJECT_FILES = (
    "project.toml",
    *(f"{name}.{suffix}" for name in ("members", "loads", "effects") for suffix in ("csv", "xlsx")),
)


def write_starter(folder: Path, name: str = "steel", layout: Layout | None = None) -> Path:
    """Write a starter into a folder that holds no project yet, and return the folder."""
    printable = "".join(filter(str.isprintable, folder.resolve().name)) or "New project"
    title = json.dumps(printable, ensure_ascii=False)
    if name in STARTERS:
        layout = layout or STARTERS[name].layout
        files = {"project.toml": _settings(name, layout, title), "members.csv": _schedule(STARTERS[name].rows(layout))}
    else:
        files = _as_written(Path(__file__).with_name(name), title)
    if folder.exists() and not folder.is_dir():
        raise CalcbookError(f"{folder} is a file. Name a folder for the new project.")
    if present := [file for file in _PROJECT_FILES if (folder / file).exists() or (folder / file).is_symlink()]:
        raise CalcbookError(f"{folder} already holds {' and '.join(present)}; nothing was written. Name a new folder.")
    folder.mkdir(parents=True, exist_ok=True)
    for file, text in files.items():
        with (folder / file).open("x", encoding="utf-8", newline="\n") as stream:
            stream.write(text)
    return folder


def _as_written(source: Path, title: str) -> dict[str, str]:
    """A starter that is no regular frame is a folder of its files."""
    settings = Template((source / "project.toml.in").read_text(encoding="utf-8")).substitute(name=title)
    return {"project.toml": settings} | {path.name: path.read_text(encoding="utf-8") for path in source.glob("*.csv")}


def _settings(name: str, layout: Layout, title: str) -> str:
    def grids(lines: list[str], bay: float) -> str:
        return ", ".join(f'{line} = "{layout.text(n * bay)}"' for n, line in enumerate(lines))

    starter = STARTERS[name]
    levels = (
        f'[[levels]]\nname = "{level}"\nelevation = "{layout.text(n * layout.story_height)}"\n'
        f'load = "{"roof" if n == layout.stories else "floor"}"\ndeck = "{starter.deck}"\n{starter.level_keys}'
        for n, level in enumerate(layout.levels, 1)
    )
    return Template(Path(__file__).with_name(f"{name}.toml.in").read_text(encoding="utf-8")).substitute(
        name=title,
        grids_x=grids(layout.letters, layout.bay_x),
        grids_y=grids(layout.numbers, layout.bay_y),
        east=layout.letters[-1],
        north=layout.numbers[-1],
        levels="\n\n".join(levels),
    )


def _schedule(rows: list[Row]) -> str:
    used = [column for column in Row._fields if any(getattr(row, column) for row in rows)]
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(used)
    writer.writerows([getattr(row, column) for column in used] for row in rows)
    return text.getvalue()
