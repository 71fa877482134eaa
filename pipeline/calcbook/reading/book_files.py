"""The files that only the book opens, and only from inside the project folder.

The book reaches a file through the same functions that list it here, so the list cannot miss one.
"""

import errno
import posixpath
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

from calcbook.errors import InputError, Place, Problem

_CSS_COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
_CSS_URL = re.compile(r"""url\(\s*(["']?)(.*?)\1\s*\)""", re.IGNORECASE)


def refusal(file: str, message: str, remedy: str, value: str | None = None) -> InputError:
    return InputError([Problem(message, Place(file), value, remedy)])


def read(folder: Path, name: str, named_in: str = "project.toml") -> bytes:
    if not _is_a_name(folder, name):
        raise refusal(named_in, "This is not a file's name", "Check it.", ascii(name[:80]))
    path = (folder / name).resolve()
    if not path.is_relative_to(folder.resolve()):
        raise refusal(named_in, "A file lies outside the project folder", "Copy it into the folder.", name)
    if not path.is_file():
        raise refusal(named_in, "There is no such file in the project folder", "Check its name.", name)
    return path.read_bytes()


def read_text(folder: Path, name: str) -> str:
    data = read(folder, name)
    try:
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def resolve(url: str, named_in: str) -> str:
    """The project's name for a file that a note or a style sheet refers to."""
    name = posixpath.normpath(posixpath.join(posixpath.dirname(named_in), unquote(url).replace("\\", "/")))
    if re.match(r"[A-Za-z][\w+.-]*:", url) or name.split("/")[0] in ("", "..", "build"):
        remedy = "Copy it into the project folder, and give its path from this file."
        raise refusal(named_in, "The book reads nothing from outside the project's own files", remedy, url)
    return name


def replace_urls(folder: Path, name: str, replace: Callable[[str], str]) -> str:
    """A style sheet, with what `replace` makes of each address in place of its `url()`."""
    css = _CSS_COMMENT.sub("", read_text(folder, name))
    if "@import" in css.lower():
        raise refusal(name, "A style sheet may not import another", "Paste the other's rules into this one.")
    return _CSS_URL.sub(lambda url: url[0] if url[2].startswith("data:") else replace(url[2]), css)


def template_files(folder: Path, templates: str) -> list[str]:
    """A template can include only another template, so these lead to no other file."""
    paths = (folder / templates).glob("*")
    return sorted(f"{templates}/{path.name}" for path in paths if path.is_file() and not path.name.startswith("."))


def style_sheet_files(folder: Path, name: str) -> list[str]:
    """Its images and fonts, present or absent. A fault in it is reported when the book is made."""
    urls: list[str] = []

    def collect(url: str) -> str:
        urls.append(url)
        return url

    with suppress(InputError):
        replace_urls(folder, name, collect)
    return list(_files_at(folder, urls, name))


def note_files(folder: Path, name: str) -> list[str]:
    """Its images, present or absent. A fault in it is reported when the book is made."""
    from calcbook.reading.markdown import MARKDOWN, images  # here, because most projects have no note

    try:
        tokens = MARKDOWN.parse(read_text(folder, name))
    except InputError:
        return []
    return list(_files_at(folder, (url for _, url in images(tokens)), name))


def _files_at(folder: Path, urls: Iterable[str], named_in: str) -> Iterator[str]:
    for url in urls:
        with suppress(InputError):
            if _is_a_name(folder, name := resolve(url, named_in)):
                yield name


def _is_a_name(folder: Path, name: str) -> bool:
    """Whether this system could have such a file."""
    try:
        (folder / name).lstat()
    except ValueError:
        return False
    except OSError as error:
        return error.errno not in (errno.ENAMETOOLONG, errno.EINVAL)
    return True
