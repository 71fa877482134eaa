"""A member's or a column stack's sheet, with its check under its loads."""

from collections.abc import Mapping, Sequence

from calcbook.document import Cell, Column, Heading, LazySheet, Piece, Table, Text
from calcbook.document.lazy import followed_by
from calcbook.document.member_checks import CheckPart
from calcbook.model import Member
from calcbook.model.checks import Verdict, check_title, ratio_text

Parts = Mapping[str, CheckPart]

_SEVERITY = {"fail": 2, "not checked": 0, "pass": 1}  # of what is worth working in full


def with_checks(sheet: LazySheet, members: Sequence[Member], parts: Parts) -> LazySheet:
    """`members` are the one that the sheet works, or the stories of its stack."""
    own = [(member.level, parts[member.key]) for member in members if member.key in parts]
    if not own:
        return sheet
    return followed_by(sheet, lambda: _blocks(own), [(level, part.digest, part.verdict) for level, part in own])


def _blocks(own: Sequence[tuple[str, CheckPart]]) -> Sequence[Piece]:
    level, worst = max(own, key=lambda each: (_SEVERITY[each[1].verdict.status], round(each[1].verdict.ratio or 0, 6)))
    if len(own) == 1:
        return worst.pieces()
    titles = ("Under level", "Section", "Governs", "Combination", "Ratio", "Result")
    reasons = dict.fromkeys(part.verdict.reason for _, part in own if part.verdict.reason != worst.verdict.reason)
    caveats = dict.fromkeys(
        each for _, part in own for each in part.verdict.caveats if each not in worst.verdict.caveats
    )
    return [
        Heading("Design, story by story"),
        Table(tuple(map(Column, titles)), tuple(_row(level, part.verdict) for level, part in own)),
        *(
            Text(f"Under {', '.join(name for name, part in own if part.verdict.reason == reason)}: {reason}", "warning")
            for reason in filter(None, reasons)
        ),
        *(
            Text(f"Under {', '.join(name for name, part in own if each in part.verdict.caveats)}: {each}", "note")
            for each in caveats
        ),
        Text(f"The story under level {level} is worked below.", "note"),
        *worst.pieces(),
    ]


def _row(level: str, verdict: Verdict) -> tuple[Cell, ...]:
    if verdict.governs is None or verdict.ratio is None:
        return level, verdict.section, None, None, None, verdict.in_words
    combination = verdict.checks[verdict.governs].combination
    return (
        level,
        verdict.section,
        check_title(verdict.governs),
        combination,
        ratio_text(verdict.ratio),
        verdict.in_words,
    )
