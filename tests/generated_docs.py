"""The tables of docs/keys.md, clauses.md and validation.md. Run this file to rewrite them and the JSON Schema."""

import importlib
import pkgutil
from collections import defaultdict
from pathlib import Path

import calcbook.standards
from builder import results_of
from calcbook.reading.settings.root import json_schema
from calcbook.standards.clauses import Clause
from calcbook.units import number_text
from key_reference import key_tables
from worked_problems import CASES, expected_rows, look_up, source_of

DOCS = Path(__file__).parents[1] / "docs"
MARKER = "<!-- The rest is written by tests/generated_docs.py -->\n"
SUBJECTS = {
    "combinations": "Combinations",
    "dead": "Dead and live loads",
    "occupancies": "Dead and live loads",
    "live": "Dead and live loads",
    **{name: name.capitalize() for name in ("snow", "rain", "wind", "seismic", "tsunami", "flood", "soil")},
}
STANDARDS = {
    "aci318": "Footings: ACI",
    "aisc360": "Steel: AISC",
    "ibc": "Deflection: IBC",
    "nds": "Wood: NDS",
    "sdpws": "Shear walls: SDPWS",
    "sji": "Joists: SJI",
}


def _subject(module):
    """ASCE 7 goes by chapter, and any other standard by its name."""
    standard, *rest = module.removeprefix("calcbook.standards.").split(".")
    if standard != "asce7":
        return STANDARDS[standard]
    chapter = rest[0].partition("_")[0]
    return SUBJECTS.get(chapter, chapter.capitalize())


def clause_tables():
    by_subject = defaultdict(dict, {subject: {} for subject in SUBJECTS.values()})
    modules = [each.name for each in pkgutil.walk_packages(calcbook.standards.__path__, "calcbook.standards.")]
    for module in sorted(modules, key=lambda name: ".asce7" not in name):
        for value in vars(importlib.import_module(module)).values():
            for each in value.values() if isinstance(value, dict) else [value]:
                if isinstance(each, Clause) and (".asce7" in module or each.publisher != "ASCE"):
                    by_subject[_subject(module)][each] = None
    lines = []
    for subject, clauses in by_subject.items():
        editions = [edition for edition, _ in next(iter(clauses)).references]
        lines += [
            "",
            f"## {subject}",
            "",
            f"| Provision | {' | '.join(editions)} |",
            "|---" * (1 + len(editions)) + "|",
        ]
        for clause in clauses:
            references = [(clause.reference(edition) or "–").replace("*", " †") for edition in editions]
            lines.append(f"| {clause.title} | {' | '.join(references)} |")
    return lines


def case_rows(case, results):
    name = f"[{case.name}](../tests/cases/{case.parent.name}/{case.name})"
    for row in (row for row in expected_rows(case) if row["key"] != "!warned"):
        pair = [row["value"], look_up(results, row["key"])]
        if row["tolerance"]:
            pair = [number_text(float(value), 5) for value in pair]
            pair[0] = {"min": "≥ ", "max": "≤ "}.get(row["tolerance"], "") + pair[0]
        yield f"| {name} | `{row['key']}` | {' | '.join(pair)} | {row['note']} |"
        name = ""


def validation_tables():
    lines = []
    for group in dict.fromkeys(case.parent for case in CASES):
        lines += ["", f"## {group.name.capitalize()}", ""]
        lines += ["| Problem | Result | Expected | calcbook | Note |", "|---|---|--:|--:|---|"]
        lines += [line for case in CASES if case.parent == group for line in case_rows(case, results_of(case))]
        if group.name == "published":
            lines += ["", "| Problem | Source |", "|---|---|"]
            lines += [f"| {case.name} | {source_of(case)} |" for case in CASES if case.parent == group]
    return lines


PAGES = {"keys.md": key_tables, "clauses.md": clause_tables, "validation.md": validation_tables}


def current_text(name):
    opening = (DOCS / name).read_text(encoding="utf-8").partition(MARKER)[0]
    return opening + MARKER + "\n".join(PAGES[name]()) + "\n"


if __name__ == "__main__":
    for page in PAGES:
        (DOCS / page).write_text(current_text(page), encoding="utf-8")
    (DOCS / "project.schema.json").write_text(json_schema(), encoding="utf-8")
