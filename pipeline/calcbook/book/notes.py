"""The engineer's own notes, from Markdown to HTML."""

from base64 import b64decode
from pathlib import Path
from urllib.parse import unquote, unquote_to_bytes

from markdown_it.token import Token
from markupsafe import Markup

from calcbook.book.assets import embedded, raster
from calcbook.book.note_tables import fit_tables
from calcbook.book.rich import Style, anchor
from calcbook.errors import InputError
from calcbook.reading.book_files import read_text, refusal, resolve
from calcbook.reading.markdown import MARKDOWN, images, inline


def _link_sheets(tokens: list[Token], style: Style) -> None:
    """A link to `sheet:ID` gets that sheet's number, and one to a file, which no reader could follow, is plain text."""
    closing = ""
    for token in inline(tokens):
        if token.type == "link_open":
            scheme, _, target = str(token.attrs["href"]).partition(":")
            closing = {"sheet": f"{style.slot}</a>", "http": "</a>", "https": "</a>", "mailto": "</a>"}.get(scheme, "")
            if scheme == "sheet":
                token.attrs = {"href": f"sheet:{anchor(unquote(target))}"}
            token.hidden = not closing
        elif token.type == "link_close":
            token.type, token.content = "html_inline", closing


def _held_image(url: str, name: str) -> str:
    """One that an editor pasted into the note itself."""
    kind, _, data = url.partition(",")
    try:
        return raster(b64decode(unquote(data)) if kind.endswith(";base64") else unquote_to_bytes(data), name)
    except (ValueError, InputError) as error:
        raise refusal(name, "An image that is pasted into this note cannot be read", "Paste it again.") from error


def note(folder: Path, name: str, title: str, style: Style) -> tuple[str, Markup]:
    """Its title and its body. Unless another is given, a heading that opens the note is its title."""
    tokens = MARKDOWN.parse(read_text(folder, name))
    if tokens and tokens[0].type == "heading_open":
        heading = "".join(child.content for child in tokens[1].children or ())
        if title in ("", heading):
            title, tokens = heading, tokens[3:]
    for token in tokens:
        if token.tag == "h1":
            token.tag = "h2"
        elif token.type == "ordered_list_open" and "start" in token.attrs:  # WeasyPrint ignores the attribute
            token.attrs["style"] = f"counter-reset: list-item {int(token.attrs['start']) - 1}"
    fit_tables(tokens, name, style.width)
    for token in inline(tokens):
        if token.type == "image" and (url := str(token.attrs["src"])).startswith("data:"):
            token.attrs["src"] = _held_image(url, name)
    for token, url in images(tokens):
        token.attrs["src"] = embedded(folder, resolve(url, name), name)
    _link_sheets(tokens, style)
    return title, Markup(MARKDOWN.renderer.render(tokens, MARKDOWN.options, {}))
