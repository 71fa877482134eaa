"""The engineer's notes and other programs' PDFs, and the warnings about what they and the input hold."""

from pathlib import Path, PurePosixPath

from calcbook.book import assets, fonts
from calcbook.book.leaves import Leaf, fixed
from calcbook.book.manifest import Entry
from calcbook.book.pages import Pages
from calcbook.model.notes import Notes
from calcbook.reading.project import Project
from calcbook.storage import encode


def attached(project: Project, folder: Path, pages: Pages, notes: Notes) -> list[Leaf]:
    leaves = []
    for number, insert in enumerate(project.book.inserts, 1):
        name, stem = f"insert:{number}", PurePosixPath(insert.file).stem
        if insert.is_pdf:
            from calcbook.book.inserts import archival_faults, open_pdf, unprinted_comments

            data = assets.read(folder, insert.file)
            with open_pdf(insert.file, data) as pdf:
                if count := unprinted_comments(data):
                    notes.warn(
                        "unprinted-comments",
                        f"{insert.file} has comments that do not print ({count}), so they are not in the book. "
                        "Flatten them into its pages to keep them.",
                    )
                if faults := archival_faults(pdf):
                    notes.warn(
                        "not-pdf-a",
                        f"{insert.file} has {' and '.join(faults)}, so this book is not marked as PDF/A. "
                        "Export that file as PDF/A.",
                    )
            leaves.append(Leaf(Entry(name, insert.section, insert.title or stem, file=insert.file)))
        else:
            from calcbook.book.notes import note

            title, body = note(folder, insert.file, insert.title, pages.style)
            html = pages.render("note.html", id=name, title=title or stem, body=body)
            leaves.append(fixed(Entry(name, insert.section, title or stem), html))
    return leaves


def warn_of_characters(project: Project, folder: Path, notes: Notes) -> None:
    texts = [assets.read_text(folder, insert.file) for insert in project.book.inserts if not insert.is_pdf]
    if missing := fonts.missing_characters("".join([encode(project.as_printed).decode(), *texts])):
        codes = ", ".join(f"U+{ord(character):04X}" for character in missing[:8]) + (" and more" if missing[8:] else "")
        notes.warn(
            "missing-characters",
            f"The book's fonts lack some characters of the input ({codes}). Each is printed as its code in brackets.",
        )
