"""The sheet of Fp on equipment and parapets."""

from collections.abc import Iterator

from calcbook.document import (
    Cell,
    Column,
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
from calcbook.document.figures import fact
from calcbook.document.lateral import overrides_and_warnings
from calcbook.formula import Expr, worked
from calcbook.standards.asce7 import seismic_components as chapter
from calcbook.steps.seismic_parts.calc import PartsWorking
from calcbook.steps.seismic_parts.calc.equipment import UnitWork
from calcbook.steps.seismic_parts.calc.figures import value
from calcbook.steps.seismic_parts.calc.shaking import Shaking, Share
from calcbook.steps.seismic_parts.report.tables import column, shared_table, unless_worked
from calcbook.units import Kind


def component_sheet(working: PartsWorking) -> Sheet:
    shaking = working.shaking
    given: list[tuple[Rich, Rich]] = [("Seismic design category", shaking.seismic.category)]
    given.append(fact("Design acceleration", shaking.SDS))
    given.append((("Mean roof height above the base, ", Symbol("h")), Value(shaking.roof_height, Kind.LENGTH)))
    scope = "Forces are at strength level, with ρ = 1. Items on the main roof are taken at its mean height."
    blocks: list[Piece] = [
        *overrides_and_warnings(working.unit_notes),
        in_full(Facts(tuple(given))),
        Text(scope, "note"),
    ]
    printed: list[Expr] = []
    if working.units:
        blocks += _equipment(working, printed)
    if working.parapets:
        blocks += _parapets(working, printed)
    subjects = ["equipment"] * bool(working.units) + ["parapets"] * bool(working.parapets)
    return Sheet("seismic-components", "Seismic", f"Seismic force on {' and '.join(subjects)}", tuple(blocks))


def _share_columns(shaking: Shaking) -> list[Column]:
    is_resonant = chapter.EDITION[shaking.basis.edition].uses_resonance
    factors = ("C_AR", "R_po") if is_resonant else ("a_p", "R_p")
    return [column(symbol) for symbol in ("r_z", "H_f", *factors, "I_p", "c_p")]


def _share_cells(share: Share) -> tuple[Cell, ...]:
    factors = [float(factor) for factor in share.factors] if share.factors else [None, None]
    return share.ratio, share.Hf, *factors, float(share.Ip), share.step.value


def _kind(work: UnitWork, shaking: Shaking) -> tuple[Part, ...]:
    if work.is_stated or not work.unit.component:
        return ("factors as stated" if work.is_stated else "not stated",)
    is_mechanical = chapter.COMPONENTS[work.unit.component].trade == "mechanical"
    table = chapter.MECHANICAL if is_mechanical else chapter.ARCHITECTURAL
    return f"{work.unit.component}, ", table.of(shaking.basis.edition)


def _equipment(working: PartsWorking, printed: list[Expr]) -> Iterator[Piece]:
    shaking, units = working.shaking, working.units
    building, edition = shaking.building, shaking.basis.edition
    worst = max(units, key=lambda work: (not work.is_exempt, work.share.factors is not None, value(work.Fp) or 0))
    yield Heading(f"Equipment, worked for {worst.unit.name} on level {worst.unit.level}")
    steps = [
        each for each in (worst.share.step, worst.Fp, worst.Fv, worst.overturning, worst.tension) if each is not None
    ]
    yield from worked(*steps)
    printed += steps
    rows = ((work.unit.name, work.unit.level, (_kind(work, shaking), *_share_cells(work.share))) for work in units)
    columns = [Column("Component"), *_share_columns(shaking)]
    shares = shared_table(building, "Units", columns, rows, "Horizontal force coefficients", governs=6)
    if len(shares.rows) > 1:
        yield shares
    else:
        yield from (in_full(shares), in_brief(Text(("Component, typ.: ", *_kind(worst, shaking), "."), "note")))
    if weighed := [work for work in units if work.Fp is not None]:
        columns = [column(symbol, Kind.FORCE) for symbol in ("W_p", "F_p", "F_v")]
        columns += [column("M", Kind.MOMENT), column("T", Kind.FORCE)]
        columns.append(column("Ω_0p" if chapter.EDITION[edition].uses_resonance else "Ω_0"))
        rows = ((work.unit.name, work.unit.level, _forces(work)) for work in weighed)
        yield shared_table(building, "Units", columns, rows, "Forces", governs=1)
    yield from _remarks(working)


def _forces(work: UnitWork) -> tuple[Cell, ...]:
    forces = map(value, (work.Fp, work.Fv, work.overturning, work.tension))
    return float(work.unit.weight), *forces, None if work.overstrength is None else float(work.overstrength)


def _remarks(working: PartsWorking) -> Iterator[Text]:
    units, clause = working.units, chapter.EXEMPTIONS.of(working.shaking.basis.edition)
    if any(work.share.factors is None for work in units):
        yield Text(("Where no component is stated, ", Symbol("c_p"), " is its upper limit."), "note")
    if not all(work.is_exempt for work in units):
        anchors = "Anchors in concrete or masonry may need overstrength, which these forces do not include."
        yield Text(anchors, "note")
    if any("isolated" in work.unit.component for work in units):
        gap = "Where an isolated unit's snubbers have a gap of over 1/4 in (6 mm), its force is twice "
        yield Text((gap, Symbol("F_p"), "."), "note")
    for exemption in dict.fromkeys(work.exemption for work in units if work.exemption):
        names = ", ".join(work.unit.name for work in units if work.exemption == exemption)
        proviso = f", if {exemption.proviso}" * bool(exemption.proviso)
        yield Text((f"Exempt {exemption.reason} (", clause, f"){proviso}: {names}."), "note")


def _parapets(working: PartsWorking, printed: list[Expr]) -> Iterator[Piece]:
    shaking, parapets = working.shaking, working.parapets
    worst = max(parapets, key=lambda work: (value(work.moment) or 0, work.share.step.value))
    subject = f"wall {worst.wall.key}" if worst.wall else f"level {worst.level}"
    essential = " Their failure could close a building of Risk Category IV, so Ip = 1.5." * (shaking.built_in_Ip > 1)
    table = chapter.ARCHITECTURAL.of(shaking.basis.edition)
    yield Heading(f"Parapets, worked for {subject}")
    yield Text(("Parapets are unbraced cantilevers (", table, f").{essential}"), "note")
    steps = [each for each in (worst.share.step, worst.shear, worst.moment) if each is not None]
    yield from worked(*steps, after=printed)
    columns = [*_share_columns(shaking), column("h_p", Kind.LENGTH), column("w", Kind.PRESSURE)]
    columns += [column("f_p", Kind.PRESSURE), column("V", Kind.LINE_LOAD), column("M", Kind.MOMENT_PER_LENGTH)]
    rows = (
        (
            work.wall.mark if work.wall else "Cladding" if work.weight else "No weight given",
            work.level,
            (
                *_share_cells(work.share),
                float(work.height),
                float(work.weight) or None,
                *map(value, (work.pressure, work.shear, work.moment)),
            ),
        )
        for work in parapets
    )
    caption = "Out-of-plane force on parapets"
    yield from unless_worked(shared_table(shaking.building, "Walls", columns, rows, caption, governs=len(columns) - 1))
