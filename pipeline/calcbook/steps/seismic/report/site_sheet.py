"""The sheet for the ground motion, the design category and the spectrum."""

from collections.abc import Iterator

from calcbook.document import (
    Beside,
    Block,
    Column,
    Facts,
    Heading,
    Label,
    Part,
    Piece,
    Plot,
    Rich,
    Series,
    Sheet,
    Symbol,
    Table,
    Text,
    Value,
    in_brief,
    in_full,
)
from calcbook.document.lateral import overrides_and_warnings
from calcbook.formula import Expr, worked
from calcbook.model import RiskCategory
from calcbook.model.loads import SeismicFactors
from calcbook.model.notes import Notes
from calcbook.standards.asce7 import seismic_site as site
from calcbook.standards.asce7.seismic_forces import REDUNDANCY
from calcbook.steps.seismic.calc import SeismicWorking
from calcbook.steps.seismic.calc.ground import CategoryReason, GroundMotion
from calcbook.steps.seismic.report.criteria import site_class_text
from calcbook.units import Kind


def site_steps(ground: GroundMotion) -> list[Expr]:
    """What this sheet works out, so that the others need not."""
    return [value for value in (ground.SDS, ground.SD1, ground.Ie, ground.Ts) if value is not None]


def site_sheet(working: SeismicWorking, factors: SeismicFactors, notes: Notes) -> Sheet:
    edition, risk, ground = working.basis.edition, working.basis.risk_category, working.ground
    blocks: list[Piece] = [*overrides_and_warnings(notes), _given(ground, risk)]
    if terms := ground.exception.terms:
        clause = (site.SUPPLEMENT_3 if ground.settings.supplement_3 else site.SITE_STUDY).of(edition)
        blocks.append(Text(("In place of a site study, the exception to ", clause, f" is used {terms}.")))
    blocks += worked(*site_steps(ground))
    blocks.append(in_full(*worked(*([] if working.T0 is None else [working.T0]), after=site_steps(ground))))
    blocks += worked(working.vertical, after=site_steps(ground))
    effects = (Symbol("E_v"), " = ", Symbol("e_v"), " ", Symbol("D"), " acts on every member, and ", Symbol("E_h"))
    rho = (" = ρ ", Symbol("Q_E"), ". An effect given with no direction takes ρ = ", Value(factors.rho), " (")
    blocks.append(Text((*effects, *rho, REDUNDANCY.of(edition), ").")))
    category = Beside((_category_table(ground, risk),), tuple(_spectrum(working)), 0.4)
    blocks += [in_full(Heading(f"Seismic design category {ground.category}"), category), in_brief(_category(ground))]
    return Sheet("seismic", "Seismic", "Seismic ground motion and design category", tuple(blocks))


def _given(ground: GroundMotion, risk: RiskCategory) -> Facts:
    seismic = ground.settings
    stated = {"S_S": seismic.Ss, "S_1": seismic.S1, "S_MS": seismic.SMS, "S_M1": seismic.SM1}
    stated |= {"S_DS": seismic.SDS, "S_D1": seismic.SD1}
    items: list[tuple[Rich, Rich]] = [("Risk category", risk)]
    items.append(("Site class", site_class_text(ground)))
    items += [((Symbol(symbol), ", stated"), Value(value)) for symbol, value in stated.items() if value is not None]
    if seismic.TL is not None:
        items.append((Symbol("T_L"), Value(seismic.TL, Kind.TIME)))
    if seismic.site_specific:
        items.append(("Source", "site-specific study"))
    return Facts(tuple(items))


def _source(reason: CategoryReason) -> tuple[Part, ...]:
    if reason.acceleration is None:
        return (reason.remark,)
    return Symbol(reason.acceleration.node.symbol), " = ", Value(reason.acceleration.value), reason.remark


def _category(ground: GroundMotion) -> Text:
    parts: list[Part] = []
    for reason in ground.category_reasons:
        clause = (" (", reason.clause, ")") if reason.clause else ()
        parts += ["; " * bool(parts), *_source(reason), f" gives {reason.category}", *clause]
    return Text((f"Seismic design category {ground.category}: ", *parts, "."))


def _category_table(ground: GroundMotion, risk: RiskCategory) -> Table:
    reasons = ground.category_reasons
    return Table(
        (Column("From"), Column("Clause"), Column("Category")),
        tuple((_source(reason), reason.clause or "", reason.category) for reason in reasons),
        f"For risk category {risk}",
        tuple((index, 2) for index, reason in enumerate(reasons) if reason.category == ground.category),
    )


def _spectrum(working: SeismicWorking) -> Iterator[Block]:
    if (spectrum := working.ground.spectrum) is None:
        return
    periods: dict[float, list[str]] = {}
    cap = None  # the site's, so the same for every portion
    for axis, work in working.axes.items():
        for portion, name in zip(work.portions, (axis, f"podium {axis}"), strict=False):
            if portion.T is not None:
                periods.setdefault(portion.T.value, []).append(name)
                cap = portion.capped_SDS
    design, as_used = spectrum.curves(list(periods), cap)
    series = (Series("Design spectrum", design), Series("As used for Cs", as_used, "dashed"))
    marks = tuple(
        Label(
            (T, spectrum.for_Cs(T, cap)), (Symbol("T"), " = ", Value(T, Kind.TIME), f" ({', '.join(names)})"), "right"
        )
        for T, names in periods.items()
    )
    caption = ("Design response spectrum (", site.SPECTRUM.of(working.basis.edition), ")")
    yield Plot(
        Column(Symbol("T"), Kind.TIME), Column((Symbol("S_a"), " (g)"), Kind.NUMBER), series, caption, marks, height=130
    )
