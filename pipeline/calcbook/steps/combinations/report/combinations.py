"""The combinations step's own sheets, criteria and cautions."""

from collections.abc import Collection, Sequence

from calcbook.document import Block, Cell, Column, Criterion, Heading, Report, Sheet, Table, Text, Value
from calcbook.model import Effect, Method
from calcbook.model.combinations import METHODS, formula_text, printed
from calcbook.model.load_cases import CASES
from calcbook.model.loads import Balance
from calcbook.model.notes import Override
from calcbook.standards.asce7 import combinations as chapter_2
from calcbook.standards.asce7 import live
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.calc.factors import standard_set, user_rows
from calcbook.steps.combinations.records import Outcome, Rules
from calcbook.steps.combinations.report.combination_table import combination_table
from calcbook.steps.combinations.report.equilibrium import equilibrium_sheet
from calcbook.steps.combinations.report.foundations import foundation_headlines, uplift_warnings
from calcbook.steps.combinations.report.governing import METHOD_TITLES, governing_equations

_NOT_COVERED = (
    "The design of members, connections and foundations; deflection and vibration.",
    "Moments in columns and walls, and frame action: beams are pinned to their supports, which do not settle.",
    "Self-straining, ice and tornado loads.",
)


def combinations_report(
    rules: Rules,
    cases: Collection[str],
    foundations: Sequence[Outcome],
    effects: Sequence[tuple[Effect, Analysis]],
    balances: Sequence[Balance],
) -> Report:
    sheets = [_combinations_sheet(rules, cases)] if cases or foundations else []
    sheets += [_effects_sheet(effects)] if effects else []
    sheets += [equilibrium_sheet(balances)] if balances else []
    return Report(
        sheets=tuple(sheets),
        criteria=_criteria(rules) if balances else (),
        headlines=foundation_headlines(foundations, balances),
        warnings=uplift_warnings(foundations),
        assumptions=_assumptions(rules) if balances else (),
        overrides=tuple(
            Override(f"Added load combination {each.name}", each.reason or "No reason was given.")
            for each in rules.user
        ),
        not_covered=_NOT_COVERED,
    )


def _criteria(rules: Rules) -> tuple[Criterion, ...]:
    edition, used = rules.basis.edition, "Used" if rules.options.live_reduction else "Not used"
    half = "Used where the load qualifies" if rules.options.half_live else "Not used"
    return (
        Criterion("Floor live load", "Reduction", used, live.REDUCTION_LIMITS.of(edition)),
        Criterion("Roof live load", "Reduction", used, live.ROOF_FACTORS.of(edition)),
        Criterion("Floor live load", "Factor of 0.5 on L", half, chapter_2.HALF_LIVE.of(edition)),
    )


def _assumptions(rules: Rules) -> tuple[str, ...]:
    options = rules.options
    return (
        "Deck spans simply between the members that cross it. A beam on three or more supports is continuous, "
        "with constant stiffness.",
        "Reactions are passed on unreduced, and each member reduces live load for its own area.",
        "A wall's live load is reduced on the area that its whole length carries. Single studs have less.",
        "Deck past its last support is a cantilever, with its leverage."
        if options.slab_edge == "statics"
        else "Deck past its last support goes wholly to the edge member.",
        "A girder's tributary area is the area whose load it carries."
        if options.girder_area == "carried"
        else "A girder's tributary area is its span times half the bays beside it.",
    )


def _combinations_sheet(rules: Rules, cases: Collection[str]) -> Sheet:
    blocks: list[Block] = []
    for method in METHODS:
        blocks += [Heading(METHOD_TITLES[method]), _listed(rules, method, cases)]
    blocks += [Heading("How they are applied"), *_rules_text(rules, cases)]
    return Sheet("combinations", "Combinations", "Load combinations", tuple(blocks))


def _listed(rules: Rules, method: Method, cases: Collection[str]) -> Table:
    """Each numbered combination on one row, with its alternatives in brackets."""
    site = (rules.basis.edition, method, rules.flood_zone, rules.tsunami, user_rows(rules, method))
    numbered: dict[tuple[str, tuple[str, ...]], list[chapter_2.Combination]] = {}
    for each in standard_set(*site):
        numbered.setdefault((each.number, each.principal), []).append(each)
    rows: list[tuple[Cell, ...]] = []
    for (number, _), alternatives in numbered.items():
        terms = []
        for choices in zip(*(each.factors for each in alternatives), strict=True):
            if choices[0][0] not in chapter_2.FLUID_AND_SOIL_CASES or choices[0][0] in cases:
                texts = [formula_text([choice]) for choice in dict.fromkeys(choices)]
                terms.append(texts[0] if len(texts) == 1 else f"({' or '.join(texts)})")
        rows.append((number, " + ".join(terms).replace("+ −", "−"), alternatives[0].clause or "Added by the engineer"))
    return Table((Column("No."), Column("Combination"), Column("Clause")), tuple(rows))


def _rules_text(rules: Rules, cases: Collection[str]) -> list[Text]:
    edition = rules.basis.edition
    lines = [
        Text(
            "Every combination is also taken with each variable load absent. A variable load counts only where it "
            "makes the effect worse, so W and E act in whichever sense governs. Member sheets list the combinations "
            "that differ for the loads on that member."
        )
    ]
    if rules.options.half_live:
        text = "L takes 0.5 in place of 1.0 for area loads of the ordinary class and for given effects ("
        lines.append(Text((text, chapter_2.HALF_LIVE.of(edition), "). L′ is live load with only that part halved.")))
    if "S" in cases:
        text = "As the principal load, S is each snow case in turn. As a companion load it is the balanced case ("
        lines.append(Text((text, chapter_2.COMPANION_SNOW.of(edition), ").")))
    if rules.seismic:
        vertical = ("Ev = ", Value(rules.seismic.vertical), " D (", chapter_2.VERTICAL_SEISMIC.of(edition), ")")
        horizontal = ("Eh = ρ QE (", chapter_2.HORIZONTAL_SEISMIC.of(edition), "), with ρ = ", Value(rules.seismic.rho))
        lines.append(Text((*vertical, " acts on every member. ", *horizontal, " where E comes with no direction.")))
    elif "E" in cases:
        lines.append(Text("With no seismic data in the project, E is used as given, without ρ or Ev."))
    if any(case in cases for case in chapter_2.FLUID_AND_SOIL_CASES):
        text = "F and H count where they add to an effect, and are never relied on to resist one ("
        lines.append(Text((text, chapter_2.FLUID_AND_SOIL.of(edition), ").")))
    return lines


def _effects_sheet(effects: Sequence[tuple[Effect, Analysis]]) -> Sheet:
    blocks: list[Block] = [Text("Service effects from effects.csv, which come from another analysis.", "note")]
    for effect, analysis in effects:
        cases = [case for case in CASES if effect.values.get(case)] or ["D"]
        columns = tuple(Column(printed(case), effect.kind) for case in cases)
        blocks += [
            Heading(f"{effect.mark}: {effect.effect}"),
            Table(columns, (tuple(float(effect.values.get(case, 0)) for case in cases),)),
            combination_table(analysis, effect.kind),
            *governing_equations(analysis, effect.kind),
        ]
    return Sheet("effects", "Combinations", "Given effects", tuple(blocks))
