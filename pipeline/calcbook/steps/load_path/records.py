"""What the load path step hands on."""

from typing import Literal

from calcbook.document import Report
from calcbook.model import Frozen
from calcbook.model.load_path import Cell, Support


class LoadPath(Frozen, frozen=True):
    report: Report
    order: tuple[str, ...]  # member keys, each before those that carry it
    supports: dict[str, tuple[Support, ...]]
    cells: tuple[Cell, ...]
    slab_edges: dict[str, Literal["edge", "corner"]] = {}  # members with a cantilever slab, for KLL
    piers: dict[str, tuple[tuple[float, float], ...]] = {}  # of each wall with headers, the lengths between them
    headers: dict[str, tuple[Support, ...]] = {}  # of each such wall, the lengths of its top that are on a header
