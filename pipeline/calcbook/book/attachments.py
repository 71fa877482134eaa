"""The engineer's notes and other programs' PDFs, and the warnings about what they and the input hold."""

from pathlib import Path, PurePosixPath

from calcbook.book import assets, fonts
from calcbook.book.leaves import Leaf, fixed
from calcbook.book.manifest import Entry
from calcbook.book.pages import Pages
from calcbook.model.notes import Notes
from calcbook.reading.project import Project
from calcbook.storage import encode

_MOST_LISTED = 8


def attached(project: Project, folder: Path, pages: Pages, notes: Notes) -> list[Leaf]:
    leaves = []
    for number, insert in enumerate(project.book.inserts, 1):
        name, stem = f"insert:{number}", PurePosixPath(insert.file).stem
        if insert.is_pdf:
            _warn_of_pdf(folder, insert.file, insert.title or stem, notes)
            leaves.append(Leaf(Entry(name, insert.section, insert.title or stem, file=insert.file)))
        else:
            from calcbook.book.notes import note

            title, body = note(folder, insert.file, insert.title, pages.style)
            html = pages.render("note.html", id=name, title=title or stem, body=body)
            leaves.append(fixed(Entry(name, insert.section, title or stem), html))
    return leaves


def _warn_of_pdf(folder: Path, file: str, title: str, notes: Notes) -> None:
    from calcbook.book.inserted.archival import DAMAGED
    from calcbook.book.inserted.objects import Loss
    from calcbook.book.inserts import archival_faults, flattened

    pdf, losses = flattened(file, assets.read(folder, file))
    with pdf:
        faults = archival_faults(pdf)
    losses |= {(Loss.DAMAGE, faults[DAMAGED])} if DAMAGED in faults else set()
    for loss in Loss:
        if pages := sorted(number for each, number in losses if each is loss):
            finding = f"The attachment “{title}” has {loss.value} ({_pages_text(pages)})."
            if loss is Loss.COMMENT:
                notes.warn("unprinted-comments", finding, f"Flatten them into the pages of {file} to keep them.")
            else:
                notes.warn("insert-not-as-shown", finding, f"Print {file} to a new PDF as it should look; insert that.")
    if faults:
        found = " and ".join(f"{fault} (first on its page {number})" for fault, number in faults.items())
        finding = f"The attachment “{title}” has {found}, so this book is not marked as PDF/A."
        notes.warn("not-pdf-a", finding, f"Export {file} as PDF/A.")


def _pages_text(pages: list[int]) -> str:
    more = f" and {len(pages) - _MOST_LISTED} more" if pages[_MOST_LISTED:] else ""
    return f"its page{'s' * (len(pages) > 1)} {', '.join(map(str, pages[:_MOST_LISTED]))}{more}"


def warn_of_characters(project: Project, folder: Path, notes: Notes) -> None:
    texts = [assets.read_text(folder, insert.file) for insert in project.book.inserts if not insert.is_pdf]
    if missing := fonts.missing_characters("".join([encode(project.as_printed).decode(), *texts])):
        codes = ", ".join(f"U+{ord(character):04X}" for character in missing[:_MOST_LISTED])
        codes += " and more" if missing[_MOST_LISTED:] else ""
        notes.warn(
            "missing-characters",
            f"The book's fonts lack some characters of the input ({codes}). Each is printed as its code in brackets.",
        )
