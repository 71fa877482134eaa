"""The plans: framing for each set of like levels, then roofs, tributary areas, uplift and foundations."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from calcbook.book.paper import PAPERS
from calcbook.book.plans.callouts import Callout
from calcbook.book.plans.floors import FloorPlan, floors_of, shared
from calcbook.book.plans.foundations import foundation_sheets
from calcbook.book.plans.framing import framing_blocks
from calcbook.book.plans.notes import legend, level_notes, size_notes
from calcbook.book.plans.paper import Paper
from calcbook.book.plans.parts import extent
from calcbook.book.plans.roofs import roof_blocks, roof_plans
from calcbook.book.plans.tributary import paired_blocks, tributary_blocks
from calcbook.book.plans.uplift import uplift_sheets
from calcbook.document import LazySheet, Path, Text, marks
from calcbook.document.lazy import lazy_sheet
from calcbook.model.checks import Verdict
from calcbook.model.load_path import LoadPath
from calcbook.model.loads import LoadCase
from calcbook.reading.project import Project
from calcbook.steps.combinations.records import Combined
from calcbook.steps.footings.records import Outline
from calcbook.steps.frames.records import LoadedFrame

# The most that a brief book sets on half a page: a framing plan's labels, a tributary plan's, and a roof's drifts.
_FEW_LABELS, _FEW_FOR_TRIBUTARY, _FEW_DRIFTS = 13, 130, 10
_FEW_FOR_SMALL = 50  # labels, on a tributary plan that stands beside another


def plan_sheets(
    project: Project,
    load_path: LoadPath,
    combined: Combined,
    verdicts: Mapping[str, Verdict] | None = None,
    footings: Sequence[Outline] | None = None,
    *,
    frames: Mapping[str, LoadedFrame] | None = None,
    snow: Sequence[LoadCase] | None = None,
) -> list[LazySheet]:
    """Each sheet is handed only what it prints, so that no other edit draws it again."""
    floors = floors_of(project.building, project.framing, load_path, frames)
    plans, view = _Plans(project, floors, verdicts or {}), project.book.view
    return [
        *plans.framing(),
        *plans.roofs(snow or ()),
        *plans.tributary(),
        *uplift_sheets(combined.uplift_plans, plans.paper, view),
        *foundation_sheets(combined, footings or (), plans.paper, view),
    ]


def _paper(project: Project, floors: Mapping[str, FloorPlan]) -> Paper:
    """Only the plans of a long building turn."""
    building, system = project.building, project.basis.units
    page = PAPERS[project.book.paper or ("Letter" if system == "US" else "A4")]
    paper = Paper(building.grids_x, building.grids_y, system, page.text_width, page.text_height)
    ends = tuple(end for floor in floors.values() for piece in floor.pieces for end in (piece.start, piece.end))
    return paper._replace(may_turn=bool(ends) and paper.gains_by_turning(extent([Path(ends)])))


def _labels(floor: FloorPlan) -> int:
    return len({piece.field or piece.name for piece in floor.pieces}) + len(floor.equipment) + len(floor.frames)


class _Plans:
    def __init__(self, project: Project, floors: Mapping[str, FloorPlan], verdicts: Mapping[str, Verdict]) -> None:
        self.building, self.floors, self.verdicts = project.building, floors, verdicts
        self.is_brief, self.paper = project.book.view.is_brief, _paper(project, floors)
        self.typed = {member.key: member.section for member in project.framing.members}
        like: dict[FloorPlan, list[str]] = defaultdict(list)
        for name, floor in floors.items():
            like[floor._replace(keys=())].append(name)
        self.sets = list(like.values())

    def _heading(self, names: list[str]) -> str:
        return levels_text(names, [level.name for level in self.building.levels])

    def _callout(self, key: str, *, rated: bool) -> Callout:
        verdict = self.verdicts.get(key) if rated else None
        return (
            Callout.rated(verdict, self.typed[key], with_ratio=not self.is_brief)
            if verdict
            else Callout(self.typed[key])
        )

    def _callouts(self, floor: FloorPlan, *, rated: bool) -> list[Callout]:
        return [
            Callout.of_levels([self._callout(key, rated=rated) for key in keys.split("\n")])
            for keys in floor.keys[: len(floor.pieces)]
        ]

    def framing(self) -> Iterator[LazySheet]:
        """A brief book has one plan for each set of levels, and its legend once."""
        for names in self.sets:
            floor = shared([self.floors[name] for name in names])
            notes = list(level_notes(floor, [self.building.level(name) for name in names], self.paper.system))
            ids = [f"plan:{name}" for name in names]
            if self.is_brief:
                ids += [f"design-plan:{name}" for name in names if self.verdicts]
                notes += [legend(list(self.floors.values()))] if names is self.sets[0] else []
                yield self._framing_sheet(ids, "Framing plan", names, floor, notes, rated=True)
            else:
                yield self._framing_sheet(ids, "Key plan", names, floor, [*notes, legend([floor])], rated=False)
                yield from self._design_sheets(names)

    def _design_sheets(self, names: list[str]) -> Iterator[LazySheet]:
        """Levels that share a key plan share this too, if their sections are the same."""
        like: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for name in names:
            callouts = self._callouts(self.floors[name], rated=True)
            if any(each.pen for each in callouts):
                like[tuple(each.size for each in callouts)].append(name)
        for group in like.values():
            floor = shared([self.floors[name] for name in group])._replace(decks=(), equipment=(), frames=())
            ids = [f"design-plan:{name}" for name in group]
            yield self._framing_sheet(ids, "Design plan", group, floor, [], rated=True)

    def _framing_sheet(
        self, ids: list[str], kind: str, names: list[str], floor: FloorPlan, notes: list[Text], *, rated: bool
    ) -> LazySheet:
        callouts = self._callouts(floor, rated=rated)
        is_whole = not self.is_brief or not self._shares_a_page(names)
        notes = [*notes, *size_notes(callouts, several=len(names) > 1)]
        data = floor._replace(cells=()), callouts, notes, self.paper if is_whole else self.paper.half()
        return lazy_sheet(ids, "Plans", f"{kind}, {self._heading(names)}", framing_blocks, *data, whole_page=is_whole)

    def _shares_a_page(self, names: list[str]) -> bool:
        """A simple plan does, if it is next to another or to the small plans that follow the last."""
        simple = [False, *(_labels(self.floors[each[0]]) <= _FEW_LABELS for each in self.sets), True]
        before, own, after = simple[self.sets.index(names) :][:3]
        return own and (before or after)

    def roofs(self, snow: Sequence[LoadCase]) -> Iterator[LazySheet]:
        for level, roof in roof_plans(self.building, snow, self.paper.system):
            is_whole = not self.is_brief or len(roof.drifts) > _FEW_DRIFTS
            title, paper = f"Roof plan, {self._heading([level.name])}", self.paper if is_whole else self.paper.half()
            yield lazy_sheet([f"roofs:{level.name}"], "Plans", title, roof_blocks, roof, paper, whole_page=is_whole)

    def tributary(self) -> Iterator[LazySheet]:
        """A brief book sets the simpler ones two abreast, and explains them once."""
        bare = {name: floor._replace(equipment=(), frames=(), keys=()) for name, floor in self.floors.items()}
        sheets: list[list[list[str]]] = []
        for names in (names for names in self.sets if bare[names[0]].cells):
            if sheets and len(sheets[-1]) == 1 and all(self._is_small(each) for each in (*sheets[-1], names)):
                sheets[-1].append(names)
            else:
                sheets.append([names])
        for sets in sheets:
            names = [level.name for level in self.building.levels if any(level.name in each for each in sets)]
            ids, title = [f"tributary:{name}" for name in names], f"Tributary areas, {self._heading(names)}"
            explained = not self.is_brief or sets is sheets[0]
            if len(sets) == 2:
                pair = [(self._heading(each), bare[each[0]]) for each in sets]
                yield lazy_sheet(ids, "Plans", title, paired_blocks, pair, explained, self.paper)
            else:
                is_whole = not self.is_brief or _labels(bare[names[0]]) > _FEW_FOR_TRIBUTARY
                data = bare[names[0]], explained, self.paper if is_whole else self.paper.half()._replace(share="small")
                yield lazy_sheet(ids, "Plans", title, tributary_blocks, *data, whole_page=is_whole)

    def _is_small(self, names: list[str]) -> bool:
        return self.is_brief and _labels(self.floors[names[0]]) <= _FEW_FOR_SMALL


def levels_text(names: list[str], every: list[str]) -> str:
    """Such as "levels 2 to 8, 10"."""
    listed = marks.levels_text(names, every)
    if not names[0][0].isdigit():
        return listed
    return f"level {listed}" if len(names) == 1 else f"levels {listed}"
