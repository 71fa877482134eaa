"""The summary, the assumptions and the closing page, gathered from every step's report and notes."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from calcbook.book.front.blocks import Entries, FrontBlock, FrontSheet, Listing
from calcbook.book.front.criteria import criteria_sheet, loads_sheet
from calcbook.book.numbering import CLOSING
from calcbook.document import Column, Facts, Heading, Link, Report, Rich, Table, Text, Value, View
from calcbook.model.notes import FAILED, Notes
from calcbook.reading.project import Project
from calcbook.steps.combinations.report.named import unmatched_patterns
from calcbook.units import Kind

T = TypeVar("T")


def _once(items: Iterable[T]) -> tuple[T, ...]:
    return tuple(dict.fromkeys(items))


def opening_sheets(project: Project, reports: Sequence[Report], notes: Notes) -> list[FrontSheet]:
    lines = (line for report in reports for line in report.criteria)
    criteria = criteria_sheet(project, _once(line for line in lines if project.book.view.shows(line.when)))
    loads = [loads_sheet(project)] if project.building.loads else []
    return [_summary(project, reports, notes), criteria, *loads, _assumptions(project, notes)]


def warn_before_issue(project: Project, notes: Notes) -> None:
    """Of what a book should have before it leaves the office."""
    title, history = project.title, [each.revision.strip() for each in project.book.revisions]
    for key, words in {"engineer": "engineer of record", "license": "license number", "date": "date"}.items():
        if title.issued and not getattr(title, key).strip():
            remedy = f"Give {key} under [project], or set issued = false."
            notes.warn("incomplete-title-block", f"The book is issued with no {words}.", remedy)
    if history and not title.revision.strip():
        notes.warn(
            "no-current-revision",
            "The book has a revision history but no current revision.",
            "Give revision under [project].",
        )
    elif history and title.revision.strip() not in history:
        notes.warn(
            "revision-not-in-history",
            f"Revision {title.revision} is not in the revision history, which ends at {history[-1]}.",
            "Add it under [[book.revisions]].",
        )


def warn_of_idle_settings(project: Project, raised: Notes, notes: Notes) -> None:
    """Of settings of the book that do nothing, as a slip in typing one would."""
    book = project.book
    for acceptance in book.accepted:
        if acceptance.warning and not any(map(acceptance.covers, raised.warnings)):
            notes.warn(
                "unused-acceptance",
                f"A warning is accepted that is not raised. The reason given is: {acceptance.reason}",
                f'Under [[book.accepted]], correct or remove warning = "{acceptance.warning}".',
            )
    for pattern in unmatched_patterns(book.members, project.framing.members):
        notes.warn(
            "unmatched-members",
            f"No member is named {pattern}, so none is worked for that name.",
            'Under [book], give members as level and mark, such as "2/B1" or "Roof/J*".',
        )
    if book.force_unit and project.basis.units == "SI":
        notes.warn("unused-force-unit", "The book's forces are in SI units.", "Remove force_unit from [book].")


def _building(project: Project) -> Facts:
    levels, members = project.building.levels, project.framing.members
    facts: list[tuple[Rich, Rich]] = [
        ("Standard", f"ASCE {project.basis.edition}"),
        ("Risk category", project.basis.risk_category),
        ("Units", "US customary" if project.basis.units == "US" else "SI"),
    ]
    if levels:
        facts += [("Levels", f"{len(levels)}"), ("Top level", Value(levels[-1].elevation, Kind.LENGTH))]
    if members:
        facts.append(("Members", f"{len(members):,}"))
    return Facts(tuple(facts))


def _summary(project: Project, reports: Sequence[Report], notes: Notes) -> FrontSheet:
    book = project.book
    blocks: list[FrontBlock] = [block for report in reports for block in report.failures]
    blocks += [_building(project)] if book.layout != "compact" else []  # there the cover is just above
    if headlines := _once(line for report in reports for line in _headlines(report, book.view)):
        blocks.append(Entries("Results", tuple((name, value, None) for name, value in headlines)))
    raised = [warning for warning in notes.warnings if warning.name != FAILED]  # those lead it
    if standing := _once(warning.finding for warning in raised if not book.acceptance_of(warning)):
        blocks += [Heading("Warnings"), Listing(standing, "warning")]
    accepted = sum(bool(book.acceptance_of(warning)) for warning in raised)
    scope = [] if standing or accepted else ["There are no warnings."]
    scope += [f"The engineer has accepted {_count(accepted, 'warning')}."] if accepted else []
    overridden = len(notes.overrides)
    scope += [f"The engineer has made {_count(overridden, 'override')}."] if overridden else []
    limits = Link("assumptions", "assumptions and limits")
    blocks.append(Text((" ".join([*scope, "Read these results with the "]), limits, ".")))
    return FrontSheet("summary", "Summary", "Summary of results", tuple(blocks))


def _count(number: int, noun: str) -> str:
    return f"one {noun}" if number == 1 else f"{number} {noun}s"


def _headlines(report: Report, view: View) -> list[tuple[Rich, Rich]]:
    return [
        *report.headlines,
        *((name, value) for method, name, value in report.method_headlines if view.shows(method)),
    ]


def _assumptions(project: Project, notes: Notes) -> FrontSheet:
    blocks: list[FrontBlock] = []
    if assumed := _once((*project.book.assumptions, *notes.assumptions)):
        blocks += [Heading("Assumptions"), Listing(assumed)]
    weighed = ((warning.finding, project.book.acceptance_of(warning)) for warning in notes.warnings)
    if accepted := _once((finding, acceptance.reason) for finding, acceptance in weighed if acceptance):
        blocks += [
            Heading("Warnings that the engineer has accepted"),
            Table((Column("Warning"), Column("Reason")), accepted),
        ]
    if rows := tuple((each.what, each.reason or "None is given.", each.clause) for each in notes.overrides):
        blocks += [Heading("Overrides"), Table((Column("What is set aside"), Column("Reason"), Column("Clause")), rows)]
    left_out = (*project.book.not_covered, *notes.not_covered)
    blocks += [Heading("What this book does not cover"), Listing(_once(left_out))]
    return FrontSheet("assumptions", "Design criteria", "Assumptions, overrides and limits", tuple(blocks))


def closing_sheet(producer: str, inputs: dict[str, str]) -> FrontSheet:
    blocks = (
        Text(
            f"This book was made by {producer} from the files below, which are attached to the PDF. "
            "A file with the same SHA-256 digest is the same file, byte for byte."
        ),
        Table((Column("Input file"), Column("SHA-256")), tuple(inputs.items())),
        Text(
            "Each printed formula is the expression that gave its result. Values are carried unrounded and printed "
            "to four figures, or to more where four would not reproduce a result. "
            "The program does not replace the judgment of the engineer of record, who answers for its input and use. "
            "End of calculations.",
            "note",
        ),
    )
    return FrontSheet("closing", CLOSING, "Program and input files", blocks)
