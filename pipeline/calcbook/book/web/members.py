"""What the page's script knows of each member and foundation."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence

from msgspec.structs import replace

from calcbook.book.web.paths import paths_down
from calcbook.model import Frozen, Member
from calcbook.model.checks import Verdict, check_title, ratio_text
from calcbook.model.load_path import LoadPath
from calcbook.steps.combinations.records import MemberFigures
from calcbook.steps.design.records import Entry

_BANDS = ((0.5, "light"), (0.9, "fair"), (math.inf, "full"))  # as on the design plans, and in the legend


class Part(Frozen, frozen=True, kw_only=True, omit_defaults=True):
    """A member, a brace or a foundation. `on` and `down` are places in the list of parts.

    `sheets` are names of sheets that may show it, the best first. `on` is what it bears on directly, and `down` is
    all that carries it.
    """

    key: str
    name: str
    level: str
    noun: str
    sheets: tuple[str, ...]
    section: str = ""
    band: str = "unchecked"
    ratio: float = 0
    verdict: str = ""
    reason: str = ""
    changed: bool = False
    on: tuple[int, ...] = ()
    down: tuple[int, ...] = ()


class Structure(Frozen, frozen=True):
    parts: tuple[Part, ...] = ()
    is_designed: bool = False
    is_compared: bool = False


def structure_of(
    members: Sequence[Member],
    path: LoadPath,
    foundations: Sequence[MemberFigures],
    entries: Sequence[Entry],
    changed: Collection[str] | None,
) -> Structure:
    """`changed` is None where there is no earlier revision."""
    judged = {(each.judged.kind, each.judged.key): each for each in entries}
    by_key = {each.key: each for each in members}
    footed: dict[str, list[str]] = defaultdict(list)
    for each in foundations:
        footed[each.member].append(f"foundation:{each.key}")
    down = paths_down(path, {each.key for each in members if each.is_wall}, footed)
    place = {key: index for index, key in enumerate([*path.order, *(f"foundation:{one.key}" for one in foundations)])}

    def member_part(member: Member) -> Part:
        key = member.key
        carriers = [each.carrier for each in path.supports[key] if each.carrier in by_key]
        part = Part(
            key=key,
            name=member.name,
            level=member.level,
            noun=member.role or member.type,
            sheets=(f"member:{key}", f"schedule:{member.level}"),
            section=member.section,
            changed=key in (changed or ()),
            on=tuple(sorted({place[each] for each in (*carriers, *footed.get(key, ()))})),
            down=tuple(place[each] for each in down[key]),
        )
        return _rated(part, judged.get(("member", key)))

    def foundation_part(foundation: MemberFigures) -> Part:
        key, entry = f"foundation:{foundation.key}", judged.get(("footing", foundation.key))
        sheets = (entry.judged.sheet, key) if entry else (key,)
        part = Part(key=key, name=foundation.key, level="", noun="foundation", sheets=sheets)
        return _rated(replace(part, changed=foundation.member in (changed or ())), entry)

    def brace_part(entry: Entry) -> Part:
        key, level, sheets = entry.judged.key, entry.judged.level, (entry.judged.sheet,)
        part = Part(key=key, name=key.removeprefix(f"{level}/"), level=level, noun=entry.noun, sheets=sheets)
        return _rated(replace(part, changed=key in (changed or ())), entry)

    parts = (
        *(member_part(by_key[key]) for key in path.order),
        *map(foundation_part, foundations),
        *(brace_part(entry) for (kind, key), entry in judged.items() if kind == "member" and key not in by_key),
    )
    return Structure(parts, any(kind in ("member", "footing") for kind, _ in judged), changed is not None)


def _rated(part: Part, entry: Entry | None) -> Part:
    if entry is None:
        return part
    verdict = entry.verdict
    part = replace(part, section=verdict.section or part.section, verdict=verdict.in_words, reason=verdict.reason)
    if verdict.status == "not checked":  # the ratio of a check that is incomplete would read as a pass
        return part
    ratio = verdict.ratio or 0
    is_pass = verdict.status == "pass"
    return replace(
        part,
        band=next(band for most, band in _BANDS if round(ratio, 2) <= most) if is_pass else "fail",
        ratio=round(ratio, 4),
        verdict=f"{ratio_text(ratio)} {verdict.in_words}" if is_pass or ratio > 1 else verdict.in_words,
        reason=" ".join([verdict.reason or _governing(verdict), *verdict.caveats]),
    )


def _governing(verdict: Verdict) -> str:
    return f"{check_title(verdict.governs)} governs." if verdict.governs else ""
