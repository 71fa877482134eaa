"""Foundation loads: the schedule, the headlines and net uplift."""

from collections.abc import Sequence

from calcbook.document import Block, Cell, Column, Heading, Link, Rich, Table, Text, Value
from calcbook.model import Case
from calcbook.model.channels import DEAD
from calcbook.model.combinations import METHODS, printed
from calcbook.model.load_cases import CASES
from calcbook.model.loads import Balance
from calcbook.steps.combinations.calc.analysis import EFFECT_KINDS
from calcbook.steps.combinations.records import Outcome
from calcbook.steps.load_path.calc.findings import listed
from calcbook.units import Kind

NO_OVERTURNING = "No overturning from wind or earthquake is worked into these loads, since no frames bring it down."
_RANKS = ("Heaviest", "Second heaviest", "Third heaviest")
_KINDS = {"P": "Under columns", "w": "Under walls, greatest along the length"}


def _with(effect: str, foundations: Sequence[Outcome]) -> list[Outcome]:
    return [each for each in foundations if effect in each.envelopes["asd"]]


def has_overturning(balances: Sequence[Balance]) -> bool:
    return any(balance.channel.family == "frames" for balance in balances)


def foundation_headlines(foundations: Sequence[Outcome], balances: Sequence[Balance]) -> tuple[tuple[Rich, Rich], ...]:
    lines: list[tuple[Rich, Rich]] = [
        (Link("equilibrium", "Building weight, as dead load carried down"), Value(balance.applied, Kind.FORCE))
        for balance in balances
        if balance.channel == DEAD
    ]
    for effect in _KINDS:
        loads = [(each.envelopes["asd"][effect], each) for each in _with(effect, foundations)]
        kind, under = EFFECT_KINDS[effect], "column" if effect == "P" else "wall"
        heaviest = sorted(loads, key=lambda pair: -round(pair[0].max.value, 6))[: None if effect == "P" else 1]
        for rank, (envelope, each) in zip(_RANKS, heaviest, strict=False):
            link = Link(f"foundation:{each.key}", each.key)
            lines.append(((f"{rank} {under} foundation, ", link, ", ASD"), Value(envelope.max.value, kind)))
        for method in METHODS:
            lifted = min(loads, key=lambda pair: pair[1].envelopes[method][effect].min.value, default=None)
            if lifted and (least := lifted[1].envelopes[method][effect].min.value) < -1e-6:
                link = Link(f"foundation:{lifted[1].key}", lifted[1].key)
                lines.append((("Greatest net uplift, at ", link, f", {method.upper()}"), Value(-least, kind)))
    if foundations and not any(each.uplift for each in foundations):
        lines.append(
            ("Net uplift at foundations", "None" if has_overturning(balances) else "None, without overturning")
        )
    return tuple(lines)


def uplift_warnings(foundations: Sequence[Outcome]) -> tuple[str, ...]:
    lifted = sorted(each.key for each in foundations if each.uplift)
    return (f"Net uplift at foundation {listed(lifted)}, before the footing's own weight.",) if lifted else ()


def foundation_blocks(foundations: Sequence[Outcome], changed: frozenset[str], overturning: bool) -> list[Block]:
    note = (
        "Loads at the top of each foundation, without its own weight. Compression is positive. Live load is after "
        "reduction, and E is before ρ. Each foundation has the mark of the member that stands on it."
    )
    blocks: list[Block] = [Text(note, "note"), *([] if overturning else [Text(NO_OVERTURNING)])]
    for effect, title in _KINDS.items():
        if rows := _with(effect, foundations):
            blocks += [Heading(title), _by_case(rows, effect), _combined(rows, effect, changed)]
    return blocks


def _by_case(foundations: list[Outcome], effect: str) -> Table:
    """A case that both presses and lifts gets a column for each."""
    shown: list[tuple[Case, int, str]] = []
    for case in CASES:
        ranges = [each.ranges[case] for each in foundations if case in each.ranges]
        ends = [end for end, sign in ((1, 1), (0, -1)) if any(sign * found[end] > 1e-6 for found in ranges)]
        shown += [(case, end, f" {('min', 'max')[end]}" if len(ends) > 1 else "") for end in ends]
    columns = (Column("Foundation"), *(Column(printed(case) + end, EFFECT_KINDS[effect]) for case, _, end in shown))
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (
            Link(f"member:{each.member}", each.key),
            *(each.ranges[case][end] or None if case in each.ranges else None for case, end, _ in shown),
        )
        for each in foundations
    )
    return Table(columns, rows, "Service loads by case")


def _combined(foundations: list[Outcome], effect: str, changed: frozenset[str]) -> Table:
    columns = [Column("Foundation")]
    for method in METHODS[::-1]:
        for end in ("max", "min"):
            columns += [Column(f"{method.upper()} {end}", EFFECT_KINDS[effect]), Column("No.")]
    rows, marked = [], []
    for row, each in enumerate(foundations):
        cells: list[Cell] = [each.key]
        for method in METHODS[::-1]:
            for extreme in (each.envelopes[method][effect].max, each.envelopes[method][effect].min):
                marked += [(row, len(cells))] if extreme.value < -1e-6 else []
                cells += [extreme.value, extreme.combination.rpartition(":")[0]]
        flags = [flag for flag, holds in (("UPLIFT", each.uplift), ("changed", each.member in changed)) if holds]
        rows.append((*cells, ", ".join(flags)))
    caption = ("Combined loads, with the number of the governing ", Link("combinations", "combination"))
    return Table((*columns, Column("Note")), tuple(rows), caption, tuple(marked))
