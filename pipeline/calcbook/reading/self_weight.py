"""A row's self-weight: as stated, or else from its section."""

from calcbook.model import MemberType
from calcbook.parsing.hints import Mistake
from calcbook.reading.materials import layer_pressure
from calcbook.reading.plausible import doubt
from calcbook.reading.rows import Row
from calcbook.reading.sections import Section, Weight, section_weight, wall_weight
from calcbook.units import Kind, System


class SelfWeights:
    def __init__(self, system: System) -> None:
        self.system = system
        self.used_material = False
        self._worked: dict[tuple[Section, bool, float | None], Weight | Mistake] = {}

    def of(self, row: Row, kind: MemberType) -> float:
        """Per length, or per face area for a wall."""
        is_wall = kind == "wall"
        column = next(filter(row.__contains__, ("self_weight", *["thickness"] * is_wall, "section")), None)
        if "thickness" in row and not is_wall:
            row.warn("ignored-thickness", "thickness", "This is ignored: only a wall has a thickness.")
        if column is None:
            if "density" in row:
                row.require("section", "A density gives no weight without a section, or a wall's thickness.")
            return 0.0
        weight = self._stated(row, is_wall) if column == "self_weight" else self._from_section(row, column, is_wall)
        doubt(row.source.findings, row.place(column), "wall weight" if is_wall else "self-weight", weight, self.system)
        return weight or 0.0

    def _stated(self, row: Row, is_wall: bool) -> float | None:
        if not is_wall:
            return row.size("self_weight", Kind.LINE_LOAD, may_be_zero=True)
        reading = row.source.findings, row.unit("self_weight"), row.decimal("self_weight")
        weight = row.parsed("self_weight", lambda text: layer_pressure(text, *reading))
        if weight and weight < 0:
            row.refuse("self_weight", "This cannot be negative", "Give a positive value.")
        return weight

    def _from_section(self, row: Row, column: str, is_wall: bool) -> float | None:
        findings, material, density = row.source.findings, row.text("material"), None
        if row.text("density")[:1].isalpha() and not material:
            material = row.text("density")
        elif "density" in row:
            if (density := row.size("density", Kind.UNIT_WEIGHT)) is None:
                return None
            doubt(findings, row.place("density"), "density", density, self.system)
        thickness = row.size(column, Kind.LENGTH) if column == "thickness" else None
        if column == "thickness" and thickness is None:
            return None
        section = Section(row.text("section"), material, density, row.source.decimal)
        if (key := (section, is_wall, thickness)) not in self._worked:
            try:
                self._worked[key] = (
                    wall_weight(section, thickness, findings)
                    if is_wall
                    else section_weight(section, self.system, findings)
                )
            except Mistake as mistake:
                self._worked[key] = mistake
        weight = self._worked[key]
        if isinstance(weight, Mistake):
            row.refuse(column, weight.message, weight.remedy)
            return None
        self.used_material |= not weight.published
        if weight.warning:
            row.warn("weighed-as-solid", column, weight.warning)
        return weight.value
