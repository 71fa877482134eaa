"""Each braced frame's braces: a row for every one, and the worst worked."""

from collections import defaultdict
from collections.abc import Iterator

from calcbook.document import Cell, Column, Heading, Piece, Sheet, Table, Text, in_brief, in_full
from calcbook.model.checks import Verdict, check_title, ratio_text
from calcbook.model.frames import Brace
from calcbook.steps.steel.calc.findings import Findings
from calcbook.steps.steel.calc.frame_members import check_brace
from calcbook.steps.steel.records import SteelBasis, SteelRecord
from calcbook.steps.steel.report.findings import findings_blocks
from calcbook.units import Kind

_COLUMNS = (
    Column("Under"),
    Column("Brace"),
    Column("Section"),
    Column("Length", Kind.LENGTH),
    Column("Compression", Kind.FORCE),
    Column("Tension", Kind.FORCE),
    Column("Governs"),
    Column("Ratio"),
    Column("Result"),
)
_SEVERITY = {"pass": 0, "not checked": 1, "fail": 2}


def brace_sheets(record: SteelRecord) -> list[Sheet]:
    steel, by_frame = record.basis, defaultdict[str, list[tuple[Brace, Findings]]](list)
    for brace, lateral in record.braces:
        by_frame[brace.frame].append((brace, check_brace(brace, lateral, steel, record.units)))
    worst = max(by_frame, key=lambda frame: max(_severity(each.verdict) for _, each in by_frame[frame]), default=None)
    return [
        Sheet(
            f"braces:{frame}",
            "Lateral distribution",
            f"Braces of frame {frame}",
            tuple(_blocks(checked, steel, is_worst=frame == worst)),
        )
        for frame, checked in by_frame.items()
    ]


def _severity(verdict: Verdict) -> tuple[int, float]:
    return _SEVERITY[verdict.status], round(verdict.ratio or 0, 9)


def _blocks(checked: list[tuple[Brace, Findings]], steel: SteelBasis, *, is_worst: bool) -> Iterator[Piece]:
    """A brief book works a brace that passes only in the worst frame."""
    verdicts = [findings.verdict for _, findings in checked]
    rows: list[tuple[Cell, ...]] = []
    for (brace, _), verdict in zip(checked, verdicts, strict=True):
        forces = (
            verdict.checks[name].demand if name in verdict.checks else None for name in ("compression", "tension")
        )
        governs, ratio = check_title(verdict.governs or ""), "" if verdict.ratio is None else ratio_text(verdict.ratio)
        rows.append((brace.level, brace.name, brace.section, brace.length, *forces, governs, ratio, verdict.in_words))
    worst = max(range(len(rows)), key=lambda row: _severity(verdicts[row]))
    yield Table(_COLUMNS, tuple(rows), marked=((worst, len(_COLUMNS) - 2),))
    brace, findings = checked[worst]
    working: list[Piece] = [
        Heading(f"The worst: {brace.name}, under level {brace.level}"),
        *findings_blocks(findings, steel),
    ]
    if is_worst or verdicts[worst].status != "pass":
        yield from working
    else:
        yield in_full(*working)
        yield in_brief(*(Text(each, "note") for each in verdicts[worst].caveats))
