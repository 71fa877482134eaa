"""The worst footing of a type, worked in full."""

from collections.abc import Collection, Iterable, Iterator, Mapping

from calcbook.document import (
    Block,
    CheckLine,
    Checks,
    Facts,
    Heading,
    Part,
    Piece,
    Rich,
    Sheet,
    Symbol,
    Text,
    Value,
    in_brief,
    in_full,
)
from calcbook.document.folding import grouped
from calcbook.formula import Equation, worked
from calcbook.model.checks import check_title
from calcbook.steps.footings.calc import Working
from calcbook.steps.footings.calc.findings import Finding
from calcbook.steps.footings.calc.ground import Ground
from calcbook.steps.footings.calc.layout import Footing
from calcbook.steps.footings.calc.pad_loads import PadSite
from calcbook.units import Kind, System, quantity_text

SCHEDULE = "footings"

_ORDER = (
    *("soil", "uplift", "hold_down", "overturning", "sliding"),
    *("flexure", "top_flexure", "one_way_shear", "two_way_shear", "flexure_along", "shear_along", "bearing"),
    *("least_steel", "spacing", "development"),
)
_OF_CONCRETE = _ORDER[_ORDER.index("flexure") : _ORDER.index("least_steel")]
_WORTH_A_BRIEF = 0.5  # of its limit, for the worst of those in a brief book of one type of footing
_WORTH_WORKING = 0.75  # of its limit, for any other check of strength or stability
_RANK = {"pass": 0, "not checked": 1, "fail": 2}


def under_text(footing: Footing, system: System) -> list[str]:
    """A pad in a strip is named by its place along the wall."""
    in_walls = (post for post in footing.site.posts if post.in_wall is not None)
    return [
        *footing.keys,
        *(f"{post.key} at {quantity_text(post.in_wall or 0, Kind.LENGTH, system)}" for post in in_walls),
    ]


def worst_of(footings: Iterable[Footing], working: Working) -> Footing:
    return max(footings, key=lambda each: (_RANK[working.verdicts[each].status], round(each.findings.ratio(), 9)))


def briefly_worked(working: Working) -> set[str]:
    """Types: the worst pad, strip and pad in a strip, the largest pad, and any that does not pass."""
    footings = [each for alike in working.types.values() for each in alike]
    worst = {
        worst_of(kind, working).type
        for kind in grouped(footings, lambda each: (bool(each.size.length), bool(each.keys)))
    }
    largest = max(footings, key=lambda each: each.size.length * each.size.width)
    worst |= {largest.type} if largest.size.length else set()
    return worst | {each.type for each in footings if working.verdicts[each].status != "pass"}


def type_sheet(name: str, working: Working, *, in_every_view: bool) -> Sheet:
    footing = worst_of(working.types[name], working)
    title = (
        f"Footing {name}: {'pad' if footing.size.length else 'strip'}, {footing.size.sides_text(working.ground.system)}"
    )
    pieces = tuple(_blocks(footing, len(working.types[name]), working))
    return Sheet(
        f"footing:{name}", "Foundations", title, pieces if in_every_view else (in_full(*pieces),), instead=SCHEDULE
    )


def _blocks(footing: Footing, count: int, working: Working) -> Iterator[Piece]:
    ground, verdict, findings = working.ground, working.verdicts[footing], footing.findings
    under = " and ".join(under_text(footing, ground.system))
    which = f"The worst of {count}, under {under}" if count > 1 else f"Under {under}"
    steel = footing.size.steel_text(ground.system)
    lead = f"{which}. " + ("It has no bars." if steel == "no bars" else f"Bars: {steel}.")
    yield in_full(Text(lead), Facts(tuple(_facts(ground))))
    found = {name: findings.found[name] for name in sorted(findings.found, key=_ORDER.index)}
    shown = {name: each for name, each in found.items() if name in verdict.checks or name != "sliding"}
    lines = {
        name: CheckLine(finding_title(name, each, ground), each.check, each.clause) for name, each in shown.items()
    }
    yield Checks(tuple(line for name, line in lines.items() if name in verdict.checks))
    limits = tuple(_limit(name, each) for name, each in shown.items() if name not in verdict.checks)
    if limits:
        yield in_full(Facts(limits))
    if verdict.reason:
        yield Text(verdict.reason, "warning")
    said = " ".join([*_basis(footing, ground), *dict.fromkeys(findings.remarks), *verdict.caveats])
    notes = (f"{said} ", Symbol("f_D"), " is the combination's factor on dead load, with any Ev.")
    in_line = (part for title, figures in limits for part in (*title, ": ", *figures, ". "))
    yield in_full(Text(notes, "note"))
    yield in_brief(Text((f"{lead} ", *in_line, *notes), "note"))
    failing = {name for name, each in found.items() if not each.check.passes}
    telling = {name for name in findings.checks if name in found and found[name].check.ratio > _WORTH_WORKING}
    shear = max(("one_way_shear", "two_way_shear"), key=findings.ratio)
    strongest = max(_OF_CONCRETE, key=findings.ratio)
    always = {"soil", verdict.governs, *failing}
    yield in_full(*_working(found, {*always, *telling, "flexure", shear}, ground))
    is_worth = len(working.types) > 1 or findings.ratio(strongest) > _WORTH_A_BRIEF
    yield in_brief(*_working(found, {*always, *[strongest] * is_worth}, ground))


def _working(found: Mapping[str, Finding], names: Collection[str | None], ground: Ground) -> Iterator[Block]:
    printed: dict[str, Equation] = {}
    for name, each in found.items():
        # A step is printed again only if its symbol has meant something else since.
        equations = [one for one in worked(*each.work()) if printed.get(one.symbol) != one] if name in names else []
        printed |= {one.symbol: one for one in equations}
        if equations:
            combination = f", in {each.check.combination}" if each.check.combination else ""
            yield Heading(finding_title(name, each, ground) + combination)
            yield from equations


def finding_title(name: str, finding: Finding, ground: Ground) -> str:
    place = (
        "" if finding.place is None else f" at {quantity_text(round(finding.place, 3), Kind.LENGTH, ground.system, 3)}"
    )
    return {"soil": "Soil pressure"}.get(name, check_title(name)) + place


def _limit(name: str, finding: Finding) -> tuple[tuple[Part, ...], tuple[Part, ...]]:
    check = finding.check
    clause = (", ", finding.clause) if finding.clause else ()
    return (check_title(name), *clause), (
        Value(check.demand, check.kind),
        " ≤ ",
        Value(check.capacity, check.kind),
    )


def _facts(ground: Ground) -> Iterator[tuple[Rich, Rich]]:
    yield "Code", f"ACI {ground.concrete.edition}"
    yield "Net allowable pressure" if ground.is_net else "Allowable pressure", Value(ground.bearing, Kind.PRESSURE)
    yield Symbol("f′_c"), Value(ground.concrete.strength, Kind.LOW_STRESS)
    yield Symbol("f_y"), Value(ground.concrete.yield_strength, Kind.STRESS)
    if ground.soil_over:
        yield ("Soil over it, ", Symbol("h_s")), Value(ground.soil_over, Kind.LENGTH)


def _basis(footing: Footing, ground: Ground) -> Iterator[str]:
    site = footing.site
    if isinstance(site, PadSite):
        yield f"The critical section is {site.posts[0].face.words}."
        if footing.checked_as:
            yield f"With the pad that it overlaps it is checked as {footing.checked_as.sides_text(ground.system)}."
    else:
        yield f"The critical section is {site.foot.words}."
        yield "Places are from the wall's start."
        if site.point_places:
            lengths = [
                high - low for low, high in (site.window(at, footing.size.thickness) for at in site.point_places)
            ]
            spread = dict.fromkeys(
                quantity_text(each, Kind.LENGTH, ground.system, 3) for each in (min(lengths), max(lengths))
            )
            yield f"Each point load in the wall is spread over {' to '.join(spread)}, and adds to the line load."
        if site.is_tipped:
            yield "With a point load near its free end, the wall and its strip are also checked as one rigid body."
        elif site.piers:
            yield "Under each pier of the shear wall it is a rigid body, as far as it is strong enough to project."
        if site.is_stem and site.foot.is_concrete and (site.piers or site.anchors):
            yield "The stem is counted as plain concrete of the footing's strength, with no large opening."
