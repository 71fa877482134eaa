"""The sheet for the ground motion, the design category and the spectrum."""

from collections.abc import Iterator

from calcbook.document import (
    Block,
    Column,
    Facts,
    Heading,
    Label,
    Plot,
    Rich,
    Series,
    Sheet,
    Symbol,
    Table,
    Text,
    Value,
)
from calcbook.formula import Expr, Step, var, worked
from calcbook.model import Axis, Point
from calcbook.model.loads import SeismicFactors
from calcbook.standards.asce7 import seismic_site as site
from calcbook.standards.asce7.seismic_forces import REDUNDANCY
from calcbook.steps.seismic.calc.axis import AxisWork
from calcbook.steps.seismic.calc.ground import Ground
from calcbook.steps.seismic.calc.notes import Notes
from calcbook.steps.seismic.report.criteria import site_class_text
from calcbook.steps.seismic.settings import Seismic
from calcbook.units import Kind


def site_steps(ground: Ground) -> list[Expr]:
    """What this sheet works out, so that the others need not."""
    return [value for value in (ground.SDS, ground.SD1, ground.Ie, ground.Ts) if value is not None]


def site_sheet(
    seismic: Seismic, ground: Ground, vertical: Step, factors: SeismicFactors, axes: dict[Axis, AxisWork], notes: Notes
) -> Sheet:
    edition = notes.basis.edition
    blocks: list[Block] = [*notes.printed(), Heading("Ground motion"), _given(seismic, ground, notes)]
    if ground.exception:
        clause = (site.SUPPLEMENT_3 if seismic.supplement_3 else site.SITE_STUDY).of(edition)
        blocks.append(Text(("In place of a site study, the exception to ", clause, f" is used {ground.exception}.")))
    blocks += worked(*site_steps(ground), *([] if ground.Ts is None else [site.plateau_start(edition, ground.Ts)]))
    blocks += [Heading(f"Seismic design category {ground.category}"), _category_table(ground, notes)]
    blocks += _spectrum(seismic, ground, axes, notes)
    blocks += [Heading("Factors for the load combinations"), *worked(vertical, after=site_steps(ground))]
    effects = (Symbol("E_v"), " = ", Symbol("e_v"), " ", Symbol("D"), " acts on every member, and ", Symbol("E_h"))
    rho = (" = ρ ", Symbol("Q_E"), ". An effect given with no direction takes ρ = ", Value(factors.rho), " (")
    blocks.append(Text((*effects, *rho, REDUNDANCY.of(edition), "). Storey drift is not covered.")))
    return Sheet("seismic", "Seismic", "Seismic ground motion and design category", tuple(blocks))


def _given(seismic: Seismic, ground: Ground, notes: Notes) -> Facts:
    stated = {"S_S": seismic.Ss, "S_1": seismic.S1, "S_MS": seismic.SMS, "S_M1": seismic.SM1}
    stated |= {"S_DS": seismic.SDS, "S_D1": seismic.SD1}
    items: list[tuple[Rich, Rich]] = [("Risk category", notes.basis.risk_category)]
    items.append(("Site class", site_class_text(ground)))
    items += [((Symbol(symbol), ", stated"), Value(value)) for symbol, value in stated.items() if value is not None]
    if seismic.TL is not None:
        items.append((Symbol("T_L"), Value(seismic.TL, Kind.TIME)))
    if seismic.site_specific:
        items.append(("Source", "site-specific study"))
    return Facts(tuple(items))


def _category_table(ground: Ground, notes: Notes) -> Table:
    rows = ground.category_steps
    return Table(
        (Column("From"), Column("Clause"), Column("Category")),
        rows,
        f"For risk category {notes.basis.risk_category}",
        tuple((index, 2) for index, row in enumerate(rows) if row[2] == ground.category),
    )


def _spectrum(seismic: Seismic, ground: Ground, axes: dict[Axis, AxisWork], notes: Notes) -> Iterator[Block]:
    if ground.SD1 is None or ground.Ts is None:
        return
    short, long, Ts = ground.SDS.value, ground.SD1.value, ground.Ts.value
    periods: dict[float, list[str]] = {}
    for axis, work in axes.items():
        for portion, name in zip(work.portions, (axis, f"podium {axis}"), strict=False):
            if portion.T is not None:
                periods.setdefault(portion.T.value, []).append(name)
    last = max(2.0, 2 * Ts, 1.25 * max(periods, default=0))

    def two_period(period: float) -> float:
        return site.spectral_acceleration(period, short, long, seismic.TL)

    def design(period: float) -> float:
        """The ordinate behind Cs, which is flat below the peak."""
        if seismic.spectrum:
            return site.multi_period_acceleration(seismic.spectrum, var("T", period, Kind.TIME))[0].value
        raised = {"usual": two_period(period), "raised": min(short, 1.5 * two_period(period)), "none": short}
        return short if period <= Ts else raised[ground.branch]

    stations = sorted({0.2 * Ts, Ts, 1.5 * Ts, *periods, *(last * step / 60 for step in range(61))})
    curve: tuple[Point, ...] = tuple((period, two_period(period)) for period in stations)
    if seismic.spectrum:
        curve = tuple(point for point in seismic.spectrum if point[0] <= last)
        stations = [period for period, _ in curve]
    series = (
        Series("Design spectrum", curve),
        Series("As used for Cs", tuple((T, design(T)) for T in stations), "dashed"),
    )
    marks = tuple(
        Label((T, design(T)), (Symbol("T"), " = ", Value(T, Kind.TIME), f" ({', '.join(names)})"), "right")
        for T, names in periods.items()
    )
    caption = ("Design response spectrum (", site.SPECTRUM.of(notes.basis.edition), ")")
    yield Plot(
        Column(Symbol("T"), Kind.TIME), Column((Symbol("S_a"), " (g)"), Kind.NUMBER), series, caption, marks, 150
    )
