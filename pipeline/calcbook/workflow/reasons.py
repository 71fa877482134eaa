"""Why a step ran, from the difference between its key and its last one."""

FILE = "file:"

_WORDS = {
    "code": "calcbook's code",
    "libraries": "the installed libraries",
    "templates": "the templates",
    "files": "the input files",
    "project": "the input files",
    "project.basis": "the code, units or risk category",
    "project.building": "the levels, grids or area loads",
    "project.framing": "the members",
    "project.layout": "the members",
    "project.effects": "the given effects",
    "project.notes": "the input warnings",
}


def why(before: dict[str, str] | None, now: dict[str, str]) -> str:
    if before is None:
        return "first build"
    changed = list(dict.fromkeys(_word(name) for name in now | before if before.get(name) != now.get(name)))
    if not changed:
        return "its stored work was unfinished or damaged"
    *most, last = changed
    return f"{', '.join(most)}{' and ' if most else ''}{last} changed"


def _word(name: str) -> str:
    if name in _WORDS:
        return _WORDS[name]
    if name.startswith("project."):
        return f"[{name.removeprefix('project.')}]"
    return name.removeprefix(FILE) if name.startswith(FILE) else name.partition(".")[0]
