"""What each procedure returns for an axis, and the parapets that they share."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from calcbook.document import Block, Heading
from calcbook.formula import Step, var, worked
from calcbook.model import Point
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7.wind_directional import parapet_pressure
from calcbook.standards.asce7.wind_gust import Gust
from calcbook.standards.asce7.wind_velocity import velocity_pressure
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.faces import Face
from calcbook.steps.wind.calc.loads import Load, Loading, load_on
from calcbook.steps.wind.calc.massing import Direction
from calcbook.steps.wind.calc.roofs import RoofWind
from calcbook.units import Kind

Faces = dict[Direction, list[Face]]


@dataclass
class AxisWork:
    """`pressures` go to results.json once converted. `windward` and `leeward` are (height, pressure), for drawing."""

    loadings: list[Loading]
    blocks: list[Block]
    windward: list[Point]
    leeward: list[Point] = field(default_factory=list)
    roofs: list[RoofWind] = field(default_factory=list)
    pressures: dict[str, Any] = field(default_factory=dict)
    gust: Gust | None = None
    stated: bool = False
    roof_blocks: list[Block] = field(default_factory=list)

    @property
    def governing(self) -> Loading:
        """The first of the arrangements with the greatest base shear."""
        return max((one for one in self.loadings if not one.torsional), key=lambda one: round(one.shear, 6))


class Parapets:
    """Net pressures, each at the top of its level's parapet."""

    def __init__(self, conditions: Conditions) -> None:
        self.conditions = conditions
        self.pressures: dict[tuple[str | None, str], Step] = {}
        site, directional = conditions.site, conditions.procedure == "directional"
        clause = (clauses.PARAPET if directional else clauses.ENVELOPE_PARAPET).of(site.edition)
        for floor in conditions.massing.floors:
            if floor.level.parapet:
                top = var("z_p", floor.height + floor.level.parapet, Kind.LENGTH)
                where = f"at the top of the parapet of level {floor.name}"
                q = velocity_pressure(site, top, conditions.procedure, "p", where).q
                for side in ("windward", "leeward"):
                    self.pressures[floor.name, side] = parapet_pressure(site, q, side, clause)

    def loads(self, faces: Sequence[Face]) -> list[Load]:
        parapets = (face for face in faces if face.surface == "parapet")
        return [load_on(face, abs(self.pressures[face.level, face.side].value)) for face in parapets]

    def blocks(self) -> list[Block]:
        equations = worked(*self.pressures.values(), after=self.conditions.printed)
        return [Heading("Parapets"), *equations] if equations else []
