"""[tsunami], with its components, walls, floors and loose objects."""

from typing import Any, Literal, Self

from pydantic import AliasChoices, ConfigDict, Field, model_validator

from calcbook.model.buoyant import Buoyant
from calcbook.parsing.hints import Mistake
from calcbook.parsing.tables import Area, Force, Length, Name, Speed, Table, require_distinct

ComponentShape = Literal["round", "rectangle", "square", "wall", "open section", "diamond", "exterior"]


class TsunamiObject(Table):
    """A loose object that may float."""

    name: Name
    """Its name on the sheets and in results.json."""
    weight: Force | None = Field(default=None, ge=0)
    """Without it only the buoyancy is given."""
    plan_area: Area = Field(gt=0)
    """Its area on plan."""
    depth: Length = Field(gt=0)
    """How much of its height is under water."""


class Component(Table):
    """A column, wall or beam in the flow."""

    name: Name
    """Its name on the sheets and in results.json."""
    width: Length = Field(gt=0)
    """Square to the flow; for an exterior member, its tributary width."""
    height: Length | None = Field(default=None, gt=0)
    """Its height, counted from grade; by default it is wet to the full depth."""
    shape: ComponentShape | None = None
    """Gives Cd. "rectangle" is at least 2:1 and points into the flow; "exterior" gathers debris."""
    Cd: float | None = Field(default=None, gt=0)
    """Drag coefficient, in place of the shape's."""
    bore: bool = False
    """Whether it is a wide wall that a bore strikes."""

    @model_validator(mode="after")
    def _has_drag(self) -> Self:
        if self.shape is None and self.Cd is None:
            raise ValueError("give a shape or Cd")
        return self


class TsunamiWall(Table):
    """A wall with water on one side only."""

    name: Name
    """Its name on the sheets and in results.json."""
    width: Length = Field(gt=0)
    """Its width, perpendicular to the flow."""
    height: Length | None = Field(default=None, gt=0)
    """Its height above grade; by default it is at least as high as the water."""


class RetainedWater(Table):
    """A floor whose solid perimeter holds water as the tsunami draws down."""

    level: Name
    """The level that holds the water."""
    height: Length | None = Field(default=None, ge=0)
    """Height of that perimeter; by default the water stands at the inundation depth."""


def _with_both_spellings(schema: dict[str, Any]) -> None:
    """The JSON Schema would list only the first, and an editor would mark the other as a mistake."""
    schema["properties"]["storey_height"] = schema["properties"]["story_height"] | {
        "description": "Another spelling of story_height."
    }


class Tsunami(Buoyant):
    """Tsunami loads, Chapter 6 of ASCE 7-16 and 7-22."""

    needs_risk_category = True

    model_config = ConfigDict(json_schema_extra=_with_both_spellings)

    depth: Length | None = Field(default=None, gt=0)
    """Maximum inundation depth above grade. Only objects do without it."""
    speed: Speed | None = Field(default=None, ge=0)
    """Maximum flow speed, for drag."""
    width: Length | None = Field(default=None, gt=0)
    """Width of the building square to the flow; by default both axes are taken from the levels' outlines."""
    Cd: float | None = Field(default=None, gt=0)
    """The building's drag coefficient; by default from the ratio of width to depth."""
    closure: float = Field(default=1.0, gt=0, le=1)
    """Share of the wetted face that is closed, debris included."""
    open_structure: bool = False
    """Lowers the minimum closure from 0.7 to 0.5."""
    refuge: bool = False
    """Whether it is a vertical evacuation refuge."""
    story_height: Length | None = Field(
        default=None, gt=0, validation_alias=AliasChoices("story_height", "storey_height")
    )
    """Height of the first story, for Load Case 1; by default from the levels."""
    window_head: Length | None = Field(default=None, gt=0)
    """Height of the top of the first-story windows, for Load Case 1."""
    large_debris: bool = True
    """False outside the hazard zones of containers, ships and barges, which halves the impact."""
    components: tuple[Component, ...] = ()
    walls: tuple[TsunamiWall, ...] = ()
    retained: tuple[RetainedWater, ...] = ()
    objects: tuple[TsunamiObject, ...] = ()

    @model_validator(mode="before")
    @classmethod
    def _one_spelling(cls, typed: object) -> object:
        if isinstance(typed, dict) and "story_height" in typed and "storey_height" in typed:
            raise Mistake("story_height and storey_height are two spellings of one key", "Keep one.")
        return typed

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.depth is None and (self.components or self.walls or self.retained or not self.objects):
            raise ValueError("give the inundation depth as depth; only objects do without it")
        if self.speed is None and self.components:
            raise ValueError("the drag on components needs the flow's speed")
        return self

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        for entries in (self.components, self.walls, self.objects):
            require_distinct([entry.name for entry in entries])
        require_distinct([floor.level for floor in self.retained])
        return self


TABLES = {"tsunami": Tsunami}
