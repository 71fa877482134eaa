"""Fonts that a firm's styles would take from the machine. Judged from the text, so every machine warns alike."""

import re
from collections.abc import Iterator
from pathlib import Path

from calcbook.book import assets
from calcbook.book.fonts import MATH, SANS
from calcbook.model.notes import Notes
from calcbook.reading.settings.book import BookSettings

_COMMENT = re.compile(r"/\*.*?\*/|\{#.*?#\}|<!--.*?-->", re.DOTALL)
_TEMPLATE_STYLE = re.compile(r"""<style[^>]*>(.*?)</style>|\bstyle=(?:"([^"]*)"|'([^']*)')""", re.DOTALL)
_FACE = re.compile(r"@font-face\s*\{([^}]*)\}", re.IGNORECASE)
_DECLARATION = re.compile(r"(?<![\w.#-])font(-family)?\s*:\s*([^;{}!]+)", re.IGNORECASE)
_VARIABLE = re.compile(r"(--[\w-]+)\s*:\s*([^;{}!]+)")
_REFERENCE = re.compile(r"var\(\s*(--[\w-]+)\s*(?:,([^)]*))?\)")
# What comes before the families in `font: bold 9pt/1.2 Arial`.
_TO_SIZE = re.compile(r"^.*?(?:\d(?:[a-z]+|%)|\b(?:small|medium|large)\w*)(?:\s*/\s*\S+)?\s+", re.IGNORECASE)
_SAFE = {name.casefold() for name in (SANS, MATH, "inherit", "unset")}


def warn_of_machine_fonts(folder: Path, settings: BookSettings, notes: Notes) -> None:
    styles = dict(_styles(folder, settings))
    everything = ";".join(styles.values())
    faces = (face for face in _FACE.findall(everything) if "local(" not in face.lower())
    shipped = {_families(found[2])[0].casefold() for face in faces for found in _DECLARATION.finditer(face)}
    variables = dict(_VARIABLE.findall(everything))
    for file, css in styles.items():
        for family in dict.fromkeys(_wanted(_FACE.sub("", css), variables)):
            if family.casefold() not in shipped:
                finding = f'The font "{family}" is not part of the project, so a rebuilt book may look different.'
                notes.warn("machine-font", finding, _advice(file, family))


def _advice(file: str, family: str) -> str:
    return (
        f"{file} names it. Copy the font's file into the project folder, and add to the style sheet: "
        f'@font-face {{ font-family: "{family if family[0].isupper() else "Firm"}"; src: url("FILE.ttf") }}'
        + ("" if family[0].isupper() else f', then write "Firm" in place of {family}.')
    )


def _styles(folder: Path, settings: BookSettings) -> Iterator[tuple[str, str]]:
    if settings.css:
        yield settings.css, _COMMENT.sub("", assets.read_text(folder, settings.css))
    for file in assets.template_files(folder, settings.templates) if settings.templates else ():
        if file.endswith(".html"):
            found = _TEMPLATE_STYLE.findall(_COMMENT.sub("", assets.read_text(folder, file)))
            yield file, ";".join(map("".join, found))


def _families(value: str) -> list[str]:
    return [" ".join(name.strip().strip("\"'").split()) for name in value.split(",")]


def _wanted(css: str, variables: dict[str, str]) -> Iterator[str]:
    """Each list of families as far as the book's own, which have every character that is printed."""
    for longhand, typed in _DECLARATION.findall(css):
        value = _REFERENCE.sub(lambda found: variables.get(found[1], found[2] or ""), typed).strip()
        for family in filter(None, _families(value if longhand else _TO_SIZE.sub("", value))):
            if family.casefold() in _SAFE:
                break
            yield family
