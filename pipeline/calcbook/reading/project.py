"""A project as read. Each field is a slice that steps depend on apart from the others."""

from pathlib import Path
from typing import Any, get_type_hints

from msgspec.structs import replace

from calcbook.document import Report
from calcbook.model import Basis, Building, Effect, Framing, Frozen, MemberLoad, Options, UserCombination
from calcbook.model.notes import Notes
from calcbook.reading.settings.book import BookSettings, TitleBlock
from calcbook.registry import legacy_notes
from calcbook.steps.flood.settings import Flood, Soil
from calcbook.steps.frames.settings import Frame
from calcbook.steps.rain.settings import Rain
from calcbook.steps.seismic.settings import Seismic
from calcbook.steps.snow.settings import Snow
from calcbook.steps.tsunami.settings import Tsunami
from calcbook.steps.wind.settings import Wind


class Project(Frozen, frozen=True):
    basis: Basis
    title: TitleBlock
    book: BookSettings
    options: Options
    building: Building
    framing: Framing
    report: Report  # the reader's warnings
    files: tuple[str, ...]  # the input files that were read, relative to the folder
    effects: tuple[Effect, ...] = ()
    combinations: tuple[UserCombination, ...] = ()
    snow: Snow | None = None
    rain: Rain | None = None
    wind: Wind | None = None
    seismic: Seismic | None = None
    frames: tuple[Frame, ...] = ()
    tsunami: Tsunami | None = None
    flood: Flood | None = None
    soil: Soil | None = None

    @property
    def notes(self) -> Notes:
        return legacy_notes(self.report)

    def slice(self, name: str) -> Any:
        return getattr(self, name)

    @property
    def layout(self) -> Framing:
        """The framing without sizes, for steps that a change of section or load leaves alone."""
        sizes: dict[str, Any] = {"section": "", "self_weight": 0, "weight_is_stated": False}
        members = tuple(replace(member, **sizes, kll=None, phi=None, omega=None) for member in self.framing.members)
        loaded = sorted({load.member for load in self.framing.loads})
        return Framing(members, tuple(MemberLoad(key, "D", 0) for key in loaded))


# All that a step may ask for as `project.<name>`, with its type.
SLICES: dict[str, Any] = get_type_hints(Project) | {"layout": Framing}


def input_files(project: Project, folder: Path) -> tuple[str, ...]:
    """Every file that the results or the book are made from, relative to the folder."""
    return tuple(dict.fromkeys([*project.files, *project.book.files(folder)]))


def watched(project: Project, folder: Path) -> tuple[str, ...]:
    """With the folders in which a new file would count; those end in a slash."""
    templates = project.book.templates
    return (*input_files(project, folder), *([f"{templates}/"] if templates else []))
