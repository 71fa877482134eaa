"""The `footings` step: a pad or a strip under every foundation, to ACI 318."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from calcbook.model import Building, Effect, Point
from calcbook.model.base_plates import Plate
from calcbook.model.frame_forces import FrameForces
from calcbook.model.load_path import ENDS_HERE
from calcbook.model.notes import Notes
from calcbook.model.plan.shapes import ring_of
from calcbook.model.review import MOST_NAMED
from calcbook.model.step import Worked
from calcbook.parsing.hints import listed
from calcbook.steps.combinations.records import Combined
from calcbook.steps.footings.calc.findings import Findings
from calcbook.steps.footings.calc.ground import TRIED_FRICTION, Flood, Ground, Soil, ground_of
from calcbook.steps.footings.calc.layout import Footing, footings_of
from calcbook.steps.footings.calc.pad_loads import PadSite
from calcbook.steps.footings.calc.sites import Sites
from calcbook.steps.footings.calc.sizes import bars_text
from calcbook.steps.footings.calc.stated import stated_types
from calcbook.steps.footings.records import (
    FootingResults,
    FootingsRecord,
    FootingTotals,
    FootingVerdict,
    Founded,
    Outline,
    PadInStrip,
    TypeFigures,
)
from calcbook.steps.footings.settings import Footings
from calcbook.steps.frames.records import LoadedFrame
from calcbook.units import reaches

_NARROWEST = 1.0  # ft
_SIZING = 0.8  # of its limit: a check this near it may be what sized a footing


class _System(Protocol):
    system: str | None


class Seismic(Protocol):
    """What footings read of [seismic], which is another step's table."""

    x: _System | None
    y: _System | None


@dataclass(frozen=True)
class Working:
    ground: Ground
    types: dict[str, list[Footing]]
    verdicts: dict[Footing, FootingVerdict]


def run(
    *,
    building: Building,
    table: Footings,
    soil: Soil | None,
    flood: Flood | None,
    seismic: Seismic | None,
    effects: Sequence[Effect],
    combined: Combined,
    frames: Mapping[str, LoadedFrame] | None,
    plates: Mapping[str, Plate] | None,
    category: str | None,
    forces: FrameForces | None,
) -> Worked[FootingsRecord, Working]:
    ground = ground_of(table, soil, flood, rules=combined.rules, building=building, category=category)
    sites = Sites(
        ground,
        combined,
        frames=frames,
        bases=forces.bases if forces else {},
        plates=plates or {},
        effects=effects,
        elevations={level.name: level.elevation for level in building.levels},
        cantilevered=list(_cantilevered(seismic)),
    )
    footings = footings_of(sites, stated_types(sites, table.types))
    notes = _notes(ground, footings)
    walls = (each for each in combined.loaded.values() if each.member.is_wall)
    if loose := [wall.member.key for wall in walls if any(each.carrier == ENDS_HERE for each in wall.supports)]:
        notes.warn(
            "wall-without-footing",
            f"No footing is checked under wall {listed(loose, most=MOST_NAMED)}, which bears on nothing.",
            "Write foundation in bears_on if it stands on one.",
        )
    verdicts = {each: _verdict(ground, each) for each in footings}
    types: dict[str, list[Footing]] = defaultdict(list)
    for each in sorted(footings, key=lambda each: (not each.size.length, len(each.type), each.type)):
        types[each.type].append(each)
    figures = {name: _figures(alike, verdicts[alike[0]]) for name, alike in types.items()}
    totals = FootingTotals(figures, sum(each.volume for each in figures.values()))
    results = FootingResults(_founded(ground, combined, verdicts), totals)
    return Worked(FootingsRecord(results, tuple(_outlines(verdicts))), Working(ground, dict(types), verdicts), notes)


def _cantilevered(seismic: Seismic | None) -> Iterator[Point]:
    for axis, way in ((seismic.x, (1.0, 0.0)), (seismic.y, (0.0, 1.0))) if seismic else ():
        if axis and any(words in (axis.system or "").lower() for words in ("cantilever", "pendulum")):
            yield way


def _verdict(ground: Ground, footing: Footing, *others: Findings) -> FootingVerdict:
    findings, size, system = Findings().include(footing.findings, *others), footing.size, ground.system
    checks = findings.checks
    if not reaches(min(size.width, size.length or size.width), _NARROWEST, 300, "mm"):
        findings.faults.append("The building code wants a footing to be at least 12 in wide.")
    if ground.friction is None and findings.ratio("sliding") > 1:
        del checks["sliding"]
        findings.gaps.append("A presumed friction does not keep it from sliding, and nothing else is stated to.")
    elif not footing.is_stated and findings.ratio("sliding") > 1:
        findings.faults.append("No footing of a practical size keeps from sliding, so it needs a tie.")
    return FootingVerdict.of(
        checks,
        section=f"{footing.type}: {size.sides_text(system)}, {size.steel_text(system)}",
        faults=findings.faults,
        gaps=findings.gaps,
        caveats=findings.caveats,
        type=footing.type,
        size=(size.length, size.width) if size.length else None,
        width=None if size.length else size.width,
        thickness=size.thickness,
        bars=size.bars_text(system),
        long_bars=bars_text(size.along, system) if size.along and not size.length else None,
        top_bars=bars_text(size.top, system) if size.top else None,
        hooks=size.hooks or None,
        beyond=size.beyond or None,
    )


def _founded(ground: Ground, combined: Combined, verdicts: Mapping[Footing, FootingVerdict]) -> dict[str, Founded]:
    """A wall passes only if the pads in its strip do."""
    pads: dict[str, list[PadInStrip]] = defaultdict(list)
    for footing, verdict in verdicts.items():
        for post in footing.site.posts:
            pads[post.key] += [] if post.in_wall is None else [PadInStrip(post.in_wall, verdict)]
    found = {}
    for footing, verdict in verdicts.items():
        for key in footing.keys:
            statuses = {pad.design.status for pad in pads[key]}
            doubts = Findings(
                faults=["A pad in its strip fails."] * ("fail" in statuses),
                gaps=["A pad in its strip is not checked."] * ("not checked" in statuses),
            )
            found[key] = _verdict(ground, footing, doubts) if pads[key] else verdict
    foundations = combined.results.foundations
    return {key: Founded(each.level, found[key], tuple(pads[key]) or None) for key, each in foundations.items()}


def _figures(alike: Sequence[Footing], verdict: FootingVerdict) -> TypeFigures:
    size, length = alike[0].size, sum(each.length for each in alike)
    section = verdict.section.partition(": ")[2]
    return TypeFigures(
        section, float(len(alike)), length * size.width * size.thickness, None if size.length else length
    )


def _outlines(verdicts: Mapping[Footing, FootingVerdict]) -> Iterator[Outline]:
    for footing, verdict in verdicts.items():
        if (outline := footing.outline()) is not None:
            site = footing.site
            at, along = (site.axis.start, None) if isinstance(site, PadSite) else (site.wall.start, site.wall.end)
            yield Outline(footing.type, ring_of(outline), at or (0.0, 0.0), along, verdict.status)


def _named(footings: Sequence[Footing]) -> str:
    keys = {key for each in footings for key in each.keys or [each.site.posts[0].key]}
    return listed(sorted(keys), most=MOST_NAMED)


def _notes(ground: Ground, footings: Sequence[Footing]) -> Notes:
    notes = Notes()
    if lifted := [each for each in footings if each.findings.ratio("uplift", "hold_down", "overturning") > 1]:
        notes.warn("net-uplift", f"Net uplift at foundation {_named(lifted)}: its footing does not hold it down.")
    if ground.friction is None and (sliding := [each for each in footings if "sliding" in each.findings.found]):
        notes.warn(
            "friction-presumed",
            f"Sliding of foundation {_named(sliding)} is tried with a coefficient of friction of {TRIED_FRICTION}, "
            "which clay may not give.",
            "State friction and passive under [soil]; or restrained = true under [footings], if a slab or tie beams "
            "take the base shear.",
        )
    sized = (each for each in footings if not each.is_stated)
    if grown := [each for each in sized if 1 >= each.findings.ratio("sliding") >= _SIZING]:
        notes.warn(
            "sized-for-sliding",
            f"Sliding is near its limit in the sized footing of {_named(grown)}.",
            "That may be smaller with passive under [soil]; or with restrained = true under [footings], if a slab or "
            "tie beams take the shear.",
        )
    notes.assume(
        "Footings are rigid, concentric and cast against earth with 3 in of cover. Soil pressure takes no increase "
        "for wind or earthquake, and no combination takes overstrength."
    )
    if any(not each.size.length for each in footings):
        notes.assume(
            "For footings, a point load spreads at 1:2 in a concrete or masonry wall, not at all in studs, and at 45° "
            "through a strip footing, at least 1 ft each way."
        )
    notes.leave_out(
        "Footings: settlement, frost depth, anchor rods, dowels, laps, seismic ties, and moment from load on a wall's "
        "face. Piles, mats, retaining walls and stem walls."
    )
    return notes
