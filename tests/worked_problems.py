"""The projects under tests/cases, each with the values that it must give."""

import csv
from functools import reduce
from itertools import takewhile
from pathlib import Path

CASES = sorted(path.parent for path in (Path(__file__).parent / "cases").rglob("expected.csv"))


def expected_rows(case):
    with (case / "expected.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def look_up(results, key):
    """A dotted path, in which a number indexes a list."""
    return reduce(lambda held, part: held[int(part) if isinstance(held, list) else part], key.split("."), results)


def source_of(case):
    """The comment at the head of its project.toml."""
    lines = (case / "project.toml").read_text(encoding="utf-8").splitlines()
    return " ".join(line.removeprefix("#").strip() for line in takewhile(lambda line: line.startswith("#"), lines))
