"""The plans: key, design, roof and tributary-area plans for each set of alike levels, then uplift and foundations."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from calcbook.book.plans.design import Rating, design_blocks
from calcbook.book.plans.floors import FloorPlan, floors_of, shared
from calcbook.book.plans.foundations import foundation_sheets
from calcbook.book.plans.key import key_blocks
from calcbook.book.plans.parts import Paper
from calcbook.book.plans.roofs import roof_blocks
from calcbook.book.plans.tributary import tributary_blocks
from calcbook.book.plans.uplift import uplift_sheets
from calcbook.document import LazySheet
from calcbook.document.lazy import lazy_sheet
from calcbook.model import Building, Level
from calcbook.model.checks import Verdict
from calcbook.model.load_path import LoadPath
from calcbook.model.plan.decks import roofs_on
from calcbook.reading.project import Project
from calcbook.steps.combinations.records import Combined
from calcbook.steps.footings.records import Outline


def plan_sheets(
    project: Project,
    load_path: LoadPath,
    combined: Combined,
    verdicts: Mapping[str, Verdict] | None = None,
    footings: Sequence[Outline] | None = None,
) -> list[LazySheet]:
    """Only the design, uplift and foundation plans depend on the size of any load."""
    building = project.building
    paper = Paper(building.grids_x, building.grids_y, project.basis.units)
    alike: dict[FloorPlan, list[str]] = defaultdict(list)
    floors = floors_of(building, project.framing, load_path)
    for name, floor in floors.items():
        alike[floor._replace(keys=())].append(name)
    sheets = []
    for names in alike.values():
        floor = shared([floors[name] for name in names])
        levels = [building.level(name) for name in names]
        heading = levels_text(names, [level.name for level in building.levels])
        ids = [f"plan:{name}" for name in names]
        sheets.append(lazy_sheet(ids, "Plans", f"Key plan, {heading}", key_blocks, floor, levels, paper))
        sheets += _design_sheets(floors, levels, building, verdicts or {}, paper)
        if levels[0].roofs:
            ids, roofs = [f"roofs:{name}" for name in names], roofs_on(building, levels[0])
            sheets.append(
                lazy_sheet(ids, "Plans", f"Roof plan, {heading}", roof_blocks, floor, levels[0], roofs, paper)
            )
        if floor.cells:
            ids, title = [f"tributary:{name}" for name in names], f"Tributary areas, {heading}"
            sheets.append(lazy_sheet(ids, "Plans", title, tributary_blocks, floor, levels[0], paper))
    return sheets + uplift_sheets(combined.uplift_plans, paper) + foundation_sheets(combined, paper, footings)


def _design_sheets(
    floors: Mapping[str, FloorPlan],
    levels: list[Level],
    building: Building,
    verdicts: Mapping[str, Verdict],
    paper: Paper,
) -> Iterator[LazySheet]:
    """Levels that share a key plan share this too, if their sections are the same."""
    alike: dict[tuple[tuple[str, str], ...], list[Level]] = defaultdict(list)
    for level in levels:
        own = ((piece.name, verdicts.get(f"{level.name}/{piece.name}")) for piece in floors[level.name].pieces)
        alike[tuple((name, verdict.section) for name, verdict in own if verdict)].append(level)
    for sections, group in alike.items():
        if sections:
            names = [level.name for level in group]
            rated = {
                name: (section, max(Rating.of(verdicts[f"{level}/{name}"]) for level in names))
                for name, section in sections
            }
            title = f"Design plan, {levels_text(names, [level.name for level in building.levels])}"
            ids = [f"design-plan:{name}" for name in names]
            floor = shared([floors[name] for name in names])
            yield lazy_sheet(ids, "Plans", title, design_blocks, floor, rated, group[0], paper, len(group) > 1)


def levels_text(names: list[str], every: list[str]) -> str:
    """Such as "levels 2 to 8, 10"."""
    runs: list[list[str]] = []
    for name in names:
        if runs and every.index(name) == every.index(runs[-1][-1]) + 1:
            runs[-1].append(name)
        else:
            runs.append([name])
    listed = ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)
    if not names[0][0].isdigit():
        return listed
    return f"level {listed}" if len(names) == 1 else f"levels {listed}"
