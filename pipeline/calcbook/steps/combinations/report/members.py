"""Which member, column, foundation and schedule sheets a book has. Each is built only when its data has changed."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from calcbook.document import Block, LazySheet, Section
from calcbook.document.lazy import lazy_sheet
from calcbook.document.views import Detail, View
from calcbook.model import Building, Member
from calcbook.model.channels import of_case
from calcbook.model.combinations import LoadedMember, Rules
from calcbook.model.members import action_of
from calcbook.model.plan.places import member_location
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.records import Combined, FrameBase, MemberFigures
from calcbook.steps.combinations.report.agreement import confirm_figures
from calcbook.steps.combinations.report.checked import Parts, check_likeness, with_checks
from calcbook.steps.combinations.report.foundations import base_shear_blocks, foundation_blocks
from calcbook.steps.combinations.report.identical import likeness
from calcbook.steps.combinations.report.lesser import Lesser, by_mark, lesser, lesser_blocks
from calcbook.steps.combinations.report.member_parts import member_facts, shared_with
from calcbook.steps.combinations.report.pairs import pair_blocks
from calcbook.steps.combinations.report.posts import post_blocks, stacks, summation_table
from calcbook.steps.combinations.report.schedules import ReactionsByMark, schedule_blocks
from calcbook.steps.combinations.report.spans import span_blocks

T = TypeVar("T")

_SHARING = ("governing", "typical")  # in which alike members share a sheet
_LONG_SCHEDULE = 100  # members, which fill two pages


def lazy_sheets(
    combined: Combined,
    building: Building,
    *,
    view: View,
    changed: frozenset[str] = frozenset(),
    checks: Parts | None = None,
) -> list[LazySheet]:
    """`changed` are the keys of members to mark in the schedules."""
    if not combined.loaded:
        return []
    book = _MemberSheets(combined, building, view.detail, checks or {})
    return [*book.worked(), *book.summations(), *book.foundations(changed), *book.schedules(changed)]


def _ids(members: Sequence[Member]) -> tuple[str, ...]:
    return tuple(f"member:{member.key}" for member in members)


def _worked_again(loaded: LoadedMember, figures: MemberFigures, rules: Rules) -> Analysis:
    analysis = Analysis(loaded, rules)
    confirm_figures(analysis, figures)
    return analysis


def _member_blocks(
    loaded: LoadedMember, figures: MemberFigures, rules: Rules, location: str, others: list[Member], rest: list[Lesser]
) -> list[Block]:
    analysis = _worked_again(loaded, figures, rules)
    if loaded.member.is_post:
        body = post_blocks([analysis])
    else:
        body = pair_blocks(analysis) if loaded.rafters else span_blocks(analysis)
    return [member_facts(analysis, location), *shared_with(others), *lesser_blocks(rest), *body]


def _stack_blocks(
    stack: list[LoadedMember], figures: list[MemberFigures], rules: Rules, location: str, others: list[Member]
) -> list[Block]:
    analyses = [_worked_again(*each, rules) for each in zip(stack, figures, strict=True)]
    facts = member_facts(analyses[-1], location)
    return [facts, *shared_with(others), summation_table(figures), *post_blocks(analyses)]


def _summation_blocks(tables: list[list[MemberFigures]]) -> list[Block]:
    return [summation_table(figures) for figures in tables]


def _foundation_blocks(
    foundations: Sequence[MemberFigures], changed: list[str], overturning: bool, bases: Sequence[FrameBase]
) -> list[Block]:
    return [*foundation_blocks(foundations, frozenset(changed), overturning), *base_shear_blocks(bases)]


def _schedule_blocks(
    figures: list[MemberFigures], reactions: ReactionsByMark, changed: list[str], linked: bool
) -> list[Block]:
    return schedule_blocks(figures, reactions, frozenset(changed), linked)


def _schedule_parts(figures: list[MemberFigures]) -> list[tuple[str, str, list[MemberFigures]]]:
    """A long schedule gives its beams a sheet of their own, which an edit to a level above then leaves alone."""
    beams = [each for each in figures if action_of(each.type) == "beam"]
    others = [each for each in figures if action_of(each.type) != "beam"]
    if len(figures) <= _LONG_SCHEDULE or not (beams and others):
        return [("schedule", "Member schedule", figures)]
    return [("schedule", "Beam schedule", beams), ("column-schedule", "Column and wall schedule", others)]


class _MemberSheets:
    def __init__(self, combined: Combined, building: Building, detail: Detail, checks: Parts) -> None:
        self.checks = checks
        self.combined, self.building, self.detail, self.rules = combined, building, detail, combined.rules
        self.arranged = {of_case(case) for case in self.rules.arrangements if not case.balanced}
        self.figures = {each.key: each for each in combined.members}
        self.stacks = stacks(combined.loaded.values())

    def _location(self, member: Member) -> str:
        return member_location(self.building, member, self.rules.basis.units)

    def _likeness(self, loaded: LoadedMember) -> object:
        key = loaded.member.key
        return likeness(loaded, self.combined.results.members[key], self.arranged), check_likeness(self.checks.get(key))

    def _sets(self, items: Sequence[T], alike: Callable[[T], object]) -> list[list[T]]:
        sets: dict[object, list[T]] = defaultdict(list)
        for index, item in enumerate(items):
            sets[alike(item) if self.detail in _SHARING else index].append(item)
        return list(sets.values())

    def worked(self) -> Iterator[LazySheet]:
        """A typical book works its columns stack by stack instead."""
        if self.detail == "summary":
            return
        wanted = [each for each in self.combined.loaded.values() if not each.member.is_column]
        if self.detail == "full":  # each stack from the top down, as its load and any change to it travel
            wanted += [each for stack in self.stacks for each in stack]
        feet = {each.member.key: stack[-1].member.key for stack in self.stacks if len(stack) > 1 for each in stack}
        sets = self._sets(wanted, self._likeness)
        groups = by_mark(sets, self.figures, self.checks) if self.detail == "governing" else [[each] for each in sets]
        for (first, *rest), *unworked in groups:
            member, others = first.member, [each.member for each in rest]
            title = f"{(member.role or member.type).capitalize()} {member.key}" + (
                f" and {len(others)} alike" if others else ""
            )
            more = [each.member for alike in unworked for each in alike]
            title += f", the worst of {1 + len(others) + len(more)}" if more else ""
            table = [lesser(alike, self.figures, self.checks) for alike in unworked]
            section: Section = "Members" if member.is_beam else "Columns and walls"
            data = (first, self.figures[member.key], self.rules, self._location(member), others, table)
            sheet = lazy_sheet(
                _ids([member, *others, *more]), section, title, _member_blocks, *data, series=feet.get(member.key, "")
            )
            yield with_checks(sheet, [member], self.checks)

    def summations(self) -> Iterator[LazySheet]:
        found = self.stacks
        if self.detail not in _SHARING:
            per_sheet = max(1, 24 // (max(map(len, found), default=0) + 3))
            for start in range(0, len(found), per_sheet):
                tables = [self._figures_of(stack) for stack in found[start : start + per_sheet]]
                title = f"Column summation: {', '.join(table[-1].mark for table in tables)}"
                yield lazy_sheet(
                    [f"summation:{tables[0][-1].key}"], "Columns and walls", title, _summation_blocks, tables
                )
            return
        for stack, *rest in self._sets(found, lambda stack: tuple(map(self._likeness, stack))):
            top, foot = stack[0].member, stack[-1].member
            others = [each.member for other in rest for each in other]
            title = f"Column {foot.key}" + (f" up to {top.level}" if len(stack) > 1 else "")
            title += f" and {len(rest)} alike" if rest else ""
            ids = _ids([*(each.member for each in reversed(stack)), *others])
            data = (stack, self._figures_of(stack), self.rules, self._location(foot), others)
            sheet = lazy_sheet(ids, "Columns and walls", title, _stack_blocks, *data)
            yield with_checks(sheet, [each.member for each in stack], self.checks)

    def _figures_of(self, stack: list[LoadedMember]) -> list[MemberFigures]:
        return [self.figures[each.member.key] for each in stack]

    def foundations(self, changed: frozenset[str]) -> Iterator[LazySheet]:
        if foundations := self.combined.foundations:
            ids = ["foundations", *(f"foundation:{each.key}" for each in foundations)]
            marked = [each.member for each in foundations if each.member in changed]
            data = (foundations, marked, self.combined.has_overturning, self.combined.frame_bases)
            yield lazy_sheet(ids, "Foundations", "Foundation loads", _foundation_blocks, *data)

    def schedules(self, changed: frozenset[str]) -> Iterator[LazySheet]:
        by_level: dict[str, list[MemberFigures]] = defaultdict(list)
        for each in self.combined.members:
            by_level[each.level].append(each)
        linked = self.detail != "summary"
        for level, members in by_level.items():
            for name, title, listed in _schedule_parts(members):
                ids = [f"{name}:{level}", *([] if linked else (f"member:{each.key}" for each in listed))]
                marked = [each.key for each in listed if each.key in changed]
                reactions = {
                    each.mark: found
                    for each in listed
                    if (found := self.combined.results.members[each.key].factored_reactions)
                }
                data = (listed, reactions, marked, linked)
                yield lazy_sheet(ids, "Schedules", f"{title}, level {level}", _schedule_blocks, *data)
