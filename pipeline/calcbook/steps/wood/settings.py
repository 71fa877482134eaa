"""[wood]."""

import re
from typing import Annotated, Literal

from pydantic import Field, WithJsonSchema, field_validator

from calcbook.model.design_input import WallStuds
from calcbook.model.sections import NominalSize, Rectangle
from calcbook.parsing.hints import Mistake
from calcbook.parsing.tables import Table
from calcbook.standards.nds.editions import Edition, NotCovered
from calcbook.standards.nds.grades import grade_of
from calcbook.units import INCH, Kind

_CODES: dict[str, Edition] = {"NDS 2018": "2018", "NDS 2024": "2024"}
_STUDS = re.compile(r"(?:\(([1-4])\) ?)?([234]) ?x ?(3|4|6|8|10|12) ?(?:@|at) ?(.+?) ?(?:o\.?c\.?)?", re.IGNORECASE)


class Wood(Table):
    """Checks the wood members by allowable stress design."""

    code: Literal["NDS 2018", "NDS 2024"]
    """The edition of the NDS."""
    material: str = ""
    """The grade of sawn members that name none, such as "DF-L No.2"."""
    snow_duration: float = Field(default=1.15, ge=1.0, le=1.15)
    """The load duration factor of snow. Some jurisdictions set 1.0."""
    temperature: Literal["normal", "to 125 F", "to 150 F"] = "normal"
    """The sustained temperature in service. Normal is up to 100 °F (38 °C)."""
    studs: Annotated[str, WithJsonSchema({"type": "string"})] = ""
    """For wood walls that state none, such as "2x6 @ 16 in"."""
    plates: str = ""
    """The grade of the walls' plates. By default it is the studs'."""
    sheathed_studs: bool = False
    """Exterior studs take the SDPWS's system factor under wind."""
    built_up_posts: Literal["nailed", "bolted", "loose"] = "nailed"
    """How the plies of a post are joined."""

    @field_validator("studs")
    @classmethod
    def _are_studs(cls, text: str) -> str:
        _wall_studs(text)
        return text

    @field_validator("plates")
    @classmethod
    def _is_a_grade(cls, text: str) -> str:
        try:
            is_known = not text or grade_of(text).species is not None
        except NotCovered:
            is_known = False
        if not is_known:
            raise ValueError('give a species that is built in, such as "DF-L No.2", "Hem-Fir", "SPF" or "SP"')
        return text

    @property
    def edition(self) -> Edition:
        return _CODES[self.code]

    @property
    def wall_studs(self) -> WallStuds | None:
        return _wall_studs(self.studs)


def _wall_studs(text: str) -> WallStuds | None:
    from calcbook.parsing.quantities import parse_quantity

    if not text:
        return None
    if (typed := _STUDS.fullmatch(text.strip().replace("×", "x"))) is None:
        raise ValueError('write the studs like "2x6 @ 16 in"')
    try:
        spacing = parse_quantity(typed[4], Kind.LENGTH)
    except Mistake:
        raise ValueError('give the spacing with its unit, like "2x6 @ 16 in"') from None
    if not 3 * INCH <= spacing <= 48 * INCH * (1 + 1e-9):
        raise ValueError("the spacing of studs must be from 3 to 48 in")
    thickness, width = sorted((int(typed[2]), int(typed[3])))
    sides = (thickness - 0.5) * INCH, (width - (0.75 if width > 7 else 0.5)) * INCH
    return WallStuds(Rectangle(*sides, int(typed[1] or 1), NominalSize(thickness, width)), spacing)


TABLES = {"wood": Wood}
