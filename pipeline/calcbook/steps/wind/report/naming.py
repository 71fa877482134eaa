"""Names as the wind sheets print them: of levels, of zones, and of lines that are worked for several places."""

from collections.abc import Iterable, Mapping, Sequence

from msgspec.structs import replace

from calcbook.formula import Equation, Expr, Step, worked


def levels_text(names: Iterable[str]) -> str:
    first, *others = dict.fromkeys(names)
    return f"levels {', '.join([first, *others])}" if others else f"level {first}"


def roofs_text(names: Iterable[str]) -> str:
    """A roof that has its level's name, such as "2", is not mistaken for a zone."""
    return ", ".join(name if name[:3].isalpha() and len(name) > 2 else f"Roof {name}" for name in dict.fromkeys(names))


def primed(zone: str) -> str:
    return zone.replace("'", "′")


def worked_for(places: Mapping[Step, str], after: Sequence[Expr]) -> list[Equation]:
    """Each result, with the lines that are first worked for it, has its place at the end of its title."""
    equations, printed = [], list(after)
    for result, place in places.items():
        equations += [replace(one, title=f"{one.title}, {place}") for one in worked(result, after=printed)]
        printed.append(result)
    return equations
