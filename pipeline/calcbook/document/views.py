"""What the engineer asks a book to show. A report is written once, and holds the blocks of every view."""

from typing import Literal

from calcbook.model import Frozen, Method

Detail = Literal["governing", "typical", "full", "summary"]
When = Literal["brief", "full", "lrfd", "asd"]


class View(Frozen, frozen=True):
    """`members` are patterns, such as "Roof/J*", for members that are worked whatever the `detail`."""

    detail: Detail = "full"
    method: Method | None = None
    members: tuple[str, ...] = ()

    @property
    def is_brief(self) -> bool:
        return self.detail in ("governing", "summary")

    def shows(self, when: When | None) -> bool:
        if when in ("brief", "full"):
            return self.is_brief == (when == "brief")
        return when is None or self.method in (None, when)
