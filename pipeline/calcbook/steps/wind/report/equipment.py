"""The sheet of the wind on rooftop equipment and screens."""

from calcbook.document import Cell, Column, Link, Piece, Sheet, Symbol, Table, Text, Value
from calcbook.document.condensed import last_worked, results_only
from calcbook.formula import worked
from calcbook.model.axes import AXES
from calcbook.standards.asce7.wind_equipment import directionality
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.equipment import UnitWind
from calcbook.steps.wind.report.summary import on_first_sheet
from calcbook.units import Kind

EQUIPMENT_SHEET = "wind-equipment"


def equipment_sheet(conditions: Conditions, winds: list[UnitWind]) -> Sheet:
    worst, axis = max(((one, axis) for one in winds for axis in AXES), key=lambda at: at[0].lateral[at[1]].force.value)
    lifted = max(winds, key=lambda one: one.uplift.force.value if one.uplift else 0)
    printed, velocities = on_first_sheet(conditions), list(dict.fromkeys(one.q for one in winds))
    blocks: list[Piece] = [
        Text(
            (
                "Each lateral force acts at the unit's own place, and is in the level forces ",
                Link("wind-x", "along x"),
                " and ",
                Link("wind-y", "along y"),
                ". A unit's uplift and overturning are in load case W on the members under it: the uplift spread "
                "evenly over its outline, and the overturning as a pressure that varies linearly across it. The "
                "downward arrangements have the overturning alone.",
            ),
            "note",
        ),
        *results_only(worked(*velocities, after=printed)),
        *_directionality(conditions),
        _table(winds),
        Text(
            f"{worst.unit.name}, wind along {axis}: b is its width across the wind, H its top and c the clear height "
            "under it. B, L and h are the building's.",
            "note",
        ),
        *worked(worst.overturning[axis], after=[*printed, *velocities]),
    ]
    if lifted.uplift:
        blocks += [
            Text(f"{lifted.unit.name}, uplift:", "note"),
            *last_worked(worked(lifted.uplift.force, after=[*printed, *velocities])),
        ]
    if screens := [one.unit.name for one in winds if one.uplift is None]:
        blocks.append(Text(f"The overturning of {', '.join(screens)} does not reach the members.", "warning"))
    return Sheet(EQUIPMENT_SHEET, "Wind", "Wind on rooftop equipment", tuple(blocks))


def _directionality(conditions: Conditions) -> list[Text]:
    Kd = directionality(conditions.edition, conditions.site.Kd).value
    note = (Symbol("K_d"), " is ", Value(Kd), ", as for a square tank or chimney. This is not confirmed for equipment.")
    return [Text(note, "note")] if Kd > conditions.site.Kd.value else []


def _table(winds: list[UnitWind]) -> Table:
    alike: dict[tuple[object, ...], tuple[UnitWind, list[str]]] = {}
    for one in winds:
        forces = (*one.lateral.values(), *filter(None, [one.uplift]))
        values = (*(part for force in forces for part in force), *one.overturning.values())
        alike.setdefault((one.unit.level, *(round(v.value, 6) for v in values)), (one, []))[1].append(one.unit.name)
    rows: list[tuple[Cell, ...]] = []
    for one, names in alike.values():
        parts = [(f"Along {axis}", one.lateral[axis], one.overturning[axis].value) for axis in AXES]
        for n, (words, force, moment) in enumerate([*parts, *([("Uplift", one.uplift, None)] if one.uplift else [])]):
            unit = ("", "") if n else (", ".join(names), one.unit.level)
            rows.append((*unit, words, one.q.value, *(part.value for part in force), moment))
    columns = (
        *map(Column, ("Unit", "Level", "Force")),
        Column(Symbol("q_h"), Kind.PRESSURE),
        Column("Area", Kind.AREA),
        Column(Symbol("GC_r"), Kind.NUMBER),
        Column(Symbol("F"), Kind.FORCE),
        Column("Overturning", Kind.MOMENT),
    )
    return Table(columns, tuple(rows), "On each unit, at strength level. A lateral force and the uplift act together.")
