"""The sheet that lists the combinations and how they are applied, and their lines of the design criteria."""

from collections.abc import Collection, Iterator

from calcbook.document import (
    Beside,
    Cell,
    Column,
    Criterion,
    Part,
    Piece,
    Sheet,
    Table,
    Text,
    Value,
    for_method,
    in_brief,
    in_full,
)
from calcbook.model import Method
from calcbook.model.combinations import METHODS, Rules, case_of, formula_text
from calcbook.standards.asce7 import combinations as chapter_2
from calcbook.standards.asce7 import live
from calcbook.steps.combinations.report.governing import METHOD_TITLES

_ADDED = "Added by the engineer"


def criteria(rules: Rules) -> tuple[Criterion, ...]:
    edition, used = rules.basis.edition, "Used" if rules.options.live_reduction else "Not used"
    if rules.options.live_reduction and (exempt := rules.options.no_live_reduction):
        used += f", except on a {' or '.join(dict.fromkeys(exempt))}"
    half = "Used where the load qualifies" if rules.options.half_live else "Not used"
    return (
        Criterion("Floor live load", "Reduction", used, live.REDUCTION_LIMITS.of(edition)),
        Criterion("Roof live load", "Reduction", used, live.ROOF_FACTORS.of(edition)),
        Criterion("Floor live load", "Factor of 0.5 on L", half, chapter_2.HALF_LIVE.of(edition)),
    )


def combinations_sheet(rules: Rules, cases: Collection[str], *, has_collateral: bool) -> Sheet:
    listed = {method: _listed(rules, method, cases) for method in METHODS}
    lrfd, asd = (for_method(method, *_in_views(listed[method], rules, method, cases)) for method in METHODS)
    said = tuple(part for sentence in _rules_text(rules, cases, has_collateral) for part in (*sentence, " "))[:-1]
    pieces = (Beside((lrfd,), (asd,), 0.47), Text(said, "note"))
    return Sheet("combinations", "Combinations", "Load combinations", pieces)


def _in_views(table: Table, rules: Rules, method: Method, cases: Collection[str]) -> tuple[Piece, ...]:
    """Under dead and live load alone, a brief book lists only what is left of the combinations."""
    if rules.seismic or not cases or not set(cases) <= {"D", "L"}:
        return (table,)
    rows: dict[str, tuple[Cell, ...]] = {}
    for each in rules.combinations[method].combinations:
        text = formula_text(factor for factor in each.factors if case_of(factor[0]) in cases)
        rows.setdefault(text, (each.number, text, each.clause or _ADDED))
    caption = f"{METHOD_TITLES[method]}, for these loads"
    return in_full(table), in_brief(Table(table.columns, tuple(rows.values()), caption))


def _listed(rules: Rules, method: Method, cases: Collection[str]) -> Table:
    """Each numbered combination on one row, with its alternatives in brackets."""
    numbered: dict[tuple[str, tuple[str, ...]], list[chapter_2.Combination]] = {}
    for each in rules.combinations[method].combinations:
        numbered.setdefault((each.number, each.principal), []).append(each)
    rows: list[tuple[Cell, ...]] = []
    for (number, _), alternatives in numbered.items():
        terms = []
        for choices in zip(*(each.factors for each in alternatives), strict=True):
            if choices[0][0] not in chapter_2.FLUID_AND_SOIL_CASES or choices[0][0] in cases:
                texts = [formula_text([choice]) for choice in dict.fromkeys(choices)]
                terms.append(texts[0] if len(texts) == 1 else f"({' or '.join(texts)})")
        rows.append((number, " + ".join(terms).replace("+ −", "−"), alternatives[0].clause or _ADDED))
    return Table((Column("No."), Column("Combination"), Column("Clause")), tuple(rows), METHOD_TITLES[method])


def _rules_text(rules: Rules, cases: Collection[str], has_collateral: bool) -> Iterator[tuple[Part, ...]]:
    edition = rules.basis.edition
    yield ("A variable load counts only where it makes the effect worse, and W and E act in either direction.",)
    if has_collateral:
        yield ("Collateral is dead load that may be absent. It is part of D and Ev, span by span, only where it adds.",)
    if rules.options.half_live:
        text = "L takes 0.5 in place of 1.0 for area loads of the ordinary class and for given effects ("
        yield text, chapter_2.HALF_LIVE.of(edition), "). L′ is live load with only that part halved."
    if "S" in cases:
        text = "As the principal load, S is each snow case in turn. As a companion load it is the balanced case ("
        yield text, chapter_2.COMPANION_SNOW.of(edition), ")."
    if rules.seismic:
        vertical = ("Ev = ", Value(rules.seismic.vertical), " D (", chapter_2.VERTICAL_SEISMIC.of(edition), ")")
        horizontal = ("Eh = ρ QE (", chapter_2.HORIZONTAL_SEISMIC.of(edition), "), with ρ = ", Value(rules.seismic.rho))
        yield *vertical, " acts on every member. ", *horizontal, " where E comes with no direction."
    elif "E" in cases:
        yield ("With no seismic data in the project, E is used as given, without ρ or Ev.",)
    if any(case in cases for case in chapter_2.FLUID_AND_SOIL_CASES):
        text = "F and H count where they add to an effect, and are never relied on to resist one ("
        yield text, chapter_2.FLUID_AND_SOIL.of(edition), ")."
