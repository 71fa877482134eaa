"""Values that are possible but more likely a slip of a digit or a unit."""

from shapely import Polygon

from calcbook.errors import Place
from calcbook.model import Equipment, Level, PlacedRoof
from calcbook.reading.findings import Findings
from calcbook.units import INCH, KIP, Kind, System, quantity_text

# The usual least and greatest, in internal units. Zero is never doubted.
_USUAL = {
    "span": (Kind.LENGTH, 0.5, 300),
    "tributary width": (Kind.LENGTH, 0.3, 150),
    "tributary area": (Kind.AREA, 0.5, 20_000),
    "spacing": (Kind.LENGTH, 6 * INCH, 60),
    "self-weight": (Kind.LINE_LOAD, 0.3, 10 * KIP),
    "wall weight": (Kind.PRESSURE, 1, 600),
    "density": (Kind.UNIT_WEIGHT, 10, 600),
    "dead load": (Kind.PRESSURE, 1, 1000),
    "live load": (Kind.PRESSURE, 5, 600),
    "roof live load": (Kind.PRESSURE, 4, 150),
    "partition load": (Kind.PRESSURE, 2, 100),
    "stated pressure": (Kind.PRESSURE, 1, 500),
    "cladding weight": (Kind.PRESSURE, 0.5, 250),
    "concentrated load": (Kind.FORCE, 50, 100 * KIP),
    "point load": (Kind.FORCE, 5, 5000 * KIP),
    "line load": (Kind.LINE_LOAD, 0.5, 100 * KIP),
    "story height": (Kind.LENGTH, 2, 100),
    "overhang": (Kind.LENGTH, 0, 15),
    "parapet": (Kind.LENGTH, 0, 25),
    "collateral load": (Kind.PRESSURE, 0.5, 60),
    "eave's height above its level": (Kind.LENGTH, 0, 30),
    "equipment weight": (Kind.FORCE, 20, 500 * KIP),
    "weight per area of the equipment": (Kind.PRESSURE, 1, 1500),
    "equipment height": (Kind.LENGTH, 0.5, 50),
    "clearance": (Kind.LENGTH, 0, 20),
    "lateral force": (Kind.FORCE, 50, 10_000 * KIP),
    "plan dimension": (Kind.LENGTH, 2, 2500),
}


def doubt(findings: Findings, place: Place, what: str, value: float | None, system: System) -> None:
    kind, least, most = _USUAL[what]
    if value and not least <= abs(value) <= most:
        size = "large" if abs(value) > most else "small"
        text = quantity_text(value, kind, system)
        findings.warn(
            "unusual-value",
            place,
            f"The {what}, {text}, is unusually {size}. Check its digits and its unit.",
            f"{what}, {text}",
        )


def doubt_roof(findings: Findings, index: int, roof: PlacedRoof, level: Level, system: System) -> None:
    """`index` is that of its entry. What it takes from its level has been doubted there."""
    for key, what, value, inherited in (
        ("eave", "eave's height above its level", roof.eave - level.elevation, 0),
        ("overhang", "overhang", roof.overhang, level.overhang),
        ("parapet", "parapet", roof.parapet, level.parapet),
    ):
        if value != inherited:
            doubt(findings, findings.key("roofs", index, key), what, value, system)


def doubt_equipment(findings: Findings, index: int, unit: Equipment, system: System) -> None:
    area = Polygon(unit.outline).area if unit.outline else 0
    _, least, most = _USUAL["equipment weight"]
    spread = unit.weight / area if area and least <= unit.weight <= most else 0
    for key, what, value in (
        ("weight", "equipment weight", unit.weight),
        ("weight", "weight per area of the equipment", spread),
        ("height", "equipment height", unit.height),
        ("clearance", "clearance", unit.clearance),
    ):
        doubt(findings, findings.key("equipment", index, key), what, value, system)
