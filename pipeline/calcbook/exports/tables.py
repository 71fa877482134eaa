"""The schedules written out: a CSV file for each, and one workbook."""

import csv
from pathlib import Path

from calcbook.exports.rows import Schedule
from calcbook.exports.schedules import schedules
from calcbook.exports.workbook import number_cell, write_workbook
from calcbook.reading.project import Project
from calcbook.registry import Outputs

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def write_tables(project: Project, outputs: Outputs, build_folder: Path) -> list[Path]:
    """Write tables/*.csv and calcbook.xlsx; the paths written."""
    every = schedules(project, outputs)
    (build_folder / "tables").mkdir(parents=True, exist_ok=True)
    paths = [build_folder / "tables" / f"{schedule.title.lower().replace(' ', '_')}.csv" for schedule in every]
    for schedule, path in zip(every, paths, strict=True):
        write_csv(schedule, path)
    write_workbook([*every, _about(project)], build_folder / "calcbook.xlsx")
    return [*paths, build_folder / "calcbook.xlsx"]


def write_csv(schedule: Schedule, path: Path) -> None:
    # Without the byte order mark, Excel misreads units such as kN·m.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(schedule.headings)
        writer.writerows([_csv_cell(cell) for cell in row] for row in schedule.rows)


def _csv_cell(cell: str | float | None) -> str:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    if isinstance(cell, str):
        return f"'{cell}" if cell.lstrip(" ").startswith(_FORMULA_STARTS) else cell
    return "" if cell is None else number_cell(cell)


def _about(project: Project) -> Schedule:
    title, basis = project.title, project.basis
    rows = [
        ("Project", title.name),
        ("Number", title.number),
        ("Revision", title.revision),
        ("Date", title.date),
        ("Status", "Issued" if title.issued else "PRELIMINARY"),
        ("Standard", f"ASCE {basis.edition}"),
        ("Units", basis.units),
        (
            "Signs",
            "Moment with tension at the bottom, compression in a column or rafter, and tension in a hanger or tie are "
            "positive.",
        ),
        ("Live load", "After reduction, except in the equilibrium table."),
    ]
    return Schedule("About", ["Item", "Value"], [row for row in rows if row[1]])
