"""The steps' own tables of project.toml, from each step's `settings.TABLES`."""

from importlib.util import find_spec
from typing import Any, NamedTuple, get_args, get_origin

from calcbook.parsing.tables import Table
from calcbook.registry import STEPS


class StepTable(NamedTuple):
    """One that `repeats` is written [[name]], any number of times."""

    model: type[Table]
    repeats: bool


def _declared(annotation: Any) -> StepTable:
    repeats = get_origin(annotation) is list
    return StepTable(get_args(annotation)[0] if repeats else annotation, repeats=repeats)


def _step_tables() -> dict[str, StepTable]:
    tables: dict[str, StepTable] = {}
    for step in STEPS.values():
        if find_spec(f"calcbook.steps.{step.name}.settings"):
            for name, annotation in step.part("settings").TABLES.items():
                if name in tables:
                    raise LookupError(f"Two steps have a table named {name}.")
                tables[name] = _declared(annotation)
    return tables


STEP_TABLES = _step_tables()
