"""The checks of a strip: across its width at the worst place, and along it under piers and hold-downs."""

from functools import cached_property

from calcbook.formula import Expr, Step, step, var
from calcbook.model.agreement import confirmed
from calcbook.standards.aci318 import plain, reinforced
from calcbook.standards.aci318.editions import COVER
from calcbook.steps.footings.calc import rocking, sections, stability
from calcbook.steps.footings.calc.findings import Findings, showing, worst
from calcbook.steps.footings.calc.sections import Layer, Section
from calcbook.steps.footings.calc.sizes import Size, spacing_of
from calcbook.steps.footings.calc.stability import Block
from calcbook.steps.footings.calc.strip_loads import Peaks, StripSite
from calcbook.units import Kind


def check_line(site: StripSite, size: Size) -> Findings:
    """Soil pressure and uplift per length, without the piers' overturning."""
    findings, ground = Findings(), site.ground
    block = Block(ground, site.wall.foot, size.thickness, size.width)
    loads, places = site.greatest(size.thickness, "asd")
    pressures = (loads.force + loads.dead * block.heavy) / size.width + ground.added(size.thickness)
    row = worst(pressures)

    def work() -> list[Expr]:
        load = var("w", loads.force[row], Kind.LINE_LOAD) / var("B", size.width, Kind.LENGTH)
        gross = load + var("f_D", loads.dead[row]) * ground.weight_worked(size.thickness)
        return [confirmed(ground.pressure_worked(gross, size.thickness), solved=pressures[row])]

    findings.add("soil", pressures[row], ground.bearing, Kind.PRESSURE, loads.name(row), work, place=float(places[row]))
    least = site.least["asd"]
    stability.check_uplift(findings, "uplift", least.loads, block, least.places)
    return findings


class StripBody:
    """A strip of one outline with its bars along it. Those across it are given to `strength`."""

    def __init__(self, site: StripSite, size: Size) -> None:
        self.site, self.size, self.concrete, self.per = site, size, site.ground.concrete, site.ground.steps.per
        self.critical = min([site.foot.critical, *(post.face.short for post in site.posts)])
        self.reach = max(size.width - self.critical, 0) / 2

    @cached_property
    def rocked(self) -> list[rocking.Rocked]:
        return rocking.check_piers(self.site, self.size)

    def sliding(self) -> Findings:
        findings, site, size = Findings(), self.site, self.size
        block = Block(site.ground, site.wall.foot, size.thickness, size.width, site.wall.length + 2 * size.beyond)
        stability.check_sliding(findings, site.slides, block, size.width)
        return findings

    def stability(self) -> Findings:
        findings = check_line(self.site, self.size).include(*(each.findings for each in self.rocked))
        rocking.check_anchors(findings, self.site, self.size)
        return findings

    @cached_property
    def pressing(self) -> tuple[float, str, float]:
        """The greatest factored line load, with its combination and place."""
        peaks = [self.site.greatest(self.size.thickness, "lrfd"), *(each.pressing for each in self.rocked)]
        return _extreme(peaks, 1)

    def _hanging(self) -> tuple[float, str, float]:
        """Where it is lifted, its two sides hang from the wall."""
        peaks = [self.site.least["lrfd"], *(each.hanging for each in self.rocked)]
        if self.site.anchors:
            loads, places = self.site.pulled
            own = Block(self.site.ground, self.site.wall.foot, self.size.thickness, self.size.width).heavy
            peaks.append(Peaks(loads._replace(force=-loads.dead * own * (loads.force < 0)), places))
        return _extreme(peaks, -1)

    def strength(self, size: Size, *, as_plain: bool) -> Findings:
        findings, thickness = Findings(), size.thickness
        section = bare = sections.plain_section(self.concrete, self.per, thickness)
        bars = None if as_plain else size.across
        if bars:
            area = bars.area(self.per)
            section = sections.reinforced_section(self.concrete, self.per, thickness, area, bars.bar.diameter, layers=1)
        self._across(findings, "flexure", self.pressing, section, clear=section.depth)
        if (hanging := self._hanging())[0] > 1e-3:
            self._across(findings, "top_flexure", hanging, bare, clear=None)
        if bars:
            is_shaken = any(group.channel.case == "E" for group in self.site.actions.groups)
            used = 1.0 if is_shaken else min(findings.ratio("flexure"), 1)
            layer = Layer(bars, bars.spacing, bars.spacing, self.reach - COVER, used, False, size.hooks)
            sections.check_layer(findings, self.concrete, thickness, section, layer)
            self._shrinkage(findings, size)
        else:
            sections.check_plain(findings, thickness)
            if self.site.ground.limits_plain and not has_seismic_bars(size):
                findings.gaps.append(
                    "In this seismic design category a plain strip needs two No. 4 bars along it, and 0.002 of its "
                    "section, unless an exception for dwellings applies."
                )
        self._bearing(findings, is_plain=bars is None)
        rocking.check_spread(findings, self.site, size)
        return findings

    def _across(
        self, findings: Findings, name: str, peak: tuple[float, str, float], section: Section, clear: Step | None
    ) -> None:
        load, combination, place = peak
        width = var("B", self.size.width, Kind.LENGTH)
        title = "Net factored pressure" if clear is not None else "Factored weight that hangs"
        pressure = step("q_u", var("w_u", max(load, 0), Kind.LINE_LOAD) / width, Kind.PRESSURE, title)
        clause = reinforced.CRITICAL_SECTION.of(self.concrete.edition)
        cantilever = (width - var("c", min(self.critical, self.size.width), Kind.THICKNESS)) / 2
        reach = step("l", cantilever, Kind.LENGTH, "Cantilever", clause)
        moment = step("M_u", pressure * section.width * reach**2 / 2, Kind.MOMENT, "Factored moment")
        if clear is not None and (test := reach <= clear):
            shear = step("V_u", 0, Kind.FORCE, "Factored shear", when=test)
        else:
            beyond = reach if clear is None else reach - clear
            shear = step("V_u", pressure * section.width * beyond, Kind.FORCE, "Factored shear")
        for each, demand, strength, kind in (
            (name, moment, section.moment, Kind.MOMENT_PER_LENGTH),
            ("one_way_shear", shear, section.shear, Kind.LINE_LOAD),
        ):
            findings.add(
                each, demand.value, strength, kind, combination, showing(demand, strength), place=place, per=self.per
            )

    def _shrinkage(self, findings: Findings, size: Size) -> None:
        if size.along is None:
            findings.caveats.append("No bars are stated along it. It needs the minimum steel that way too.")
            return
        sides = var("B", size.width, Kind.THICKNESS), var("h", size.thickness, Kind.THICKNESS)
        area = sum(bars.area(size.width) for bars in (size.along, size.top) if bars)
        sections.check_steel(findings, reinforced.least_steel(self.concrete, *sides), area)
        findings.add("spacing", spacing_of(size.along, size.width), reinforced.GREATEST_SPACING, Kind.THICKNESS, "")

    def _bearing(self, findings: Findings, *, is_plain: bool) -> None:
        """Under the wall itself, with no credit for the wider footing."""
        foot, (load, combination, place) = self.site.foot, self.pressing
        if foot.thickness > self.size.width + 1e-9:
            findings.faults.append("It is narrower than its wall.")
        area = var("A_1", foot.thickness * self.per, Kind.SECTION_AREA)
        strength = reinforced.bearing(self.concrete, area, var("A_2", area.value, Kind.SECTION_AREA), is_plain=is_plain)
        findings.add(
            "bearing",
            load * self.per,
            strength,
            Kind.LINE_LOAD,
            combination,
            showing(strength),
            place=place,
            per=self.per,
        )


def _extreme(peaks: list[Peaks], sign: int) -> tuple[float, str, float]:
    loads, places = max(peaks, key=lambda each: round((sign * each.loads.force).max(), 6))
    row = worst(sign * loads.force)
    return float(sign * loads.force[row]), loads.name(row), float(places[row])


def has_seismic_bars(size: Size) -> bool:
    layers = [bars for bars in (size.along, size.top) if bars and bars.bar.area >= plain.SEISMIC_BAR_AREA * (1 - 1e-9)]
    count = sum(bars.area(size.width) / bars.bar.area for bars in layers)
    area = sum(bars.area(size.width) for bars in layers)
    return count >= plain.SEISMIC_BARS - 1e-9 and area >= plain.SEISMIC_RATIO * size.width * size.thickness * (1 - 1e-9)


def check_strip(site: StripSite, size: Size) -> Findings:
    body = StripBody(site, size)
    strength = body.strength(size, as_plain=size.across is None)
    if size.across and not strength.holds:
        strength = sections.better(strength, body.strength(size, as_plain=True))
    findings = body.stability().include(body.sliding(), strength)
    if site.piers and not site.foot.is_solid:
        findings.caveats.append(
            "A framed pier is taken as rigid, so the local pressure under its end post is not checked."
        )
    return findings.include(Findings(gaps=list(site.gaps), caveats=list(site.caveats)))
