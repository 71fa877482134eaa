"""A project as read. Each field is a slice that steps depend on apart from the others."""

from pathlib import Path
from typing import TYPE_CHECKING, Any, get_type_hints

from msgspec import defstruct, field
from msgspec.structs import replace

from calcbook.document import Report
from calcbook.model import Basis, Building, Effect, Framing, Frozen, MemberLoad, Options, UserCombination
from calcbook.model.design_input import DesignInput
from calcbook.model.issue import Acceptance, Issue
from calcbook.model.materials import Material
from calcbook.model.notes import Notes
from calcbook.reading.layouts import DESIGN_TABLES
from calcbook.reading.settings.book import BookSettings, TitleBlock
from calcbook.reading.settings.steps import STEP_TABLES

_UNPRINTED: dict[str, Any] = {"cross_section": None, "material": None}
_UNSIZED = _UNPRINTED | {
    "section": "",
    "self_weight": 0,
    "weight_is_stated": False,
    "kll": None,
    "phi": None,
    "omega": None,
    "design": DesignInput(),
}

if TYPE_CHECKING:
    _StepTables = Frozen  # their fields are not known until the registry is read: ask for one with `slice`
else:
    _StepTables = defstruct(
        "StepTables",
        [(name, *table.annotation(tuple)) for name, table in STEP_TABLES.items()],
        bases=(Frozen,),
        kw_only=True,
    )


class Project(_StepTables, frozen=True):
    """It also has a field for each table of a step: the table or None, or a tuple of one that repeats."""

    basis: Basis
    title: TitleBlock
    book: BookSettings
    options: Options
    building: Building
    framing: Framing
    report: Report  # the reader's lines of the design criteria
    files: tuple[str, ...]  # the input files that were there when it was read, relative to the folder
    effects: tuple[Effect, ...] = ()
    combinations: tuple[UserCombination, ...] = ()
    materials: dict[str, Material] = {}
    notes: Notes = field(default_factory=Notes)

    def slice(self, name: str) -> Any:
        """One of SLICES."""
        return getattr(self, name)

    @property
    def layout(self) -> Framing:
        """The framing without sizes, for steps that a change of section or load leaves alone."""
        members = tuple(replace(member, **_UNSIZED) for member in self.framing.members)
        loaded = sorted({load.member for load in self.framing.loads})
        placed = tuple(
            replace(load, case="D", value=0, end_value=0, impact=0, note="") for load in self.framing.deck_loads
        )
        return Framing(members, tuple(MemberLoad(key, "D", 0) for key in loaded), placed)

    @property
    def designed(self) -> tuple[str, ...]:
        """The tables that turn design on."""
        return tuple(name for name in DESIGN_TABLES if getattr(self, name, None) is not None)

    @property
    def elastic_frames(self) -> tuple[str, ...] | None:
        """The frames that are analyzed, or have a stiffness in force per length."""
        frames = self.slice("frames")
        return (
            tuple(each.name for each in frames if each.is_analyzed or (each.stiffness and not each.is_relative)) or None
        )

    @property
    def sways(self) -> bool | None:
        """True where there is wind or earthquake, and otherwise absent, for a step that needs neither table."""
        return True if self.slice("wind") or self.slice("seismic") else None

    @property
    def podium_levels(self) -> tuple[str, ...]:
        """As [seismic] names them, for a step that comes before it."""
        seismic = self.slice("seismic")
        return tuple(axis.podium.level for axis in ((seismic.x, seismic.y) if seismic else ()) if axis and axis.podium)

    @property
    def issue(self) -> Issue:
        failures = (each for each in self.book.accepted if not each.warning)
        return Issue(self.title.issued, tuple(Acceptance(each.failure, each.reason, each.ratio) for each in failures))

    @property
    def as_draft(self) -> "Project":
        """Not issued, so that a failure stops nothing."""
        return replace(self, title=self.title.model_copy(update={"issued": False}))

    @property
    def as_printed(self) -> "Project":
        """Without the text that no sheet shows, which the book's fonts need not have."""
        members = tuple(replace(member, **_UNPRINTED) for member in self.framing.members)
        return replace(self, framing=replace(self.framing, members=members))


# All that a step may ask for as `project.<name>`, with its type.
SLICES: dict[str, Any] = get_type_hints(Project) | {
    "layout": Framing,
    "designed": tuple[str, ...],
    "podium_levels": tuple[str, ...],
    "sways": bool | None,
    "issue": Issue,
    "elastic_frames": tuple[str, ...] | None,
}

if _taken := STEP_TABLES.keys() & {*Project.__annotations__, *vars(Project)}:
    raise LookupError(f"A step's table cannot be named {min(_taken)}, which is a part of every project.")


def input_files(project: Project, folder: Path) -> tuple[str, ...]:
    """Every file that the results or the book are made from, relative to the folder."""
    return tuple(dict.fromkeys([*project.files, *project.book.files(folder)]))


def watched(project: Project, folder: Path) -> tuple[str, ...]:
    """The input files, those that the book asks for in vain, and folders in which a new file would count.

    The name of a folder ends in a slash. While all of these stay as they are, absent ones included, so does this list.
    """
    book = project.book
    folders = [f"{book.templates}/"] if book.templates else []
    return tuple(dict.fromkeys([*project.files, *book.named_files, *book.indirect_files(folder), *folders]))
