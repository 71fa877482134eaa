"""A member's check, as its sheet shows it under its loads."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from calcbook.document.checks import CheckLine, Checks
from calcbook.document.sheets import Block, Piece, flattened
from calcbook.document.text import Heading, Part, Text
from calcbook.document.views import View
from calcbook.formula import Ref
from calcbook.model import Method
from calcbook.model.checks import Verdict, check_title

_FIRST = ("flexure", "shear", "compression", "tension", "interaction")  # of the rows; deflections come last


@dataclass(frozen=True)
class CheckPart:
    """A design step's `report.check_parts(record, combined)` gives one for each of its members, by key.

    `pieces` is called only if the sheet is not cached under `digest`, which must cover all that they print. They start
    with `verdict_blocks`. `method` is the one that it is checked by.
    """

    verdict: Verdict
    digest: str
    pieces: Callable[[], Sequence[Piece]]
    method: Method | None = None

    def blocks(self) -> list[Block]:
        """As a full book prints them."""
        return list(flattened(self.pieces(), View()))


def verdict_blocks(
    verdict: Verdict, title: str, clauses: Mapping[str, Ref | None] | None = None, assumed: Sequence[Part] = ()
) -> list[Block]:
    """A heading such as "W18x35, A992, by LRFD" with the verdict, the checks' rows, and what the verdict rests on."""
    said = [*assumed, " " * (any(assumed) and bool(verdict.caveats)), " ".join(verdict.caveats)]
    words = [each for each in said if isinstance(each, str)]
    note = Text("".join(words) if words == said else tuple(said), "note")
    return [*_rows(verdict, title, clauses or {}), *[note] * any(said)]


def _rows(verdict: Verdict, title: str, clauses: Mapping[str, Ref | None]) -> Iterator[Block]:
    yield Heading(f"{title}: {verdict.in_words}")
    if verdict.checks:
        names = sorted(verdict.checks, key=lambda name: (name.endswith("deflection"), name not in _FIRST))
        yield Checks(tuple(CheckLine(check_title(name), verdict.checks[name], clauses.get(name)) for name in names))
    if verdict.status != "pass" and verdict.reason:
        yield Text(verdict.reason, "warning")
