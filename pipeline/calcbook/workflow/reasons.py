"""Why a step runs, in an engineer's words."""

import re

from calcbook.workflow.step_files import FILE

FIRST = "first build"
FORCED = "asked for"
DAMAGED = "its stored work was unfinished or damaged"

_WORDS = {
    "code": "calcbook's code",
    "libraries": "the installed libraries",
    "templates": "the templates",
    "files": "the input files",
    "project": "the input files",
    "previous": "the previous revision's archive",
    "project.basis": "the code, units or risk category",
    "project.building": "the levels, grids or area loads",
    "project.framing": "the members",
    "project.layout": "the members",
    "project.effects": "the given effects",
    "project.notes": "the input warnings",
}


def what_changed(before: dict[str, str], now: dict[str, str]) -> str:
    """From the digests that a step's file was made from, and the present ones. Empty if they agree."""
    changed = list(dict.fromkeys(_word(name) for name in now | before if before.get(name) != now.get(name)))
    if not changed:
        return ""
    *most, last = changed
    return f"{', '.join(most)}{' and ' if most else ''}{last} changed"


def _word(name: str) -> str:
    if name in _WORDS:
        return _WORDS[name]
    if name.startswith("project."):
        return f"[{name.removeprefix('project.')}]"
    return name.removeprefix(FILE) if name.startswith(FILE) else re.split("[.:]", name)[0]
