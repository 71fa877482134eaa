"""The bays and stories of a regular frame."""

from string import ascii_uppercase
from typing import Literal, NamedTuple

METER = 1 / 0.3048
MOST_BAYS = len(ascii_uppercase) - 1
MOST_STORIES = 100


class Layout(NamedTuple):
    """Lengths are in feet, and are written out in `unit`."""

    bays_x: int
    bays_y: int
    bay_x: float
    bay_y: float
    stories: int
    story_height: float
    unit: Literal["ft", "m"]

    @property
    def letters(self) -> list[str]:
        return list(ascii_uppercase[: self.bays_x + 1])

    @property
    def numbers(self) -> list[str]:
        return [str(n + 1) for n in range(self.bays_y + 1)]

    @property
    def levels(self) -> list[str]:
        return [*(str(n) for n in range(2, self.stories + 1)), "Roof"]

    @property
    def floors(self) -> str:
        """The levels under the roof, as a schedule writes them; empty for a single story."""
        return _range(self.levels[:-1])

    @property
    def every_level(self) -> str:
        return _range(self.levels)

    def text(self, length: float) -> str:
        number = length / METER if self.unit == "m" else length
        return f"{number:.4f}".rstrip("0").rstrip(".") + f" {self.unit}"


def _range(levels: list[str]) -> str:
    return f"{levels[0]}..{levels[-1]}" if len(levels) > 1 else "".join(levels)
