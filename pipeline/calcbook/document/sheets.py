"""Sheets of blocks, and a step's share of the book."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from calcbook.document.checks import Checks
from calcbook.document.drawings import (
    BeamDiagram,
    Drawing,
    Plot,
)
from calcbook.document.text import Facts, Heading, Record, Rich, Table, Text
from calcbook.formula import Equation, Ref
from calcbook.model import Frozen
from calcbook.model.loads import FloodZone, LoadCase, SeismicFactors
from calcbook.model.notes import Override

Block = Heading | Text | Facts | Equation | Table | Checks | Drawing | Plot | BeamDiagram
Section = Literal[
    "Summary",
    "Design criteria",
    "Plans",
    "Snow and rain",
    "Wind",
    "Seismic",
    "Lateral distribution",
    "Tsunami",
    "Flood and soil",
    "Combinations",
    "Members",
    "Columns and walls",
    "Foundations",
    "Schedules",
    "Proof",
]


class Sheet(Record, frozen=True):
    """One entry of the contents. It starts a page and may run over several."""

    id: str
    section: Section
    title: str
    blocks: tuple[Block, ...]
    aliases: tuple[str, ...] = ()


class Criterion(Record, frozen=True):
    """A line of the design criteria, under a group such as "Wind"."""

    group: str
    name: Rich
    value: Rich
    clause: Ref | None = None


class Report(Record, frozen=True):
    """A step's share of the outputs. `results` is merged into results.json, so it alone is in the project's units."""

    results: dict[str, Any] = {}
    sheets: tuple[Sheet, ...] = ()
    criteria: tuple[Criterion, ...] = ()
    headlines: tuple[tuple[Rich, Rich], ...] = ()  # for the one-page summary
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    overrides: tuple[Override, ...] = ()
    not_covered: tuple[str, ...] = ()


@dataclass(frozen=True)
class LazySheet:
    """A sheet that is built only if no page is cached under its `digest`, which covers all the data that it prints."""

    id: str
    section: Section
    title: str
    aliases: tuple[str, ...]
    digest: str
    build: Callable[[], Sheet]
    series: str = ""  # shared by neighbors that one edit tends to change together


class Hazard(Frozen, frozen=True):
    """What every hazard step returns; a step with more to pass on adds fields in a subclass."""

    report: Report
    cases: tuple[LoadCase, ...] = ()
    seismic_factors: SeismicFactors | None = None
    flood_zone: FloodZone | None = None
    flat_roof_snow: float = 0  # pf, for the seismic weight
