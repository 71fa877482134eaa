"""What bears on what, and which deck goes where."""

from calcbook.model import Frozen, Point, Ring


class Support(Frozen, frozen=True):
    """From `at` to `to` along a member, it rests on `carrier` from `there` to `there_to`; a point has equal ends.

    `carrier` is a member's key, FOUNDATION, or empty for a stated member that ends where it is.
    """

    carrier: str
    at: float = 0
    to: float = 0
    there: float = 0
    there_to: float = 0
    share: float = 1  # less where walls meet under it

    def on_carrier(self, place: float) -> float:
        """Where along the carrier this place along the member comes down."""
        if self.at == self.to:
            return self.there
        part = min(max((place - self.at) / (self.to - self.at), 0), 1)
        return self.there + (self.there_to - self.there) * part


class Cell(Frozen, frozen=True):
    """A piece of deck with one way to its supports: strips along `direction`, a unit vector.

    With two carriers each strip is a lever between them, which covers a span and a cantilever alike.
    With one it takes all: along its length, or at the distance `at` along it.
    """

    level: str
    outline: Ring
    direction: Point
    carriers: tuple[str, ...]
    at: float | None = None
    overhangs: bool = False  # it lies past its first carrier
    patterned: bool = False  # what its live load takes off the second carrier may be absent
