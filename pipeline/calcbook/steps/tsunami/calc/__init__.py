"""The tsunami step."""

from collections.abc import Iterator
from typing import Any

from calcbook.document import (
    Block,
    Cell,
    Column,
    Criterion,
    Facts,
    Hazard,
    Heading,
    Link,
    Report,
    Sheet,
    Symbol,
    Table,
    Text,
    Value,
)
from calcbook.document.figures import fact, value_of
from calcbook.errors import setting_error
from calcbook.formula import Expr, Step, var, worked
from calcbook.model import Basis, Building, Framing
from calcbook.model.loads import LoadCase, SurfaceLoad
from calcbook.standards.asce7 import tsunami as provisions
from calcbook.standards.asce7.combinations import Combination, combinations
from calcbook.steps.flood.calc.flotation import (
    Factors,
    Flotation,
    basement_warnings,
    completed,
    flotation,
    flotation_results,
    flotation_warnings,
)
from calcbook.steps.flood.settings import Flood, Soil
from calcbook.steps.tsunami.calc import drag as tsunami_drag
from calcbook.steps.tsunami.calc import parts as tsunami_parts
from calcbook.steps.tsunami.calc.drag import Drag
from calcbook.steps.tsunami.calc.parts import Inundation, Part
from calcbook.steps.tsunami.settings import Tsunami
from calcbook.units import Kind, System, shown

NOT_COVERED = (
    "Tsunami: the inundation analysis, scour and foundations, uplift on raised slabs, impact of particular debris, "
    "and the earthquake before it. Drag, wall forces and impact are not carried to the frames or members.",
)
_OLDER_FORMS = "The tsunami loads and combinations are those of ASCE 7-16; check them against Chapter 6 of ASCE 7-22."
_LOWEST_STORY = 7.0  # ft; a level nearer to grade than this is a raised ground floor


def run(
    basis: Basis, building: Building, framing: Framing, table: Tsunami, flood: Flood | None, soil: Soil | None
) -> Hazard:
    if basis.edition == "7-10":
        raise setting_error("tsunami", "ASCE 7-10 has no tsunami loads", "Use ASCE 7-16 or 7-22, or remove [tsunami].")
    table = completed(table, flood, soil)
    rules = [each for each in combinations(basis.edition, "lrfd", tsunami=True) if "Tsu" in each.principal]
    resisting = _resisting(rules)
    if table.depth is None:
        return _objects_alone(basis, table, resisting)
    site, first_depth, opening = _inundation(basis, building, table, var("h_max", table.depth, Kind.LENGTH))
    drags = tsunami_drag.drags(building, table, site.water, site.closure, site.flows)
    debris = provisions.debris_impact(site.water, site.depth, table.large_debris)
    lift = None
    if not table.open_structure:
        clause = provisions.BUOYANCY.of(basis.edition)
        lift = flotation(building, framing, table, site.water.weight, first_depth, clause, [resisting])
    parts = {
        "components": [tsunami_parts.component(site, each) for each in table.components],
        "walls": [tsunami_parts.wall(site, each) for each in table.walls],
        "retained": tsunami_parts.retained(site, building, table),
        "objects": [
            tsunami_parts.loose_object(site.water, site.depth, each, resisting, basis.units) for each in table.objects
        ],
    }
    notices = list(_notices(basis, building, site, drags, parts["retained"]))
    notices += basement_warnings(building, framing, table, "tsunami") if lift else []
    overall = [*opening, *_drag_blocks(building, table, site, drags), *(Text(notice, "warning") for notice in notices)]
    local = [
        *(lift.blocks if lift else [Text("An open structure fills with water, so it has no buoyancy as a whole.")]),
        *(block for group in parts.values() for part in group for block in part.blocks),
        Heading("Debris impact"),
        *worked(debris, after=site.printed),
        Text("It strikes one perimeter member at a time, and is not added to the other tsunami loads.", "note"),
        *_combined(rules, resisting, drags, parts, debris),
    ]
    greatest = max((force.value for drag in drags for _, force in drag.forces), default=None)
    report = Report(
        results={"tsunami": _results(building, site, drags, debris, lift, parts)},
        sheets=(
            Sheet("tsunami", "Tsunami", "Tsunami flow and drag", tuple(overall)),
            Sheet("tsunami-local", "Tsunami", "Tsunami buoyancy, local loads and combinations", tuple(local)),
        ),
        criteria=tuple(_criteria(site, debris)),
        headlines=() if greatest is None else ((Link("tsunami", "Tsunami drag"), Value(greatest, Kind.FORCE)),),
        warnings=(*notices, *(flotation_warnings(lift, "The tsunami", "tsunami") if lift else [])),
        not_covered=NOT_COVERED,
    )
    return Hazard(report, _cases(lift, parts["retained"]))


def _objects_alone(basis: Basis, table: Tsunami, resisting: Factors) -> Hazard:
    water = provisions.fluid(basis.edition, basis.risk_category, table.refuge)
    parts = [tsunami_parts.loose_object(water, None, each, resisting, basis.units) for each in table.objects]
    notices = ["Only the buoyancy of objects is worked out. Give tsunami.depth for the loads on the building."]
    notices += [_OLDER_FORMS] if basis.edition == "7-22" else []
    blocks = (
        *(Text(notice, "warning") for notice in notices),
        *worked(water.weight),
        *(block for part in parts for block in part.blocks),
    )
    report = Report(
        results={"tsunami": {"objects": {part.name: part.results for part in parts}}},
        sheets=(Sheet("tsunami", "Tsunami", "Tsunami buoyancy of objects", blocks),),
        warnings=tuple(notices),
        not_covered=NOT_COVERED,
    )
    return Hazard(report)


def _inundation(basis: Basis, building: Building, table: Tsunami, depth: Expr) -> tuple[Inundation, Step, list[Block]]:
    edition = basis.edition
    floors = [level.elevation - building.grade for level in building.levels if level.in_ranges]
    full = [height for height in floors if height >= _LOWEST_STORY]
    heights = {
        ("First storey", "h_s"): table.storey_height or min(full, default=None),
        ("Top of its windows", "h_win"): table.window_head,
    }
    limits = {title: var(symbol, height, Kind.LENGTH) for (title, symbol), height in heights.items() if height}
    water = provisions.fluid(edition, basis.risk_category, table.refuge)
    first_depth = provisions.buoyant_depth(edition, depth, list(limits.values()))
    closure = provisions.closure(edition, table.closure, table.open_structure)
    if table.speed is None:
        facts = Facts(tuple(fact(title, value) for title, value in {"Inundation depth": depth, **limits}.items()))
        site = Inundation(water, depth, closure, [], basis.units)
        return site, first_depth, [facts, *worked(water.weight, water.importance, first_depth)]
    stated_speed = var("u", table.speed, Kind.SPEED)
    speed = provisions.design_speed(edition, stated_speed, depth)
    site = Inundation(water, depth, closure, provisions.flows(edition, depth, speed, first_depth), basis.units)
    given = {"Inundation depth": depth, "Stated flow speed": stated_speed, **limits}
    blocks: list[Block] = [
        Facts(tuple(fact(title, value) for title, value in given.items())),
        *worked(water.weight, water.density, water.importance, closure, speed, first_depth, *site.printed),
        Text(
            "Each load case acts in inflow and in outflow. Load Case 1 takes the maximum speed, on no more than "
            "Load Case 2's depth, as a bound on the drag that goes with its buoyancy.",
            "note",
        ),
    ]
    return site, first_depth, blocks


def _resisting(rules: list[Combination]) -> Factors:
    """Those of the combination with the least dead load."""
    rule = min(rules, key=lambda each: dict(each.factors)["D"])
    assert rule.clause is not None
    return Factors("LRFD", dict(rule.factors)["Tsu"], dict(rule.factors)["D"], rule.clause)


def _drag_blocks(building: Building, table: Tsunami, site: Inundation, drags: list[Drag]) -> Iterator[Block]:
    if drags:
        yield tsunami_drag.pressure_diagram(building, max(drags, key=lambda drag: drag.width.value), site.depth.value)
    for drag in drags:
        yield from tsunami_drag.drag_blocks(building, table, drag, site.printed)


def _notices(basis: Basis, building: Building, site: Inundation, drags: list[Drag], held: list[Part]) -> Iterator[str]:
    depth = site.depth.value
    if not drags:
        wanted = "tsunami.width, or levels with outlines" if site.flows else "tsunami.speed"
        yield f"The overall tsunami drag is NOT worked out: give {wanted}."
    elif building.levels and building.levels[-1].elevation - building.grade < depth:
        yield "The tsunami overtops the building. Drag is taken over the full depth; the top level takes the excess."
    listed = {part.name for part in held}
    if unlisted := [f.name for f in tsunami_parts.flooded_floors(building, depth) if f.name not in listed]:
        yield (
            f"The tsunami floods level {', '.join(unlisted)}, which is taken to drain freely. "
            "If a solid perimeter holds water there, list it under [[tsunami.retained]]."
        )
    if basis.edition == "7-22":
        yield _OLDER_FORMS


def _combined(
    rules: list[Combination], factors: Factors, drags: list[Drag], parts: dict[str, list[Part]], debris: Step
) -> Iterator[Block]:
    loads: list[tuple[str, Expr]] = [
        (f"Overall drag{drag.axis and ' along ' + drag.axis}, Load Case {flow.number}", force)
        for drag in drags
        for flow, force in drag.forces
    ]
    loads += [(f"Drag on {part.name}", part.load) for part in parts["components"]]
    loads += [(f"Water on one side of {part.name}", part.load) for part in parts["walls"]]
    rows: list[tuple[Cell, ...]] = [
        (name, load.value, factors.water, factors.water * load.value) for name, load in [*loads, ("Debris", debris)]
    ]
    yield Heading("Combinations")
    for rule in rules:
        terms = " + ".join(f"{factor:g} {load}".removeprefix("1 ") for load, factor in rule.factors)
        yield Text((f"{rule.number}: {terms} (", factors.clause, ")"))
    columns = Column("Load"), Column("Tsu", Kind.FORCE), Column("Factor", Kind.NUMBER), Column("Factored", Kind.FORCE)
    yield Table(columns, tuple(rows), "Lateral loads, alike in both combinations; there is no allowable stress form")


def _cases(lift: Flotation | None, held: list[Part]) -> tuple[LoadCase, ...]:
    """Buoyancy comes as the water rises and retained water as it falls, so they are alternatives."""
    arrangements = {
        "buoyancy": lift.surfaces if lift else (),
        "retained water": tuple(
            SurfaceLoad(p.name, p.load.value, label="retained water") for p in held if p.load.value
        ),
    }
    return tuple(
        LoadCase("Tsu", name, surfaces, family="water", sheet="tsunami-local")
        for name, surfaces in arrangements.items()
        if surfaces
    )


def _criteria(site: Inundation, debris: Step) -> Iterator[Criterion]:
    yield Criterion("Tsunami", ("Inundation depth, ", Symbol("h_max")), value_of(site.depth))
    for result in (*([site.flows[1].speed, site.closure] if site.flows else []), site.water.importance, debris):
        if isinstance(result, Step):
            equation = result.equation
            yield Criterion(
                "Tsunami", (f"{equation.title}, ", Symbol(equation.symbol)), value_of(result), equation.clause
            )


def _results(
    building: Building,
    site: Inundation,
    drags: list[Drag],
    debris: Step,
    lift: Flotation | None,
    parts: dict[str, list[Part]],
) -> dict[str, Any]:
    system = site.system
    results: dict[str, Any] = {"debris": shown(debris.value, Kind.FORCE, system)}
    if drags:
        results |= _drag_results(building, max(drags, key=lambda drag: drag.width.value), system)
    results |= {drag.axis: _drag_results(building, drag, system) for drag in drags if drag.axis}
    results |= {key: {part.name: part.results for part in group} for key, group in parts.items() if group}
    return results | (flotation_results(lift, system) if lift else {})


def _drag_results(building: Building, drag: Drag, system: System) -> dict[str, Any]:
    return {
        f"case{flow.number}": {
            "drag": shown(force.value, Kind.FORCE, system),
            "forces": {
                level: shown(share, Kind.FORCE, system)
                for level, share in tsunami_drag.all_forces(building, flow.depth.value, force.value).items()
            },
        }
        for flow, force in drag.forces
    }
