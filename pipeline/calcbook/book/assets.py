"""The project's own images, style sheet and templates. All are read here, and only from inside its folder."""

import base64
import posixpath
import re
from collections.abc import Callable
from contextlib import suppress
from io import BytesIO
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING
from urllib.parse import unquote

from calcbook.errors import InputError, Place, Problem

if TYPE_CHECKING:
    from calcbook.reading.settings.book import BookSettings

_FONT_SUFFIXES = (".ttf", ".otf", ".woff", ".woff2")
_CSS_COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
_CSS_URL = re.compile(r"""url\(\s*(["']?)(.*?)\1\s*\)""", re.IGNORECASE)


def refusal(file: str, message: str, remedy: str, value: str | None = None) -> InputError:
    return InputError([Problem(message, Place(file), value, remedy)])


def read(folder: Path, name: str, named_in: str = "project.toml") -> bytes:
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


def data_url(media_type: str, data: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


def embedded(folder: Path, name: str, named_in: str = "project.toml") -> str:
    """An image or a font as a data URL."""
    data, suffix = read(folder, name, named_in), PurePosixPath(name).suffix.lower()
    if suffix in _FONT_SUFFIXES:
        return data_url(f"font/{suffix[1:]}", data)
    if suffix == ".svg":
        return data_url("image/svg+xml", data)
    from PIL import Image

    try:
        with Image.open(BytesIO(data), formats=("PNG", "JPEG", "GIF", "BMP", "WEBP")) as image:
            image.load()
            if image.format in ("PNG", "JPEG") and image.mode != "CMYK":
                return data_url(f"image/{image.format.lower()}", data)
            converted = BytesIO()  # the book's color profile is RGB
            image.convert("RGBA" if image.has_transparency_data else "RGB").save(converted, "PNG")
            return data_url("image/png", converted.getvalue())
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        raise refusal(name, "This is not an image that can be read", "Save it as PNG, JPEG or SVG.") from error


def _style_sheet(folder: Path, name: str, replace: Callable[[str], str]) -> str:
    css = _CSS_COMMENT.sub("", read_text(folder, name))
    if "@import" in css.lower():
        raise refusal(name, "A style sheet may not import another", "Paste the other's rules into this one.")
    return _CSS_URL.sub(lambda url: url[0] if url[2].startswith("data:") else replace(resolve(url[2], name)), css)


def style_sheet(folder: Path, name: str) -> str:
    """With its images and fonts inside it, and nothing that could close the element that holds it."""
    return _style_sheet(folder, name, lambda file: f'url("{embedded(folder, file, name)}")').replace("</", "<\\/")


def template_files(folder: Path, templates: str) -> list[str]:
    paths = (folder / templates).glob("*")
    return sorted(f"{templates}/{path.name}" for path in paths if path.is_file() and not path.name.startswith("."))


def indirect_files(folder: Path, settings: "BookSettings") -> list[str]:
    """Templates, and what notes and the style sheet refer to. Faults among them are reported when the book is made."""
    from calcbook.book.notes import image_files

    found = template_files(folder, settings.templates) if settings.templates else []

    def collect(name: str) -> str:
        found.append(name)
        return name

    with suppress(InputError):
        if settings.css:
            _style_sheet(folder, settings.css, collect)
    for insert in settings.inserts:
        with suppress(InputError):
            found += [] if insert.is_pdf else image_files(folder, insert.file)
    return [name for name in found if (folder / name).is_file()]
