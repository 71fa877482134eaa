"""What surrounds the sheets on screen: the toolbar, the contents, the member's panel and the script's data."""

from html import escape
from itertools import groupby

import msgspec

from calcbook.book.manifest import Manifest
from calcbook.book.rich import anchor
from calcbook.book.web.members import Structure

_LONGEST_OPEN = 12  # sheets in a section that the contents list without being asked
_FOUNDATION_PLANS = ("foundation-plan", "footing-plan")
_LEGENDS = {
    "ratio": {
        "light": "to 0.5",
        "fair": "to 0.9",
        "full": "to 1.0",
        "fail": "FAILS",
        "unchecked": "not checked, or by others",
    },
    "change": {"changed": "changed or new", "same": "not changed"},
}

PANEL = '<aside id="panel" aria-label="Selected member" hidden></aside>\n'


def toolbar(structure: Structure) -> str:
    """Hidden until the script runs."""
    no_members = "" if structure.parts else "this book has no members"
    choices = [
        _choice("plain", "Plain"),
        _choice("ratio", "Ratio", "" if structure.is_designed else "no member is designed"),
        _choice("change", "Change", "" if structure.is_compared else "no previous revision"),
    ]
    legends = (
        f'<span class="legend" data-for="{name}">'
        + "".join(f'<span><i data-band="{band}"></i>{words}</span>' for band, words in bands.items())
        + "</span>"
        for name, bands in _LEGENDS.items()
    )
    return (
        '<header id="toolbar" hidden><button id="show-contents" aria-controls="sidebar">Contents</button>'
        '<div id="finder"><input id="search" type="search" role="combobox" aria-label="Find a mark" '
        'aria-controls="found" aria-expanded="false" autocomplete="off" spellcheck="false" '
        f'placeholder="{no_members.capitalize() or "Find a mark (press /)"}"{" disabled" * bool(no_members)}>'
        '<div id="found" role="listbox" hidden></div></div>'
        f'<div id="coloring" role="radiogroup" aria-label="Color plans by">Color plans: {"".join(choices)}</div>'
        f"{''.join(legends)}</header>\n"
    )


def _choice(value: str, label: str, lacking: str = "") -> str:
    state = " disabled" if lacking else " checked" * (value == "plain")
    why = f" <small>({lacking})</small>" if lacking else ""
    return f'<label><input type="radio" name="coloring" value="{value}" autocomplete="off"{state}>{label}{why}</label>'


def sidebar(manifest: Manifest) -> str:
    sections = []
    for section, entries in groupby(manifest.entries, lambda entry: entry.section):
        links = [f'<a href="#sheet-{anchor(entry.id)}">{escape(entry.title)}</a>' for entry in entries]
        state = " open" * (len(links) <= _LONGEST_OPEN)
        sections.append(f"<details{state}><summary>{escape(section)}</summary>{''.join(links)}</details>")
    return f'<nav id="sidebar" aria-label="Contents">{"".join(sections)}</nav>\n'


def script_data(structure: Structure, owners: dict[str, str]) -> str:
    """Each part's `sheet` is the id of the element that shows it, and `own` says that the sheet is named for it."""
    parts = msgspec.to_builtins(structure.parts)
    for part in parts:
        if name := next((name for name in part.pop("sheets") if name in owners), None):
            part |= {"sheet": f"sheet-{anchor(owners[name])}", "own": owners[name] == f"member:{part['key']}"}
    footed = sorted({f"sheet-{anchor(owners[name])}" for name in _FOUNDATION_PLANS if name in owners})
    text = msgspec.json.encode({"parts": parts, "foundationPlans": footed}).decode().replace("<", "\\u003c")
    return f'<script type="application/json" id="structure">{text}</script>\n'
