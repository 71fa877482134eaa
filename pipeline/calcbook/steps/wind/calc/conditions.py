"""The [wind] table turned into what every procedure starts from, and checked against that procedure's limits."""

from dataclasses import dataclass
from functools import cached_property

from calcbook.errors import InputError, Place, Problem, setting_error
from calcbook.formula import Expr, Step, step, var
from calcbook.model import Edition
from calcbook.model.notes import Override
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7 import wind_enclosure, wind_velocity
from calcbook.standards.asce7.wind_enclosure import Enclosure, WallOpenings
from calcbook.standards.asce7.wind_velocity import Exposure, Procedure, Site, SpeedUp, Velocity
from calcbook.steps.wind.calc.faces import story_faces, upper_faces
from calcbook.steps.wind.calc.massing import Direction, Massing
from calcbook.steps.wind.calc.notes import Notes
from calcbook.steps.wind.calc.roofs import Facet, facets_of
from calcbook.steps.wind.settings import Openings, Wind
from calcbook.units import MPH, Kind

_WALLS = {
    "west": Direction("x", 1),
    "east": Direction("x", -1),
    "south": Direction("y", 1),
    "north": Direction("y", -1),
}


@dataclass(frozen=True)
class Conditions:
    wind: Wind
    massing: Massing
    site: Site
    enclosure: Enclosure
    GCpi: Step
    walls: tuple[WallOpenings, ...]

    @property
    def edition(self) -> Edition:
        return self.site.edition

    @property
    def procedure(self) -> Procedure:
        return "directional" if self.wind.method == "directional" else "envelope"

    @cached_property
    def at_roof(self) -> Velocity:
        return wind_velocity.velocity_pressure(self.site, self.massing.h, self.procedure, "h", "at mean roof height")

    @cached_property
    def facets(self) -> list[Facet]:
        return facets_of(self.massing)

    @cached_property
    def _by_height(self) -> dict[float, Velocity]:
        return {}

    def at(self, z: float) -> Velocity:
        if z not in self._by_height:
            self._by_height[z] = wind_velocity.velocity_pressure(self.site, var("z", z, Kind.LENGTH), self.procedure)
        return self._by_height[z]

    @property
    def printed(self) -> list[Expr]:
        """What the first wind sheet works, so that no other repeats it."""
        return [self.massing.h, self.at_roof.q, self.GCpi]


def conditions_of(wind: Wind, massing: Massing, notes: Notes) -> Conditions:
    site = _site(wind, notes)
    walls = _wall_openings(wind.openings, massing) if wind.openings else ()
    enclosure = wind_enclosure.classify(site.edition, walls) if walls else _stated_enclosure(wind, notes)
    if enclosure == "open":
        _warn_of_open_building(notes)
    Ri = None
    if wind.openings and wind.openings.volume and enclosure == "partially enclosed":
        Vi, Aog = var("V_i", wind.openings.volume, Kind.VOLUME), var("A_og", walls[0].Ao + walls[0].Aoi, Kind.AREA)
        Ri = wind_enclosure.large_volume_factor(site.edition, Vi, Aog)
    GCpi = wind_enclosure.internal_coefficient(site.edition, enclosure, Ri)
    return Conditions(wind, massing, site, enclosure, GCpi, walls)


def _warn_of_open_building(notes: Notes) -> None:
    clause = clauses.OPEN_BUILDINGS.of(notes.basis.edition)
    notes.warnings.insert(
        0,
        f"The building is open, but the free-roof coefficients of {clause} are NOT applied: it is loaded as if clad, "
        "with GCpi = 0. The true roof pressures may be greater; state them with wind_up and wind_down.",
    )
    notes.not_covered.append("Free-roof wind coefficients of an open building")
    if reason := notes.reason("open_building"):
        notes.overrides.append(Override("An open building is loaded as if clad", reason, clause))


def _site(wind: Wind, notes: Notes) -> Site:
    edition = notes.basis.edition
    if wind.speed is None or wind.exposure is None:
        examples = {"speed": "115 mph", "exposure": "C"}
        raise InputError(
            Problem(
                f"Wind pressures need the {key}",
                Place("project.toml", column=f"wind.{key}"),
                remedy=f'Add it, such as {key} = "{example}", or give only a profile under [wind.x] or [wind.y].',
            )
            for key, example in examples.items()
            if getattr(wind, key) is None
        )
    if not 85 <= round(wind.speed / MPH, 6) <= 250:
        speed = notes.text(wind.speed, Kind.WIND_SPEED)
        notes.warnings.append(f"A basic wind speed of {speed} is unusual. It must be a strength-level 3-second gust.")
    return Site(
        edition,
        wind.exposure,
        var("V", wind.speed, Kind.WIND_SPEED),
        var("K_d", wind.Kd or wind_velocity.DIRECTIONALITY),
        _topography(wind, wind.exposure, notes),
        _ground_elevation(wind, notes),
        None if wind.importance is None else var("I_w", wind.importance),
    )


def _ground_elevation(wind: Wind, notes: Notes) -> Expr | None:
    edition = notes.basis.edition
    if edition == "7-10" or wind.method == "simplified":
        if wind.ground_elevation is not None or wind.Ke not in (None, 1):
            source = "ASCE 7-10" if edition == "7-10" else "The simplified wind procedure"
            notes.warnings.append(f"{source} has no ground elevation factor, so Ke is not applied.")
        return None
    if wind.ground_elevation is None:
        return var("K_e", wind.Ke or 1.0)
    return wind_velocity.ground_elevation_factor(edition, var("z_e", wind.ground_elevation, Kind.LENGTH))


def _topography(wind: Wind, exposure: Exposure, notes: Notes) -> Expr | SpeedUp:
    feature, edition = wind.topography, notes.basis.edition
    if feature is None:
        return var("K_zt", wind.Kzt or 1.0)
    if why := wind_velocity.why_no_speed_up(exposure, feature.H, feature.Lh):
        if not notes.reason("topography"):
            note = f"The {feature.shape} does not count: {why}."
            notes.warnings.append(
                f"The stated {feature.shape} is ignored and Kzt is 1, because {why} ({clauses.TOPOGRAPHY.of(edition)})."
                ' To apply it anyway, give your reason as topography = "..." under [wind.override].'
            )
            return step("K_zt", 1.0, Kind.NUMBER, "Topographic factor", clauses.TOPOGRAPHY.of(edition), note=note)
        what = f"The topographic factor is applied although {why}"
        notes.outside_limit("topography", "wind.topography", what, clauses.TOPOGRAPHY, "")
    notes.assumptions.append(f"The {feature.shape} is exposed enough to speed up the wind, from every direction alike.")
    H, Lh, x = (var(*given, Kind.LENGTH) for given in (("H", feature.H), ("L_h", feature.Lh), ("x", feature.x)))
    return wind_velocity.speed_up(edition, exposure, feature.shape, H, Lh, x)


def _stated_enclosure(wind: Wind, notes: Notes) -> Enclosure:
    if wind.enclosure is None:
        notes.warnings.append("[wind] gives no enclosure, so the building is taken as enclosed.")
    elif wind.enclosure == "partially open" and notes.basis.edition == "7-10":
        notes.warnings.append('ASCE 7-10 has no "partially open" class; it counts such a building as enclosed.')
    else:
        return wind.enclosure
    return "enclosed"


def _wall_openings(openings: Openings, massing: Massing) -> tuple[WallOpenings, ...]:
    gross = {
        name: sum(
            face.area
            for face in (*story_faces(massing, direction), *upper_faces(massing, direction))
            if face.surface.startswith("wall") and face.side != "leeward"
        )
        for name, direction in _WALLS.items()
    }
    gross["roof"] = sum(block.plan.area for block in massing.blocks if block.bottom == 0)
    opened: dict[str, float] = {name: getattr(openings, name) for name in gross}
    for name, area in opened.items():
        if area > gross[name] * (1 + 1e-9):
            raise setting_error(
                f"wind.openings.{name}", "The openings are larger than that whole face", "Check the area."
            )
    return tuple(
        WallOpenings(name, opened[name], area, sum(opened.values()) - opened[name], sum(gross.values()) - area)
        for name, area in gross.items()
        if name in _WALLS
    )
