"""project.toml as a whole. `python -m calcbook.reading.settings.root` prints its JSON Schema."""

import ast
import inspect
import json
import re
from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, WithJsonSchema, create_model
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue

from calcbook.model import Edition, RiskCategory
from calcbook.parsing.hints import Mistake
from calcbook.parsing.names import cell_text
from calcbook.parsing.quantities import plain_text
from calcbook.parsing.tables import Length, Table
from calcbook.reading.settings.book import BookSettings, TitleBlock
from calcbook.reading.settings.building import (
    CombinationTable,
    Grids,
    LevelTable,
    LoadTable,
    OptionsTable,
    PlacedRoofTable,
    RoofTable,
    WithPlaceholders,
    ZoneTable,
)
from calcbook.reading.settings.materials import MaterialTable
from calcbook.reading.settings.placed import EquipmentTable, LateralLoadTable
from calcbook.reading.settings.schedules import ColumnMap, NamedSection
from calcbook.reading.settings.steps import STEP_TABLES
from calcbook.standards.asce7.editions import EDITIONS
from calcbook.units import Units

FORMAT = 1
_CODES = [f"ASCE {edition}" for edition in EDITIONS]


def _read_edition(value: Any) -> str:
    edition = re.sub(r"^ASCE(/SEI)? ?", "", plain_text(str(value)).upper())
    if edition not in EDITIONS:
        raise Mistake("This is not an edition that calcbook has", f"Use one of: {', '.join(_CODES)}.")
    return edition


def _raised(value: Any) -> str:
    text = cell_text(str(value)).upper()
    return {"1": "I", "2": "II", "3": "III", "4": "IV"}.get(text, text)


class ProjectTable(WithPlaceholders, TitleBlock):
    """The basis of design, and the title block."""

    name: str = "Untitled project"
    """The project's name."""
    code: Annotated[Edition, BeforeValidator(_read_edition), WithJsonSchema({"enum": [*_CODES, *EDITIONS]})]
    """The edition of ASCE 7."""
    units: Annotated[Units, BeforeValidator(_raised)] = "US"
    """How results and the book are shown. Values may be typed in either."""
    risk_category: Annotated[RiskCategory, BeforeValidator(_raised)] | None = None
    """Needed for snow, seismic and tsunami loads."""
    grade: Length = 0
    """The elevation of the ground."""


class _SharedTables(Table):
    """The tables that belong to no one step."""

    format: Literal[1] = 1
    """The version of this file's format."""
    project: ProjectTable
    options: OptionsTable | None = None
    book: BookSettings | None = None
    columns: ColumnMap | None = None
    sections: dict[str, NamedSection] = {}
    materials: dict[str, MaterialTable] = {}
    grids: Grids | None = None
    loads: dict[str, LoadTable] = {}
    levels: list[LevelTable] = []
    zones: list[ZoneTable] = []
    roof: RoofTable | None = None
    roofs: list[PlacedRoofTable] = []
    equipment: list[EquipmentTable] = []
    lateral_loads: list[LateralLoadTable] = []
    combinations: list[CombinationTable] = []


def _with_step_tables() -> type[Table]:
    if taken := STEP_TABLES.keys() & _SharedTables.model_fields.keys():
        raise LookupError(f"A step's table cannot be named {min(taken)}, which project.toml has already.")
    fields: dict[str, Any] = {name: table.annotation(list) for name, table in STEP_TABLES.items()}
    return create_model("Settings", __base__=_SharedTables, __doc__="A calcbook project.toml.", **fields)


Settings = _with_step_tables()


def _field_docstrings(model: type[Table]) -> dict[str, str]:
    found = {}
    for owner in (each for each in reversed(model.__mro__) if issubclass(each, Table)):
        if owner is Settings:  # made at run time, so it has no source
            continue
        (definition,) = ast.parse(inspect.getsource(owner)).body
        for statement in pairwise(getattr(definition, "body", ())):
            match statement:
                case ast.AnnAssign(target=ast.Name(name)), ast.Expr(ast.Constant(str(text))) if (
                    name in model.model_fields
                ):
                    found[name] = inspect.cleandoc(text)
    return found


class _ForToml(GenerateJsonSchema):
    """TOML has no null, and a default in internal units would mislead."""

    def nullable_schema(self, schema: Any) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> JsonSchemaValue:
        described = super().default_schema(schema)
        default = described.get("default")
        if default is None or (described.get("type") == "string" and not isinstance(default, str)):
            described.pop("default", None)
        return described

    def model_schema(self, schema: Any) -> JsonSchemaValue:
        """Pydantic can describe fields by their docstrings itself, but would read the source at every start."""
        described, model = super().model_schema(schema), schema["cls"]
        for name, text in _field_docstrings(model).items():
            key = model.model_fields[name].alias or name
            if key in described["properties"]:
                described["properties"][key]["description"] = text
        return described

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def json_schema() -> str:
    schema = {"$schema": _ForToml.schema_dialect, **Settings.model_json_schema(schema_generator=_ForToml)}
    return json.dumps(schema, indent=1) + "\n"


if __name__ == "__main__":
    print(json_schema(), end="")
