"""Put the sheets in order, group them into chunks named by their content, and write those not yet rendered."""

import gc
import hashlib
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache as cached
from importlib.metadata import version
from pathlib import Path
from typing import get_args

import msgspec

from calcbook.book import assets, fonts, front
from calcbook.book.attachments import attached, warn_of_characters
from calcbook.book.contents import contents_of, index_id
from calcbook.book.front.blocks import CLOSING, OPENING, FrontSheet
from calcbook.book.leaves import Leaf, fixed
from calcbook.book.machine_fonts import warn_of_machine_fonts
from calcbook.book.manifest import Entry, Manifest, digest, is_rendered, write_whole
from calcbook.book.pages import Pages
from calcbook.book.render import collection_paused
from calcbook.document import LazySheet, Report, Section, Sheet
from calcbook.errors import CalculationError
from calcbook.model.notes import Notes
from calcbook.reading.project import Project
from calcbook.registry import ON_MEMBERS_SHEETS, STEPS, Outputs, look_up
from calcbook.storage import encode
from calcbook.storage.resources import PACKAGE

_ORDER = (OPENING, *get_args(Section), "Appendix", CLOSING)
# The usual length of a chunk. One edit reaches supports in every story, so theirs are shorter.
_CHUNK_LENGTHS = {"Members": 4, "Columns and walls": 2}
_LONGEST_SERIES = 8
_REVISIONS_ON_COVER = 4


def plan_book(
    project: Project,
    folder: Path,
    outputs: Outputs,
    cache: Path,
    *,
    changes: Report | None = None,
    changed: Iterable[str] = (),
) -> Manifest:
    """`changes` lists those since the previous revision, and `changed` are the keys of the members that they reach."""
    used = [output for name in STEPS if (output := outputs[name])]
    reports = [project.report, *(output.report for output in used), *([changes] if changes else [])]
    notes = Notes().include(project.notes, *(output.notes for output in used))
    with collection_paused():
        return plan_sheets(project, folder, reports, _lazy_sheets(project, outputs, frozenset(changed)), cache, notes)


def _lazy_sheets(project: Project, outputs: Outputs, changed: frozenset[str]) -> list[LazySheet]:
    from calcbook.book import plans
    from calcbook.steps.combinations.report import lazy_sheets

    path, combined, verdicts, footings = (
        look_up(project, outputs, need) for need in ("load_path", "combinations", "design.members", "footings.outlines")
    )
    drawn = plans.plan_sheets(project, path, combined, verdicts, footings)
    checks = {
        key: part
        for name in ON_MEMBERS_SHEETS
        if (output := outputs[name])
        for key, part in STEPS[name].part("report").check_parts(output.record, combined).items()
    }
    return [*drawn, *lazy_sheets(combined, project.building, view=project.book.view, changed=changed, checks=checks)]


def plan_sheets(
    project: Project,
    folder: Path,
    reports: list[Report],
    more: Sequence[Sheet | LazySheet],
    cache: Path,
    notes: Notes | None = None,
) -> Manifest:
    sheets = [*(sheet for report in reports for sheet in report.sheets), *more]
    pages = Pages(project, folder, digits=max(3, len(str(2 * len(sheets)))))
    names = [name for name in (*project.files, *project.book.files(folder)) if name != project.book.previous]
    inputs = {name: hashlib.sha256(assets.read(folder, name)).hexdigest() for name in names}
    producer = f"calcbook {version('calcbook')}"
    own = Notes()
    inserts = attached(project, folder, pages, own)
    front.warn_before_issue(project, own)
    warn_of_machine_fonts(folder, project.book, own)
    warn_of_characters(project, folder, own)

    opening = front.opening_sheets(project, reports, Notes().include(notes or Notes(), own))
    # Nearly every edit reaches the opening sheets' figures, but few change them as printed.
    leaves = [fixed(_entry(sheet), pages.sheet(sheet)) for sheet in opening]
    leaves += [_leaf(sheet, pages) for sheet in (*sheets, front.closing_sheet(producer, inputs))]
    leaves = sorted(leaves + inserts, key=lambda leaf: _ORDER.index(leaf.entry.section))
    logo = assets.embedded(folder, project.book.logo) if project.book.logo else ""
    leaves = [*_opening(project, logo, [leaf.entry for leaf in leaves], pages), *leaves]
    _refuse_repeats(leaf.entry for leaf in leaves)

    cache.mkdir(parents=True, exist_ok=True)
    title_block = pages.render("title_block.html", project=project.title.model_dump(), basis=project.basis, logo=logo)
    frame = _write([fixed(Entry("", "", ""), title_block)], pages, cache)
    entries: list[Entry] = []
    for group in _grouped(leaves):
        name = "" if group[0].entry.file else _write(group, pages, cache)
        entries += [msgspec.structs.replace(leaf.entry, chunk=name) for leaf in group]
    return Manifest(
        title=f"{project.title.name}: structural calculations",
        author=project.title.engineer or project.title.firm,
        producer=producer,
        chunks=tuple(dict.fromkeys([frame, *(entry.chunk for entry in entries if entry.chunk)])),
        frame=frame,
        entries=tuple(entries),
        inputs=inputs,
        warnings=tuple(own.warnings),
    )


def _entry(sheet: Sheet | FrontSheet | LazySheet) -> Entry:
    return Entry(sheet.id, sheet.section, sheet.title, tuple(sheet.aliases))


def _leaf(sheet: Sheet | FrontSheet | LazySheet, pages: Pages) -> Leaf:
    entry = _entry(sheet)
    if isinstance(sheet, Sheet | FrontSheet):
        return Leaf(entry, digest(encode(sheet)), lambda: pages.sheet(sheet))
    content = digest(encode([sheet.id, sheet.title, sheet.digest]))
    return Leaf(entry, content, lambda: pages.sheet(sheet.build()), sheet.series)


def _opening(project: Project, logo: str, entries: list[Entry], pages: Pages) -> Iterator[Leaf]:
    """The cover, the revisions unless the cover has room for them, the contents and the index."""
    history = [revision.model_dump() for revision in project.book.revisions]
    on_cover = len(history) <= _REVISIONS_ON_COVER and all(len(each["description"]) < 120 for each in history)
    cover = {
        "project": project.title.model_dump(),
        "basis": project.basis,
        "logo": logo,
        "revisions": history if on_cover else (),
    }
    yield fixed(
        Entry("cover", OPENING, "Cover", ("revisions",) if on_cover else ()),
        pages.render("cover.html", id="cover", **cover),
    )
    if not on_cover:
        html = pages.render("revisions.html", id="revisions", title="Revision history", revisions=history)
        yield fixed(Entry("revisions", OPENING, "Revision history"), html)
    contents = contents_of(entries, pages.style.width)
    html = pages.render("contents.html", id="contents", title="Contents", sections=contents.sections)
    yield fixed(Entry("contents", OPENING, "Contents"), html)
    for page, columns in enumerate(contents.index_pages):
        entry = Entry(index_id(page), OPENING, "Index, continued" if page else "Index")
        yield fixed(entry, pages.render("index.html", id=entry.id, title=entry.title, columns=columns))


def _refuse_repeats(entries: Iterable[Entry]) -> None:
    names = Counter(name for entry in entries for name in {entry.id, *entry.aliases})
    for name, count in names.items():
        if count > 1:
            raise CalculationError(f'Two sheets of the book are both named "{name}".')


def _grouped(leaves: list[Leaf]) -> Iterator[list[Leaf]]:
    """A chunk ends where a sheet's id says so, not after a count, so adding a member moves no other boundary.

    A series, such as a stack of columns, shares no chunk with others. Any sheet but a member's is a chunk by itself.
    """
    group: list[Leaf] = []
    for leaf, following in zip(leaves, [*leaves[1:], None], strict=True):
        group.append(leaf)
        if following is None or not _joins(leaf, following) or _is_complete(group):
            yield group
            group = []


def _joins(leaf: Leaf, following: Leaf) -> bool:
    alike = (leaf.entry.section, leaf.series) == (following.entry.section, following.series)
    return alike and not (leaf.entry.file or following.entry.file)


def _is_complete(group: list[Leaf]) -> bool:
    last = group[-1]
    if last.series:
        return len(group) == _LONGEST_SERIES
    usual = _CHUNK_LENGTHS.get(last.entry.section, 1)
    return zlib.crc32(last.entry.id.encode()) % usual == 0 or len(group) == 2 * usual


@cached
def _program_digest() -> str:
    """Of all that turns a sheet into pages, apart from the templates."""
    files = sorted([*PACKAGE.rglob("*.py"), *map(fonts.font_file, fonts.NAMES)], key=Path.as_posix)
    return digest(version("weasyprint").encode(), *(path.read_bytes() for path in files))


def _write(group: list[Leaf], pages: Pages, cache: Path) -> str:
    name = digest(*(part.encode() for part in (_program_digest(), pages.digest, *(leaf.digest for leaf in group))))
    if not is_rendered(cache, name):
        for suffix in ("pdf", "json"):
            (cache / f"{name}.{suffix}").unlink(missing_ok=True)
        write_whole(cache / f"{name}.html", pages.document([leaf.html() for leaf in group]))
        gc.collect(0)  # collection is paused while planning, and a long book's garbage would add up
    return name
