"""The Markdown of the engineer's own notes. HTML in a note is text like any other."""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

_OPERATOR = re.compile(r"""(?:(?<=[^\W_])|(?<=[)\]%°'"′″]))\*+(?=[^\W_]|[(√]|[-−+.]\d)""")


def _operator(state: StateInline, silent: bool) -> bool:
    """An asterisk between operands multiplies. CommonMark would print 2*3*4 as 234."""
    found = _OPERATOR.match(state.src, state.pos, state.posMax)
    # After an opening quote, as in "*word*", it starts emphasis.
    if not found or (state.src[state.pos - 1] in "'\"" and not state.src[: state.pos - 1][-1:].isalnum()):
        return False
    if not silent:
        state.pending += found[0]
    state.pos = found.end()
    return True


MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])
MARKDOWN.inline.ruler.before("emphasis", "operator", _operator)


def inline(tokens: list[Token]) -> Iterator[Token]:
    return (child for token in tokens for child in token.children or ())


def images(tokens: list[Token]) -> Iterator[tuple[Token, str]]:
    """Each image that is not held in the note itself, with its address."""
    for token in inline(tokens):
        if token.type == "image" and not (url := str(token.attrs["src"])).startswith("data:"):
            yield token, url
