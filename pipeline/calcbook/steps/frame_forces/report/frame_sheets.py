"""The method of analysis, and a sheet for each set of identical frames."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from calcbook.document import (
    Block,
    Cell,
    Column,
    Facts,
    Link,
    Piece,
    Rich,
    Section,
    Sheet,
    Symbol,
    Table,
    Text,
    Value,
    for_method,
    in_brief,
    in_full,
)
from calcbook.document.lateral import as_printed, trimmed
from calcbook.model import Method
from calcbook.model.frame_forces import Base, FrameForces
from calcbook.model.frames import FrameModel
from calcbook.standards.aisc360 import stability
from calcbook.steps.frame_forces.calc import ForcesWorking
from calcbook.steps.frame_forces.calc.shown import Shown
from calcbook.steps.frame_forces.records import Extremes, ForceFigures
from calcbook.steps.frame_forces.report.elevations import figures as frame_figures
from calcbook.units import Kind

_METHOD = "frame analysis"
_OTHERS = "other frames"
_SECTION: Section = "Lateral distribution"
_BASES = (
    "The forces in a row act together, with gravity load and without overstrength. The rows are for the maximum and "
    "minimum P, positive down, and for the maximum moment or shear. A positive moment presses down the foundation’s "
    "far edge along that axis."
)
_FORCES = (
    *(Column("Compression", Kind.FORCE), Column("Tension", Kind.FORCE)),
    *(Column(Symbol("M"), Kind.MOMENT), Column(Symbol("V"), Kind.FORCE)),
)
_SIDEWAYS = (
    *(Column(f"V along {axis}", Kind.FORCE) for axis in "xy"),
    *(Column(f"M along {axis}", Kind.MOMENT) for axis in "xy"),
)


def frame_sheets(working: ForcesWorking, forces: FrameForces, figures: ForceFigures) -> Iterator[Sheet]:
    """A brief book has the sheet of the most loaded frame of each kind, and tables of the rest."""
    forms: dict[object, list[Shown]] = defaultdict(list)
    for each in working.frames:
        forms[_form(each.model, working)].append(each)
    kinds = {each.model.kind for each in working.frames}
    chosen = {
        max((each for each in working.frames if each.model.kind == kind), key=_shear).model.name for kind in kinds
    }
    sets = sorted(forms.values(), key=lambda frames: not any(each.model.name in chosen for each in frames))
    unworked = []
    for number, frames in enumerate(sets):
        names, worst = [each.model.name for each in frames], max(frames, key=_shear)
        reference = Text(("Analyzed as described for the ", Link(_METHOD, "first frame"), "."), "note")
        pieces: tuple[Piece, ...] = (
            *([reference] if number else _method(working)),
            *frame_figures(worst, working.sections, forces.members),
            *_case(worst),
            _members(names, working, forces, figures),
            in_full(*_by_method(_bases_of(names, forces), _concurrent)),
            in_brief(*_by_method(_bases_of([worst.model.name], forces), _concurrent)),
            Text(_BASES, "note"),
        )
        if worst.model.name not in chosen:
            pieces = (in_full(*pieces),)
            unworked.append(names)
        ids = [*(f"analysis:{name}" for name in names), *([] if number else [_METHOD])]
        title = f"Analysis of frame{'s' * (len(names) > 1)} {', '.join(names)}"
        yield Sheet(ids[0], _SECTION, title, pieces, tuple(ids[1:]), instead=_OTHERS)
    others = [base for base in forces.bases.values() if not {*base.frames} & chosen]
    tables = [*_other_members(unworked, working, forces, figures), *_by_method(others, _envelope)]
    if tables:
        yield Sheet(_OTHERS, _SECTION, "Forces in the other frames", (in_brief(*tables),), instead=_METHOD)


def _shear(frame: Shown) -> float:
    return round(abs(frame.cuts[0].shear))


def _form(model: FrameModel, working: ForcesWorking) -> object:
    nodes = tuple((round(x, 3), round(y, 3)) for x, y in model.nodes)
    bars = tuple((bar.start, bar.end, bar.pinned, bar.crosses, working.sections.get(bar.key)) for bar in model.bars)
    return model.kind, nodes, bars, tuple((each.node, each.is_fixed) for each in model.supports)


def _method(working: ForcesWorking) -> Iterator[Block]:
    analysis, edition = working.analysis, working.edition
    joined = "every combination" if analysis.is_always_tilted else "the gravity combinations"
    scaled = f" It is made at {analysis.alpha:g} times the loads, and its forces are divided by that." * (
        analysis.alpha != 1
    )
    yield Text(
        (
            f"All frames are analyzed together by the direct analysis method of AISC {edition} (",
            stability.DIRECT_ANALYSIS.of(edition),
            "), each combination by itself, with P-Δ, P-δ, and axial and shear deformation. All the building’s gravity "
            f"load leans on them.{scaled} Stiffness is {stability.STIFFNESS_FACTOR:g} of nominal, times ",
            Symbol("τ_b"),
            " in flexure (",
            stability.REDUCED_STIFFNESS.of(edition),
            f"). Notional loads of {stability.NOTIONAL_SHARE:g} of the gravity load join {joined}, since drift grows "
            f"by {'more' if analysis.is_always_tilted else 'no more'} than {stability.MOST_AMPLIFICATION:g} times (",
            stability.NOTIONAL_LOADS.of(edition),
            ").",
        ),
        "note",
    )
    yield Facts(
        (
            ("Method", analysis.method.upper()),
            ("Cases solved", f"{len(analysis.cases):,}"),
            ("Drift amplification", Value(analysis.amplification)),
            (("Minimum ", Symbol("τ_b")), Value(min(each.least_tau for each in working.frames))),
        )
    )


def _case(shown: Shown) -> Iterator[Block]:
    parts: list[tuple[Column, list[Cell]]] = [(Column("Under level"), [cut.level for cut in shown.cuts])]

    def add(title: Rich, kind: Kind, values: Sequence[float | None]) -> None:
        if any(value is not None and abs(value) >= 0.5 for value in values):
            parts.append((Column(title, kind), list(values)))

    add(Symbol("V_1"), Kind.FORCE, [cut.first_order for cut in shown.cuts])
    add(Symbol("V"), Kind.FORCE, [cut.shear for cut in shown.cuts])
    add("ΣM", Kind.MOMENT, [cut.moments for cut in shown.cuts])
    add(Symbol("h"), Kind.LENGTH, [cut.height for cut in shown.cuts])
    add("ΣM/h", Kind.FORCE, [cut.bending for cut in shown.cuts])
    add("ΣT cos α", Kind.FORCE, [cut.braces for cut in shown.cuts])
    add("ΣP", Kind.FORCE, [cut.load for cut in shown.cuts])
    parts.append((Column(Symbol("Δ"), Kind.THICKNESS), [cut.drift for cut in shown.cuts]))
    add("ΣPΔ/h", Kind.FORCE, [cut.p_delta for cut in shown.cuts])
    add("Resisted", Kind.FORCE, [cut.bending + cut.braces - cut.p_delta for cut in shown.cuts])
    case = f"combination {shown.case.combination}; {shown.case.name}"
    caption = f"Statics of {shown.model.name} at its maximum overturning: {case}"
    yield trimmed([column for column, _ in parts], zip(*(cells[::-1] for _, cells in parts), strict=True), caption)
    braces = ", plus the horizontal parts of its braces’ forces" * bool(shown.model.braces)
    yield Text(
        (
            Symbol("V_1"),
            " is the factored story shear to first order. V adds the push of the load that leans on the frame, and any "
            f"notional load. The story resists it by its columns’ end moments over their height{braces}, less the "
            "P-Δ of its own members, summed one by one.",
        ),
        "note",
    )


def _extremes(
    names: Sequence[str], working: ForcesWorking, forces: FrameForces, figures: ForceFigures
) -> dict[tuple[str, str, str], list[Extremes]]:
    """By level, role and section, from the top down."""
    groups: dict[tuple[str, str, str], list[Extremes]] = defaultdict(list)
    for key, member in forces.members.items():
        if {*member.frames} & {*names}:
            role = f"{member.role.capitalize()}s"
            groups[member.level, role, working.sections[key]].append(figures.members[key][forces.method])
    heights = {floor.level: floor.elevation for each in working.frames for floor in each.model.floors}
    return dict(sorted(groups.items(), key=lambda item: (-heights.get(item[0][0], 0), item[0][1])))


def _maxima(found: Sequence[Extremes]) -> tuple[Cell, ...]:
    forces = zip(*((each.P_max, -each.P_min, each.M, each.V) for each in found), strict=True)
    return tuple(max(0.0, *values) or None for values in forces)


def _forces_caption(forces: FrameForces) -> str:
    return f"Maximum member forces in any case, {forces.method.upper()}, without overstrength"


def _members(names: Sequence[str], working: ForcesWorking, forces: FrameForces, figures: ForceFigures) -> Table:
    rows = ((*group, *_maxima(found)) for group, found in _extremes(names, working, forces, figures).items())
    return trimmed((*map(Column, ("Level", "Members", "Section")), *_FORCES), rows, _forces_caption(forces))


def _other_members(
    sets: Sequence[Sequence[str]], working: ForcesWorking, forces: FrameForces, figures: ForceFigures
) -> Iterator[Table]:
    groups: dict[tuple[str, str, str], list[Extremes]] = defaultdict(list)
    for names in sets:
        for (_, role, section), found in _extremes(names, working, forces, figures).items():
            groups[", ".join(names), role, section] += found
    if groups:
        rows = ((*group, *_maxima(found)) for group, found in groups.items())
        yield trimmed((*map(Column, ("Frames", "Members", "Section")), *_FORCES), rows, _forces_caption(forces))


def _bases_of(names: Sequence[str], forces: FrameForces) -> list[Base]:
    return [base for base in forces.bases.values() if {*base.frames} & {*names}]


def _by_method(bases: Sequence[Base], table: Callable[[Sequence[Base], Method], Table]) -> Iterator[Piece]:
    methods = dict.fromkeys(method for base in bases for method in base.forces)
    for method in methods:
        own = table([base for base in bases if method in base.forces], method)
        yield for_method(method, own) if len(methods) > 1 else own


def _concurrent(bases: Sequence[Base], method: Method) -> Table:
    """Columns with the same reactions share their rows."""
    shared: dict[object, tuple[list[str], list[tuple[Cell, ...]]]] = {}
    for base in bases:
        found = base.forces[method]
        picks = [max(found, key=lambda each: each.P), min(found, key=lambda each: each.P)]
        picks.append(max(found, key=lambda each: sum(map(abs, each.moment if base.is_fixed else each.shear))))
        own: list[tuple[Cell, ...]] = [
            (each.combination, each.P, *each.shear, *each.moment) for each in dict.fromkeys(picks)
        ]
        shared.setdefault(tuple(map(as_printed, own)), ([], own))[0].append(base.member)
    rows = ((", ".join(names), *row) for names, own in shared.values() for row in own)
    columns = (Column("Under"), Column("Combination"), Column(Symbol("P"), Kind.FORCE), *_SIDEWAYS)
    return trimmed(columns, rows, f"Base reactions, {method.upper()}")


def _envelope(bases: Sequence[Base], method: Method) -> Table:
    names: dict[tuple[Cell, ...], list[str]] = defaultdict(list)
    figures = {}
    for base in bases:
        axial, *sideways = zip(*((each.P, *each.shear, *each.moment) for each in base.forces[method]), strict=True)
        row = (max(axial), min(axial), *(max(map(abs, values)) or None for values in sideways))
        names[as_printed(row)].append(base.member)
        figures[as_printed(row)] = row
    columns = (Column("Under"), *(Column(Symbol(symbol), Kind.FORCE) for symbol in ("P_max", "P_min")), *_SIDEWAYS)
    caption = f"Base reactions, {method.upper()}: extremes in any case, without overstrength. Negative P is uplift"
    return trimmed(columns, ((", ".join(names[key]), *row) for key, row in figures.items()), caption)
