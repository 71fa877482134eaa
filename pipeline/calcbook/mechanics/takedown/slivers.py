"""Rounded coordinates leave members a hair out of line, and slivers of deck that no one could check."""

from calcbook.mechanics.pieces import Piece
from calcbook.model.plan.tolerance import COINCIDE

_SHORT = COINCIDE / 2
_THIN = COINCIDE / 8
_SPECK = 0.02  # ft²
_MOST_SHARED = 1e-3  # of the whole area


def without_slivers(widths: dict[str, list[Piece]]) -> dict[str, list[Piece]]:
    """Tributary widths by member, with the same total area.

    A sliver joins the length beside it. One with nothing beside it is shared among all the members.
    """
    tidy = {key: _tidied(pieces) for key, pieces in widths.items()}
    kept = {key: [piece for piece in pieces if not _is_sliver(piece)] for key, pieces in tidy.items()}
    whole, left = (sum(piece.force for pieces in each.values() for piece in pieces) for each in (tidy, kept))
    if kept == tidy or not left or abs(whole - left) > _MOST_SHARED * abs(whole):
        return tidy
    return {key: [piece.times(whole / left) for piece in pieces] for key, pieces in kept.items() if pieces}


def _is_sliver(piece: Piece) -> bool:
    return abs(piece.force) < _SPECK or (piece.to > piece.at and max(map(abs, piece[2:])) < _THIN)


def _tidied(pieces: list[Piece]) -> list[Piece]:
    lines: list[Piece] = []
    for piece in (piece for piece in pieces if piece.to > piece.at):
        joined = _joined(lines[-1], piece) if lines and piece.at - lines[-1].to < _SHORT else None
        lines[-1:] = [joined] if joined else [*lines[-1:], piece]
    return [*map(_even, lines), *(piece for piece in pieces if piece.to == piece.at)]


def _joined(first: Piece, second: Piece) -> Piece | None:
    """The two as one with their area, if one is short or both are all but the same width."""
    longer, shorter = sorted((first, second), key=lambda piece: piece.at - piece.to)
    values = (*first[2:], *second[2:])
    if shorter.to - shorter.at >= _SHORT and max(values) - min(values) >= _THIN:
        return None
    shape = Piece(first.at, second.to, *longer[2:])
    more = (first.force + second.force - shape.force) / (shape.to - shape.at)
    return Piece(shape.at, shape.to, shape.value + more, shape.end_value + more)


def _even(piece: Piece) -> Piece:
    mean = (piece.value + piece.end_value) / 2
    return Piece(piece.at, piece.to, mean, mean) if abs(piece.value - piece.end_value) < _THIN else piece
