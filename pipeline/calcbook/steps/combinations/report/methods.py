"""Which method a member's sheet works. It gives the other's results only, and none if the book shows one method."""

from collections.abc import Iterable

from calcbook.model import Member, Method
from calcbook.model.materials import MaterialKind

_WOOD: tuple[MaterialKind, ...] = (
    "sawn lumber",
    "glulam",
    "composite lumber",
    "wood I-joist",
    "cross-laminated timber",
)


def usual_method(members: Iterable[Member]) -> Method:
    """ASD if most of those whose material is known are wood."""
    kinds = [each.material.kind for each in members if each.material and each.material.kind != "unknown"]
    return "asd" if 2 * sum(kind in _WOOD for kind in kinds) > len(kinds) else "lrfd"


def method_for(member: Member, unknown: Method = "lrfd") -> Method:
    """For a book that asks for neither. `unknown` is for a member of no known material: its building's usual method."""
    return usual_method([member]) if member.material and member.material.kind != "unknown" else unknown


def other_than(method: Method) -> Method:
    return "asd" if method == "lrfd" else "lrfd"
