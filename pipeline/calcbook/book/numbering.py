"""The order of the sections, and the letters that number their sheets."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

OPENING = "General"
CLOSING = "Record"

# Neighbors with the same letters are numbered together, and in a brief book one runs on from the other.
PREFIXES = {
    OPENING: "G",
    "Changes": "CH",
    "Summary": "D",
    "Design criteria": "D",
    "Plans": "P",
    "Snow and rain": "SN",
    "Wind": "W",
    "Seismic": "EQ",
    "Lateral distribution": "L",
    "Tsunami": "TS",
    "Flood and soil": "FL",
    "Combinations": "M",
    "Members": "M",
    "Columns and walls": "C",
    "Foundations": "F",
    "Schedules": "SC",
    "Proof": "SC",
    "Appendix": "A",
    CLOSING: "R",
}
ORDER = {section: place for place, section in enumerate(PREFIXES)}


class Number(NamedTuple):
    prefix: str
    place: int

    def __str__(self) -> str:
        return f"{self.prefix}-{self.place}"


def sheet_numbers(sections: Iterable[str]) -> list[Number]:
    """Such as W-3, for each page from the section that heads it."""
    counts = Counter[str]()
    numbers = []
    for prefix in map(PREFIXES.__getitem__, sections):
        counts[prefix] += 1
        numbers.append(Number(prefix, counts[prefix]))
    return numbers
