"""Which members are so nearly the same that one's sheet serves for all, and which are of a group."""

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

from calcbook.document.folding import Families, folded, grouped
from calcbook.model import Member
from calcbook.model.checks import Verdict, check_title, ratio_text
from calcbook.model.combinations import LoadedMember
from calcbook.model.load_cases import CASES
from calcbook.steps.combinations.report.maxima import Listed
from calcbook.storage import encode


class Story(NamedTuple):
    loaded: LoadedMember
    listed: Listed

    @property
    def member(self) -> Member:
        return self.loaded.member


Stack = Sequence[Story]  # columns that stand on each other, from the top down; or any other member by itself


def typical_sets(stacks: Iterable[Stack]) -> list[list[Stack]]:
    """Each with its worst first, and the others within 1% of it in every figure. They keep the order given."""
    given = list(stacks)
    severities = [severity(stack) for stack in given]
    sets = folded(
        sorted(range(len(given)), key=severities.__getitem__, reverse=True),
        lambda at: tuple(map(_nature, given[at])),
        lambda at: [family for story in given[at] for family in _figures(story)],
    )
    return [[given[at] for at in (first, *sorted(rest))] for first, *rest in sorted(sets, key=min)]


def groups_of(sets: Iterable[list[Stack]]) -> list[list[list[Stack]]]:
    """Sets of one series of marks, type, section, material and verdict, with the worst first."""
    groups = grouped(sets, lambda found: tuple(map(_group, found[0])))
    return [sorted(group, key=lambda found: severity(found[0]), reverse=True) for group in groups]


def severity(stack: Stack) -> tuple[bool, float, float]:
    """A failure that no ratio shows, then the ratio, then the demand. Rounded, so that float noise never chooses."""
    verdicts = [each.listed.verdict for each in stack if each.listed.verdict]
    ratio = max((each.ratio or 0 for each in verdicts), default=0)
    foot = stack[-1].listed
    demand = foot.figures.envelopes["lrfd"][foot.main_effect]
    has_fault = any(each.status == "fail" and (each.ratio or 0) <= 1 for each in verdicts)
    return has_fault, float(f"{ratio:.7g}"), float(f"{max(demand.max, -demand.min):.7g}")


def unshown_reason(verdict: Verdict) -> str:
    """What its reason says that its governing check and ratio do not."""
    shown = f"{check_title(verdict.governs or '')} is at {ratio_text(verdict.ratio or 0)} of its limit."
    return " ".join(verdict.reason.replace(shown, "").split())


def _kind(story: Story) -> tuple[Hashable, ...]:
    member, verdict = story.member, story.listed.verdict
    grade = member.material and (member.material.kind, member.material.grade)
    return member.type, member.role, member.section, grade, verdict and (verdict.section, verdict.in_words)


def _group(story: Story) -> Hashable:
    """Marks are of one series if they start with the same letter, as G2A and G3E do, or with none."""
    return "".join(filter(str.isalpha, (story.member.field or story.member.mark)[:1].upper())), _kind(story)


def _nature(story: Story) -> Hashable:
    loaded, member, verdict = story.loaded, story.member, story.listed.verdict
    given = (member.design, loaded.concentrated, loaded.effects, loaded.end_moments, loaded.effects_apart)
    return (
        *_kind(story),
        *(member.kll, member.phi, member.omega, loaded.element, loaded.is_tied, loaded.may_be_flatter),
        story.listed.figures.uplift,
        tuple(effect for effect, _ in story.listed.figures.envelopes["lrfd"].items()),
        encode(given),
        verdict and (tuple(verdict.checks), verdict.caveats, unshown_reason(verdict)),
    )


def _figures(story: Story) -> Families:
    """The same for two members that lie end for end."""
    member, figures, verdict = story.member, story.listed.figures, story.listed.verdict
    by_method = [*figures.envelopes.values(), *(figures.overstrength or {}).values()]
    effects = [effect for effect, _ in by_method[0].items()]
    reactions = [each.envelopes for each in story.listed.reactions]
    checks = verdict.checks.values() if verdict else ()
    return [
        *([end for each in by_method for end in (each[effect].max, each[effect].min)] for effect in effects),
        *([figures.service[case][effect] if case in figures.service else 0.0 for case in CASES] for effect in effects),
        [
            value
            for method in figures.envelopes
            for end in ("max", "min")
            for value in sorted(getattr(each[method], end) for each in reactions)
        ],
        [member.length, *sorted(min(each.at, member.length - each.at) for each in story.listed.reactions)],
        [0.0 if member.is_beam else member.height, member.tie_depth],
        [abs(member.pitch)],
        [figures.live_factor],
        [each.ratio for each in checks],
    ]
