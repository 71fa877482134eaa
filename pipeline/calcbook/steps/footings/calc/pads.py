"""The checks of a rigid pad under one post or several."""

from collections.abc import Iterator
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from calcbook.formula import Expr, Step, step, var
from calcbook.mechanics.statics import Array
from calcbook.model.agreement import confirmed
from calcbook.standards.aci318 import plain, reinforced
from calcbook.standards.aci318.editions import COVER, TOP_COVER
from calcbook.steps.footings.calc import sections, stability
from calcbook.steps.footings.calc.contact import Contact, balancing, stands
from calcbook.steps.footings.calc.findings import DETAILING, Findings, showing, worst
from calcbook.steps.footings.calc.pad_loads import PadSite
from calcbook.steps.footings.calc.sections import Layer, Section
from calcbook.steps.footings.calc.sizes import Size, spacing_of
from calcbook.steps.footings.calc.stability import Block
from calcbook.steps.footings.settings import Bars
from calcbook.units import Kind

_NOISE = 1e-3
_SAMPLES = 41  # along a pad whose greatest moment may not be at a face
_NEEDS_DOWELS = (
    "Its column bears harder than the concrete alone can take. Dowels must carry the rest, and are not checked."
)
_TOO_SMALL = "It is smaller than what stands on it."
_FROM_PRESSURE = "From the factored soil pressure, less the footing's weight, on one side of the section"


def pad_stability(site: PadSite, size: Size, *, sliding: bool = True) -> Findings:
    """On ASD loads."""
    findings, ground = Findings(), site.ground
    block = Block(ground, site.foot, size.thickness, size.width, size.length)
    states = site.states(size.length, size.width)["asd"]
    loads, moments, sides = states.loads, states.moment(size.thickness + site.stub).T, (size.length, size.width)
    moments = np.where(abs(moments) > _NOISE, moments, 0)
    for is_light in (False, True) if block.submerged and moments.any() else (False,):
        force = loads.force + loads.dead * (block.light if is_light else block.heavy)
        pressure = force / block.area
        for moment, side in zip(moments, sides, strict=True):
            if moment.any():
                upright = stands(force, moment, side)
                safe = np.where(upright, force, 1)
                pressure *= upright * Contact.under(safe, moment * upright, side).peak * side / safe
        row = worst(pressure)
        demand = pressure[row] + ground.added(size.thickness)

        def work(row: int = row, is_light: bool = is_light, demand: float = demand) -> list[Expr]:
            whole = var("P", loads.force[row], Kind.FORCE) + block.worked(loads.dead[row], is_light=is_light)
            total = step("N", whole, Kind.FORCE, "Load on the soil")
            length, width = var("L", size.length, Kind.LENGTH), var("B", size.width, Kind.LENGTH)
            gross = total / (width * length)
            for moment, side in zip(moments[:, row], (length, width), strict=True):
                if moment:
                    gross *= stability.peak_worked(total, moment, side, f"_{side.node.symbol}")
            return [confirmed(ground.pressure_worked(gross, size.thickness), solved=demand)]

        if pressure[row] > 0:
            findings.add("soil", demand, ground.bearing, Kind.PRESSURE, loads.name(row), work)
    stability.check_uplift(findings, "uplift", loads, block)
    for moment, side in zip(moments, sides, strict=True):
        stability.check_overturning(findings, loads, moment, block, side)
    if sliding:
        stability.check_sliding(findings, site.slides, block, min(sides))
    return findings


class _Perimeter(NamedTuple):
    """The critical section round a loaded area, as far as the pad reaches."""

    spans: tuple[float, float]
    length: float
    sides: int


class PadBody:
    """A pad's shears and moments under factored loads, which do not depend on its bars."""

    def __init__(self, site: PadSite, length: float, width: float, thickness: float) -> None:
        self.site, self.sides, self.thickness = site, (length, width), thickness
        self.concrete = site.ground.concrete
        states, arm = site.states(length, width)["lrfd"], thickness + site.stub
        block, weights = Block(site.ground, site.foot, thickness, width, length), np.ones(len(states.forces))
        if block.submerged and abs(states.moment(arm)).max() > _NOISE:
            # A buoyant pad lifts off sooner, which bends its toe more.
            states, weights = states.twice(), np.concatenate([weights, weights * block.light / block.heavy])
        self.states, self.loads, self.own = states, states.loads, states.own_moments(arm)
        moments = states.moment(arm).T
        self.is_concentric = len(states.places) == 1 and abs(moments).max() <= _NOISE and not states.places.any()
        self.is_square = self.is_concentric and length == width  # so that one axis stands for both
        self.weight = self.loads.dead * weights * block.heavy
        for moment, side in zip(moments, self.sides, strict=True):
            self.weight = self.weight + balancing(self.loads.force + self.weight, moment, side)
        self.total = self.loads.force + self.weight
        self.contacts = [Contact.under(self.total, *each) for each in zip(moments, self.sides, strict=True)]
        # A post may stand either way round, so each cantilever starts from its shorter side.
        self.halves = np.array([post.face.short / 2 for post in site.posts])

    def _cut(self, axis: int, places: Array) -> tuple[Array, Array]:
        """The shear and the positive moment across the whole pad, in each state at each place."""
        side = self.sides[axis]
        places = np.clip(places, -side / 2, side / 2)
        force, moment = self.contacts[axis].before(places)
        weight, run = self.weight[:, None] / side, places + side / 2
        past = places - self.states.places[:, axis, None]
        shear = force - weight * run - self.states.forces @ (past > 0)
        turning = self.own[:, :, axis] @ (past[: len(self.halves)] > 0)
        moment = moment - weight * run**2 / 2 - self.states.forces @ np.maximum(past, 0) + turning
        inside = abs(places) < side / 2 - 1e-9
        return shear * inside, moment * inside

    def _places(self, axis: int, clear: float) -> Array:
        """At that distance from each face, and at all places beyond it that may be worse."""
        centers, side = self.site.places[:, axis], self.sides[axis]
        places = [centers - self.halves - clear, centers + self.halves + clear]
        if not self.is_concentric:
            walls = self.states.places[len(centers) :, axis]
            places += [np.linspace(-side / 2, side / 2, _SAMPLES), walls - 1e-7, walls + 1e-7]
        every = np.concatenate(places)
        return np.asarray(every[(abs(every - centers[:, None]) >= (self.halves + clear - 1e-9)[:, None]).all(axis=0)])

    @cached_property
    def bending(self) -> list[tuple[Array, Array]]:
        """Along each axis, the maximum positive and negative moment in each state."""
        found = []
        for axis in (0,) if self.is_square else (0, 1):
            moments = self._cut(axis, self._places(axis, 0))[1]
            found.append((np.maximum(moments.max(axis=1), self._in_bands(axis)), (-moments).max(axis=1)))
        return [found[0], found[-1]]

    def _in_bands(self, axis: int) -> Array | float:
        """Across a row of posts, only a band under each bends. This is its moment as if the whole pad had it."""
        along, span, side = self.site.places[:, 1 - axis], self.sides[axis], self.sides[1 - axis]
        if np.ptp(along) <= np.ptp(self.site.places[:, axis]) + 1e-6:
            return 0.0
        moments = []
        for index, at in enumerate(along):
            near = abs(along - at) <= 2 * self.halves[index]
            gaps = [
                [sense * (other - at) / 2 for other in along[~near] if sense * (other - at) > 0] for sense in (-1, 1)
            ]
            band = sum(min([span / 2, side / 2 - sense * at, *each]) for sense, each in zip((-1, 1), gaps, strict=True))
            reach = max(span / 2 - self.halves[index], 0)
            moments.append(self.states.forces[:, : len(along)] @ near * reach**2 / (2 * span) * side / band)
        return np.asarray(np.max(moments, axis=0))

    def reach(self, axis: int) -> float:
        """The shortest cantilever."""
        return float(self.sides[axis] / 2 - (abs(self.site.places[:, axis]) + self.halves).max())

    def strength(self, size: Size, *, as_plain: bool, in_haste: bool = False) -> Findings:
        """`in_haste` stops at a lack of strength, which is all that a search needs to know."""
        findings = Findings()
        bottoms, tops = [], []
        axes = (0,) if self.is_square and size.along == size.across else (0, 1)
        for axis in axes:
            width, bars = self.sides[1 - axis], (size.along, size.across)[axis]
            tops.append(
                sections.stronger_section(self.concrete, width, self.thickness, size.top, layers=2, at_top=True)
            )
            if as_plain or not (bars and size.along and size.across):
                bottoms.append(sections.plain_section(self.concrete, width, self.thickness))
            else:
                diameter = max(size.along.bar.diameter, size.across.bar.diameter)
                area = bars.area(width) * (1 if self._banded(axis, bars) else self._evenness(axis))
                bottoms.append(
                    sections.reinforced_section(self.concrete, width, self.thickness, area, diameter, layers=2)
                )
            self._flexure(findings, axis, bottoms[-1], tops[-1])
            self._one_way(findings, axis, bottoms[-1], tops[-1])
            if in_haste and not findings.holds:
                return findings
        for posts in self._loaded_areas(bottoms[0].depth.value):
            for to_edge in (False, True) if len(self.halves) > 1 else (False,):
                self._two_way(findings, posts, bottoms, lifts=False, to_edge=to_edge)
                self._two_way(findings, posts, tops, lifts=True, to_edge=to_edge)
        if in_haste and not findings.holds_but_for(*DETAILING):
            return findings
        for axis in axes:
            self._layer(findings, size, axis, bottoms[axis], at_top=False)
            self._layer(findings, size, axis, tops[axis], at_top=True)
        self._bearing(findings, is_plain=bottoms[0].steel is None)
        if bottoms[0].steel is None:
            sections.check_plain(findings, self.thickness)
            if self.site.ground.limits_plain and max(map(self.reach, (0, 1))) > self.thickness + 1e-9:
                findings.gaps.append(
                    "In this seismic design category a plain pad may project no more than its thickness, unless an "
                    "exception for dwellings applies."
                )
        return findings

    def band(self, axis: int) -> float | None:
        """The share of these bars that belongs in a central band, if they are the short ones under a lone post."""
        ratio = self.sides[1 - axis] / self.sides[axis]
        return reinforced.band_share(ratio) if ratio > 1 + 1e-9 and len(self.halves) == 1 else None

    def _banded(self, axis: int, bars: Bars) -> tuple[float, float] | None:
        """The spacings in the band and beside it, if counted bars can be laid so. If not, they are evenly spaced."""
        if not ((share := self.band(axis)) and bars.count_across):
            return None
        within = self.sides[axis] / (share * bars.count_across)
        beside = (self.sides[1 - axis] - self.sides[axis]) / ((1 - share) * bars.count_across)
        farthest = reinforced.greatest_spacing(self.thickness, is_two_way=True)
        fits = within >= reinforced.least_spacing(bars.bar.diameter) and beside <= farthest * (1 + 1e-9)
        return (within, beside) if fits else None

    def _evenness(self, axis: int) -> float:
        """The share of evenly spaced bars that counts, where a band should have had more."""
        share = self.band(axis)
        return 1.0 if share is None else self.sides[axis] / self.sides[1 - axis] / share

    def _pressure(self, row: int) -> Step:
        load, (length, width) = var("P_u", abs(self.loads.force[row]), Kind.FORCE), self.sides
        pressure = load / (var("B", width, Kind.LENGTH) * var("L", length, Kind.LENGTH))
        return step("q_u", pressure, Kind.PRESSURE, "Net factored pressure")

    def _cantilever(self, axis: int) -> Step:
        side, face = var("LB"[axis], self.sides[axis], Kind.LENGTH), var("c", 2 * self.halves[0], Kind.THICKNESS)
        clause = reinforced.CRITICAL_SECTION.of(self.concrete.edition)
        return step("l", (side - face) / 2, Kind.LENGTH, "Cantilever", clause)

    def _flexure(self, findings: Findings, axis: int, bottom: Section, top: Section) -> None:
        for name, moments, section in zip(("flexure", "top_flexure"), self.bending[axis], (bottom, top), strict=True):
            row, at_top = worst(moments), name != "flexure"
            moment = max(moments[row], 0)
            if at_top and moment <= _NOISE:
                continue

            def work(row: int = row, moment: float = moment, section: Section = section) -> list[Expr]:
                if not (self.is_concentric and moment > _NOISE):
                    return [step("M_u", moment, Kind.MOMENT, "Factored moment", note=_FROM_PRESSURE), section.moment]
                demand = self._pressure(row) * section.width * self._cantilever(axis) ** 2 / 2
                return [confirmed(step("M_u", demand, Kind.MOMENT, "Factored moment"), solved=moment), section.moment]

            findings.add(name, moment, section.moment, Kind.MOMENT, self.loads.name(row), work)

    def _layer(self, findings: Findings, size: Size, axis: int, section: Section, *, at_top: bool) -> None:
        width, bars = self.sides[1 - axis], size.top if at_top else (size.along, size.across)[axis]
        moment = max(self.bending[axis][at_top].max(), 0)
        if section.steel is None or bars is None or (at_top and moment <= _NOISE):
            return
        closest = farthest = spacing_of(bars, width)
        if (share := self.band(axis)) and not at_top:
            remark = (
                f"The short bars are evenly spaced, not banded, so {self._evenness(axis):.0%} of their area counts."
            )
            if banded := self._banded(axis, bars):
                closest, farthest = min(closest, banded[0]), max(farthest, banded[1])
                remark = f"{share:.0%} of the short bars lie in a central band as wide as the short side."
            findings.remarks.append(remark)
        used = 1.0 if self.is_shaken else min(moment / section.moment.value, 1)
        reach = self.reach(axis) - (TOP_COVER if at_top else COVER)
        layer = Layer(bars, closest, farthest, reach, used, True, size.hooks, at_top)
        sections.check_layer(findings, self.concrete, self.thickness, section, layer)

    @cached_property
    def is_shaken(self) -> bool:
        """Bars that take earthquake may yield, so their length is not cut for being more than enough."""
        posts = self.site.posts
        is_pushed = any("E" in push.values for post in posts for push in post.pushes)
        return is_pushed or any(group.channel.case == "E" for post in posts for group in post.actions.groups)

    def _one_way(self, findings: Findings, axis: int, bottom: Section, top: Section) -> None:
        """Where the top is in tension, as under a post that pulls, the shear is taken right up to the face."""
        for section, clear, sense in ((bottom, bottom.depth.value, 1), (top, 0.0, -1)):
            if sense < 0 and self.bending[axis][1].max() <= _NOISE:
                continue
            places = self._places(axis, clear if sense > 0 or self.states.forces.min() < 0 else bottom.depth.value)
            if not len(places):
                continue
            shears, moments = self._cut(axis, places)
            shears = (abs(shears) * ((moments < -_NOISE) == (sense < 0))).max(axis=1)
            row = worst(shears)

            def work(
                row: int = row, shear: float = shears[row], section: Section = section, sense: int = sense
            ) -> list[Expr]:
                if not (self.is_concentric and shear > _NOISE):
                    return [step("V_u", shear, Kind.FORCE, "Factored shear", note=_FROM_PRESSURE), section.shear]
                reach = self._cantilever(axis) - section.depth if sense > 0 else self._cantilever(axis)
                demand = step("V_u", self._pressure(row) * section.width * reach, Kind.FORCE, "Factored shear")
                return [confirmed(demand, solved=shear), section.shear]

            findings.add("one_way_shear", shears[row], section.shear, Kind.FORCE, self.loads.name(row), work)

    def _loaded_areas(self, depth: float) -> Iterator[list[int]]:
        """Each post, and each set of posts so close that their critical sections meet."""
        sets = [{index} for index in range(len(self.halves))]
        yield from map(sorted, sets)
        for first, second in combinations(range(len(self.halves)), 2):
            reach = (self.site.posts[first].face.long + self.site.posts[second].face.long) / 2 + 2 * depth
            if abs(self.site.places[first] - self.site.places[second]).max() < reach:
                joined = sets[first] | sets[second]
                sets = [joined if index in joined else each for index, each in enumerate(sets)]
                yield sorted(joined)

    def _perimeter(
        self, center: Array, loaded: tuple[float, float], depth: float, *, to_edge: bool
    ) -> _Perimeter | None:
        """None where it leaves the pad on opposite sides, so that the shear is one-way.

        `to_edge` runs it out to an end of the pad that is near, where that makes it shorter.
        """
        spans, edges = [], []
        for at, face, other, side in zip(center, loaded, loaded[::-1], self.sides, strict=True):
            low, high = at - (face + depth) / 2, at + (face + depth) / 2
            if to_edge and abs(at) > _NOISE and side - 2 * max(-low, high) < other + depth:
                low, high = (low, side) if at > 0 else (-side, high)
            spans.append(min(high, side / 2) - max(low, -side / 2))
            edges.append(int(low > -side / 2) + int(high < side / 2))
        if not all(edges):
            return None
        return _Perimeter((spans[0], spans[1]), edges[0] * spans[1] + edges[1] * spans[0], sum(edges))

    def _two_way(
        self, findings: Findings, posts: list[int], by_axis: list[Section], *, lifts: bool, to_edge: bool
    ) -> None:
        states, places = self.states, self.site.places[posts]
        force = states.forces[:, posts].sum(axis=1)
        acting = force < 0 if lifts else force >= 0
        if not acting.any():
            return
        center, spread, face = (
            (places.min(0) + places.max(0)) / 2,
            np.ptp(places, axis=0),
            self.site.posts[posts[0]].face,
        )
        loaded = (face.long, face.short) if self.sides[0] >= self.sides[1] else (face.short, face.long)
        if len(posts) > 1:
            loaded = (spread[0] + 2 * self.halves[posts].min(), spread[1] + 2 * self.halves[posts].min())
        section = min(by_axis, key=lambda each: each.depth.value)
        depth, is_plain = section.depth, any(each.steel is None for each in by_axis)
        if (perimeter := self._perimeter(center, loaded, depth.value, to_edge=to_edge)) is None:
            return
        along, across = (contact.at(at)[:, 0] for contact, at in zip(self.contacts, center, strict=True))
        pressure = along * across / self.total - self.weight / (self.sides[0] * self.sides[1])
        shears = force - pressure * perimeter.spans[0] * perimeter.spans[1]
        for column in range(len(self.halves), len(states.places)):
            if (abs(states.places[column] - center) <= np.array(perimeter.spans) / 2).all():
                shears = shears + states.forces[:, column] * min(2 * max(perimeter.spans) / min(self.sides), 1)
        direct = abs(shears) * acting
        turning = abs(self.own[:, posts].sum(axis=1) + states.forces[:, posts] @ (places - center))
        rates = [reinforced.shear_per_moment(perimeter.spans[i], perimeter.spans[1 - i], depth.value) for i in (0, 1)]
        # A section that stops at an edge is lopsided, and so takes moment worse than a whole one.
        shears = direct + turning @ rates * acting * (1 if perimeter.sides == 4 else 2)
        row = worst(shears)
        first, second = (var(f"c_{number}", side, Kind.THICKNESS) for number, side in enumerate(loaded, 1))
        length = 2 * (first + second + 2 * depth) if perimeter.sides == 4 else perimeter.length
        b = step("b_o", length, Kind.THICKNESS, "Critical perimeter")
        beta = var("β", max(loaded) / min(loaded))
        if is_plain:
            strength = plain.two_way_shear(self.concrete, b, depth, beta)
        else:
            strength = reinforced.two_way_shear(self.concrete, b, depth, beta, perimeter.sides)

        def work() -> list[Expr]:
            if not (self.is_concentric and perimeter.sides == 4):
                note = "With the shear that is as severe as any moment from the post"
                clause = reinforced.MOMENT_TRANSFER.of(self.concrete.edition)
                return [step("V_u", shears[row], Kind.FORCE, "Factored punching shear", clause, note=note), strength]
            relief = self._pressure(row) * (first + depth) * (second + depth)
            demand = step(
                "V_u", var("P_u", abs(force[row]), Kind.FORCE) - relief, Kind.FORCE, "Factored punching shear"
            )
            return [b, confirmed(demand, solved=shears[row]), strength]

        findings.add("two_way_shear", shears[row], strength, Kind.FORCE, self.loads.name(row), work)
        for each in () if is_plain else by_axis:
            shear = var("V_u", direct.max(), Kind.FORCE)
            least = reinforced.punching_steel(self.concrete, shear, b, depth, each.width, perimeter.sides)
            if least is not None and each.steel is not None:
                sections.check_steel(findings, least, each.steel.value)

    def _bearing(self, findings: Findings, *, is_plain: bool) -> None:
        for index, post in enumerate(self.site.posts):
            if post.face.bears is None:
                if post.in_wall is None:
                    findings.caveats.append("Bearing on the concrete is left to the design of the base plate or seat.")
                continue
            first, second = post.face.bears
            room = min(side - 2 * abs(at) for side, at in zip(self.sides, self.site.places[index], strict=True))
            if max(first, second) > max(self.sides) + 1e-9 or min(first, second) > room + 1e-9:
                findings.faults.append(_TOO_SMALL)
            scale = max(min(room, max(first, second) + 4 * self.thickness) / max(first, second), 1)
            loaded = var("A_1", first * second, Kind.SECTION_AREA)
            supporting = var("A_2", loaded.value * scale**2, Kind.SECTION_AREA)
            strength = reinforced.bearing(self.concrete, loaded, supporting, is_plain=is_plain)
            forces = self.states.forces[:, index]
            row = worst(forces)
            if post.face.has_dowels and not is_plain and forces[row] > strength.value:
                findings.gaps.append(_NEEDS_DOWELS)
                continue
            findings.add("bearing", forces[row], strength, Kind.FORCE, self.loads.name(row), showing(strength))


def check_pad(site: PadSite, size: Size) -> Findings:
    halves = np.array([[post.face.short / 2] for post in site.posts])
    if (abs(site.places) + halves > np.array([size.length, size.width]) / 2 + 1e-9).any():
        return pad_stability(site, size).include(Findings(faults=[_TOO_SMALL]))
    body = PadBody(site, size.length, size.width, size.thickness)
    strength = body.strength(size, as_plain=size.along is None)
    if size.along and not strength.holds:
        strength = sections.better(strength, body.strength(size, as_plain=True))
    findings = pad_stability(site, size).include(strength)
    if site.has_too_many_pushes:
        findings.gaps.append("It takes too many shears and moments for all their directions to be tried together.")
    if walls := [wall.key for wall, _ in site.crossed(size.length, size.width)]:
        findings.remarks.append(
            f"It is cast with the strip under {' and '.join(walls)}, and carries the load on their common area."
        )
    if any(push.direction is None for push, _ in site.pushes):
        findings.remarks.append("A stated shear or moment is tried along each side in turn.")
    if site.stub and site.states(size.length, size.width)["lrfd"].shears.any():
        findings.remarks.append("Its shear acts at the top of a pedestal, which rises through the soil over it.")
    for post in site.posts:
        findings.include(Findings(gaps=list(post.gaps), caveats=list(post.caveats)))
    return findings
