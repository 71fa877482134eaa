"""Locations as a drawing gives them: in feet and inches, and from the nearest grid lines."""

from fractions import Fraction

from calcbook.model import Building, Member, Point
from calcbook.units import Kind, System, quantity_text

_SIXTEENTHS_IN_A_FOOT = 12 * 16


def length_text(length: float, system: System) -> str:
    """A location, elevation or dimension: 5'-8 9/16" to the nearest sixteenth of an inch, or meters in SI."""
    if system == "SI":
        return quantity_text(length, Kind.LENGTH, system)
    whole = round(abs(length) * _SIXTEENTHS_IN_A_FOOT + 1e-6)  # rounded before it is split, so never 2'-12"
    feet, rest = divmod(whole, _SIXTEENTHS_IN_A_FOOT)
    inches, sixteenths = divmod(rest, 16)
    sign = "−" if length < 0 and whole else ""
    fraction = f" {Fraction(sixteenths, 16)}" if sixteenths else ""
    return f"{sign}{feet}'-{inches}{fraction}\""


def point_text(building: Building, point: Point, system: System) -> str:
    if not (building.grids_x and building.grids_y):
        return f"({', '.join(length_text(value, system) for value in point)})"
    parts = []
    for grids, value in zip((building.grids_x, building.grids_y), point, strict=True):
        name = min(grids, key=lambda name: round(abs(grids[name] - value), 6))
        offset = length_text(value - grids[name], system)
        is_on_line = abs(value - grids[name]) < 1e-3 or offset == length_text(0, system)
        parts.append(name if is_on_line else f"{name}({offset})")
    return "-".join(parts)


def member_location(building: Building, member: Member, system: System) -> str:
    ends = [point_text(building, end, system) for end in (member.start, member.end) if end]
    return " to ".join(ends) or "Not on plan"
