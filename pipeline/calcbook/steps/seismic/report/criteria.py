"""The earthquake design data of IBC 1603.1.5, and the summary's headlines."""

from collections.abc import Iterator

from calcbook.document import Criterion, Link, Part, Rich, Symbol, Value
from calcbook.formula import Ref
from calcbook.model import Axis, Edition
from calcbook.standards.asce7 import seismic_forces as forces
from calcbook.standards.asce7 import seismic_site as site
from calcbook.steps.seismic.calc import SeismicWorking
from calcbook.steps.seismic.calc.axis import AxisWork
from calcbook.steps.seismic.calc.ground import GroundMotion
from calcbook.steps.seismic.calc.system import ResistingSystem
from calcbook.steps.seismic.records import Declarations
from calcbook.units import Kind

Line = tuple[Rich, Rich, Ref | None]
AxisLine = tuple[str, str, Rich, Ref | None]  # a name, the portion of the building, a value and a clause


def _listed(values: dict[str, float | None]) -> tuple[Part, ...]:
    parts: list[Part] = []
    for symbol, value in values.items():
        parts += [", " * bool(parts), Symbol(symbol), *([" not given"] if value is None else [" = ", Value(value)])]
    return tuple(parts)


def site_class_text(ground: GroundMotion) -> str:
    return {None: "not given", "default": "taken by default"}.get(ground.site_class, ground.site_class or "")


def criteria(working: SeismicWorking, declared: Declarations) -> tuple[Criterion, ...]:
    edition, ground, seismic = working.basis.edition, working.ground, working.ground.settings
    design = {"S_DS": ground.SDS.value, "S_D1": None if ground.SD1 is None else ground.SD1.value}
    importance = (f"{working.basis.risk_category}, ", *_listed({"I_e": ground.Ie.value}))
    lines: list[Line] = [
        ("Risk category, importance factor", importance, site.IMPORTANCE.of(edition)),
        ("Mapped accelerations", _listed({"S_S": seismic.Ss, "S_1": seismic.S1}), site.GROUND_MOTION.of(edition)),
        ("Site class", site_class_text(ground), None),
        ("Design accelerations", _listed(design), site.GROUND_MOTION.of(edition)),
        ("Seismic design category", ground.category, site.CATEGORY.of(edition)),
    ]
    if seismic.site_specific:
        lines.append(("Ground motion", "from a site-specific study", site.SITE_STUDY.of(edition)))
    if ground.exception.terms:
        lines.append(("Exception to the site study", ground.exception.terms, site.SITE_STUDY.of(edition)))
    if seismic.irregularities:
        types = declared.irregularities
        lines.append(("Irregularities", ", ".join(f"{n} ({types[n]})" for n in seismic.irregularities), None))
    axes_of: dict[AxisLine, list[Axis]] = {}
    for axis, system in working.systems.items():
        if axis not in working.axes:
            for line in _system_lines("", system, edition):
                axes_of.setdefault(line, []).append(axis)
    for axis, work in working.axes.items():
        for line in _axis_lines(work, ground, edition):
            axes_of.setdefault(line, []).append(axis)
    for (name, portion, value, clause), axes in axes_of.items():
        lines.append((f"{name} along {' and '.join(axes)}{portion}", value, clause))
    return tuple(Criterion("Seismic", *line) for line in lines)


def _system_lines(portion: str, system: ResistingSystem, edition: Edition) -> Iterator[AxisLine]:
    yield "System", portion, system.title, system.row.reference(edition) if system.row else None
    yield (
        "Coefficients",
        portion,
        _listed({"R": system.R, "Ω_0": system.Omega0, "C_d": system.Cd, "ρ": system.rho}),
        None,
    )


def _axis_lines(work: AxisWork, ground: GroundMotion, edition: Edition) -> Iterator[AxisLine]:
    two_stage = work.transfer is not None
    for portion, name in zip(work.portions, (", upper portion", ", podium") if two_stage else ("",), strict=True):
        if portion.system and portion.Cs is not None:
            yield from _system_lines(name, portion.system, edition)
            yield "Response coefficient", name, _listed({"C_s": portion.Cs.value}), forces.CS.of(edition)
    yield "Base shear", "", _base_shear(work), None
    if ground.category == "A":
        method, clause = "1% of the dead load at each level", forces.CATEGORY_A
    elif two_stage:
        method, clause = "equivalent lateral force, in two stages", forces.TWO_STAGE
    else:
        method, clause = "equivalent lateral force", forces.PROCEDURE
    yield "Procedure", "", method, clause.of(edition)


def _base_shear(work: AxisWork) -> Value:
    return Value(work.loads.levels[0].shear, Kind.FORCE)


def headlines(working: SeismicWorking) -> tuple[tuple[Rich, Rich], ...]:
    axes_of: dict[Value, list[Axis]] = {}
    for axis, work in working.axes.items():
        axes_of.setdefault(_base_shear(work), []).append(axis)
    shears = [
        (Link(f"seismic-{axes[0]}", f"Seismic base shear along {' and '.join(axes)}"), shear)
        for shear, axes in axes_of.items()
    ]
    return ((Link("seismic", "Seismic design category"), working.ground.category), *shears)
