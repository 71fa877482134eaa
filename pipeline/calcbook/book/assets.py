"""The project's own images, fonts and style sheet, put inside the page."""

import base64
from io import BytesIO
from pathlib import Path, PurePosixPath

from calcbook.reading.book_files import read, read_text, refusal, replace_urls, resolve, template_files

__all__ = ["data_url", "embedded", "read", "read_text", "refusal", "style_sheet", "template_files"]

_FONT_SUFFIXES = (".ttf", ".otf", ".woff", ".woff2")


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


def style_sheet(folder: Path, name: str) -> str:
    """With its images and fonts inside it, and nothing that could close the element that holds it."""
    css = replace_urls(folder, name, lambda url: f'url("{embedded(folder, resolve(url, name), name)}")')
    return css.replace("</", "<\\/")
