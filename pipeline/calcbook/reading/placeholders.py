"""Values that an import could not know, which the engineer has yet to replace."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from calcbook.errors import Place
from calcbook.parsing.hints import listed
from calcbook.reading.findings import SETTINGS, brief
from calcbook.reading.rows import Row
from calcbook.reading.tables import Tables

_MOST_NAMED = 30


def warn_of_placeholders(tables: Tables, rows: list[Row]) -> None:
    """Call it once the tables are known to be sound. Tables of one kind with the same keys are named together."""
    marked: dict[tuple[str, str], list[str]] = defaultdict(list)
    for kind, name, table in _tables(tables.raw):
        if keys := table.get("placeholder"):
            marked[kind, keys if isinstance(keys, str) else " and ".join(keys)].append(name)
    parts = [
        f"{keys} of {kind}{'s' * (len(names) > 1)} {listed(names, _MOST_NAMED)}".strip()
        for (kind, keys), names in marked.items()
    ]
    subjects = [part.replace("_", " ") for part in parts]
    by_cell: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        by_cell[brief(row.text("placeholder"))].append(row)
    for cell, alike in list(by_cell.items())[:_MOST_NAMED]:
        numbers = listed(row.number for row in alike)
        parts.append(f"{cell} in {alike[0].source.name}, row{'s' * (len(alike) > 1)} {numbers}")
        marks = dict.fromkeys(row.text("mark") or row.text("id") or row.text("member") for row in alike)
        subjects.append(f"{cell.replace('_', ' ')} of {listed(filter(None, marks), _MOST_NAMED) or 'some members'}")
    if parts:
        tables.findings.warn(
            "placeholder",
            Place(SETTINGS if marked else rows[0].source.name),
            f"These values are placeholders, which nobody has chosen: {'; '.join(parts)}. "
            "Put in the real values, and then delete each `placeholder` line or cell.",
            "; ".join(subjects),
        )


def _tables(raw: dict[str, Any]) -> Iterator[tuple[str, str, dict[str, Any]]]:
    yield "the project", "", raw["project"]
    for name, table in raw.get("loads", {}).items():
        yield "load", f'"{brief(name)}"', table
    for table in raw.get("levels", ()):
        yield "level", f'"{brief(table["name"])}"', table
    for number, table in enumerate(raw.get("zones", ()), 1):
        yield "zone", f'"{brief(table["name"])}"' if table.get("name") else str(number), table
