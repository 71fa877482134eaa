"""A point on plan, written from the nearest grid lines."""

from calcbook.model import Building, Member, Point
from calcbook.units import Kind, System, quantity_text


def point_text(building: Building, point: Point, system: System) -> str:
    if not (building.grids_x and building.grids_y):
        return f"({', '.join(quantity_text(value, Kind.LENGTH, system) for value in point)})"
    parts = []
    for grids, value in zip((building.grids_x, building.grids_y), point, strict=True):
        name = min(grids, key=lambda name: round(abs(grids[name] - value), 6))
        offset = value - grids[name]
        parts.append(name if abs(offset) < 1e-3 else f"{name}({quantity_text(offset, Kind.LENGTH, system)})")
    return "-".join(parts)


def member_location(building: Building, member: Member, system: System) -> str:
    ends = [point_text(building, end, system) for end in (member.start, member.end) if end]
    return " to ".join(ends) or "Stated, with no location"
