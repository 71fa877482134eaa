"""Which member, column, foundation and schedule sheets a book has. Each is built only when its data has changed."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, TypeVar

from calcbook.document import Block, LazySheet, Section
from calcbook.document.lazy import lazy_sheet
from calcbook.model import Member
from calcbook.model.channels import of_case
from calcbook.model.plan.places import member_location
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.records import Combined, LoadedMember, Outcome, Rules
from calcbook.steps.combinations.report.foundations import foundation_blocks, has_overturning
from calcbook.steps.combinations.report.identical import likeness
from calcbook.steps.combinations.report.member_parts import member_facts, shared_with
from calcbook.steps.combinations.report.posts import post_blocks, stacks, summation_table
from calcbook.steps.combinations.report.schedules import schedule_blocks
from calcbook.steps.combinations.report.spans import span_blocks

if TYPE_CHECKING:
    from calcbook.reading.project import Project

T = TypeVar("T")

_LONG_SCHEDULE = 100  # members, which fill two pages


def member_sheets(project: "Project", combined: Combined, changed: frozenset[str] = frozenset()) -> list[LazySheet]:
    """`changed` are the keys of members to mark in the schedules."""
    if combined.rules is None or not combined.members:
        return []
    book = _MemberSheets(project, combined, combined.rules)
    return [*book.worked(), *book.summations(), *book.foundations(changed), *book.schedules(changed)]


def _ids(members: Sequence[Member]) -> tuple[str, ...]:
    return tuple(f"member:{member.key}" for member in members)


def _member_blocks(loaded: LoadedMember, rules: Rules, location: str, others: list[Member]) -> list[Block]:
    analysis = Analysis(loaded, rules)
    body = post_blocks([analysis]) if loaded.member.is_post else span_blocks(analysis)
    return [member_facts(analysis, location), *shared_with(others), *body]


def _stack_blocks(
    stack: list[LoadedMember], outcomes: list[Outcome], rules: Rules, location: str, others: list[Member]
) -> list[Block]:
    analyses = [Analysis(each, rules) for each in stack]
    facts = member_facts(analyses[-1], location)
    return [facts, *shared_with(others), summation_table(outcomes), *post_blocks(analyses)]


def _summation_blocks(tables: list[list[Outcome]]) -> list[Block]:
    return [summation_table(outcomes) for outcomes in tables]


def _foundation_blocks(foundations: Sequence[Outcome], changed: list[str], overturning: bool) -> list[Block]:
    return foundation_blocks(foundations, frozenset(changed), overturning)


def _schedule_blocks(outcomes: list[Outcome], changed: list[str], linked: bool) -> list[Block]:
    return schedule_blocks(outcomes, frozenset(changed), linked)


def _schedule_parts(outcomes: list[Outcome]) -> list[tuple[str, str, list[Outcome]]]:
    """A long schedule gives its beams a sheet of their own, which an edit to a level above then leaves alone."""
    beams = [each for each in outcomes if "M" in each.envelopes["lrfd"]]
    others = [each for each in outcomes if "M" not in each.envelopes["lrfd"]]
    if len(outcomes) <= _LONG_SCHEDULE or not (beams and others):
        return [("schedule", "Member schedule", outcomes)]
    return [("schedule", "Beam schedule", beams), ("column-schedule", "Column and wall schedule", others)]


class _MemberSheets:
    def __init__(self, project: "Project", combined: Combined, rules: Rules) -> None:
        self.project, self.combined, self.rules = project, combined, rules
        self.detail = project.book.detail
        self.arranged = {of_case(case) for case in rules.arrangements if not case.balanced}
        self.outcomes = {each.key: each for each in combined.members}
        self.stacks = stacks(combined.loaded)

    def _location(self, member: Member) -> str:
        return member_location(self.project.building, member, self.rules.basis.units)

    def _likeness(self, loaded: LoadedMember) -> object:
        return likeness(loaded, self.outcomes[loaded.member.key], self.arranged)

    def _sets(self, items: Sequence[T], alike: Callable[[T], object]) -> list[list[T]]:
        sets: dict[object, list[T]] = defaultdict(list)
        for index, item in enumerate(items):
            sets[alike(item) if self.detail == "typical" else index].append(item)
        return list(sets.values())

    def worked(self) -> Iterator[LazySheet]:
        """A typical book works its columns stack by stack instead."""
        if self.detail == "summary":
            return
        wanted = [each for each in self.combined.loaded if each.member.type != "column"]
        if self.detail == "full":  # each stack from the top down, as its load and any change to it travel
            wanted += [each for stack in self.stacks for each in stack]
        feet = {each.member.key: stack[-1].member.key for stack in self.stacks if len(stack) > 1 for each in stack}
        for first, *rest in self._sets(wanted, self._likeness):
            member, others = first.member, [each.member for each in rest]
            title = f"{member.type.capitalize()} {member.key}" + (f" and {len(others)} alike" if others else "")
            section: Section = "Members" if member.is_beam else "Columns and walls"
            data = (first, self.rules, self._location(member), others)
            yield lazy_sheet(
                _ids([member, *others]), section, title, _member_blocks, *data, series=feet.get(member.key, "")
            )

    def summations(self) -> Iterator[LazySheet]:
        found = self.stacks
        if self.detail != "typical":
            per_sheet = max(1, 24 // (max(map(len, found), default=0) + 3))
            for start in range(0, len(found), per_sheet):
                tables = [self._outcomes(stack) for stack in found[start : start + per_sheet]]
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
            data = (stack, self._outcomes(stack), self.rules, self._location(foot), others)
            yield lazy_sheet(ids, "Columns and walls", title, _stack_blocks, *data)

    def _outcomes(self, stack: list[LoadedMember]) -> list[Outcome]:
        return [self.outcomes[each.member.key] for each in stack]

    def foundations(self, changed: frozenset[str]) -> Iterator[LazySheet]:
        if foundations := self.combined.foundations:
            ids = ["foundations", *(f"foundation:{each.key}" for each in foundations)]
            marked = [each.member for each in foundations if each.member in changed]
            data = (foundations, marked, has_overturning(self.combined.balances))
            yield lazy_sheet(ids, "Foundations", "Foundation loads", _foundation_blocks, *data)

    def schedules(self, changed: frozenset[str]) -> Iterator[LazySheet]:
        by_level: dict[str, list[Outcome]] = defaultdict(list)
        for each in self.combined.members:
            by_level[each.level].append(each)
        linked = self.detail != "summary"
        for level, members in by_level.items():
            for name, title, outcomes in _schedule_parts(members):
                ids = [f"{name}:{level}", *([] if linked else (f"member:{each.key}" for each in outcomes))]
                marked = [each.key for each in outcomes if each.key in changed]
                yield lazy_sheet(
                    ids, "Schedules", f"{title}, level {level}", _schedule_blocks, outcomes, marked, linked
                )
