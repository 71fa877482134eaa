"""What only the book uses: the title block's keys of [project], and [book]."""

import datetime
import re
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import AfterValidator, BeforeValidator, Field, WithJsonSchema, field_validator, model_validator

from calcbook.document import Section, View
from calcbook.document.views import Detail
from calcbook.model import Method
from calcbook.model.notes import FAILED, Caution
from calcbook.parsing.tables import Table
from calcbook.reading.book_files import note_files, style_sheet_files, template_files

_ALWAYS_PRINTED = ("Changes", "Summary", "Design criteria")
# What `omit` may name: a section, or the sheets whose ids start with one of these words.
OMISSIBLE: dict[str, tuple[str, ...]] = {
    **{section.lower(): () for section in get_args(Section) if section not in _ALWAYS_PRINTED},
    "key plans": ("plan",),
    "design plans": ("design-plan",),
    "roof plans": ("roofs",),
    "tributary plans": ("tributary",),
    "uplift plans": ("uplift",),
    "foundation plans": ("foundation-plan", "footing-plan"),
}


def _as_typed(value: Any) -> Any:
    """TOML reads `date = 2025-03-01` as a date and `revision = 2` as a number."""
    return str(value) if isinstance(value, datetime.date) or type(value) is int else value


def _inside_project(name: str) -> str:
    if any(character < " " for character in name):  # TOML reads the \n of "notes\new.md" as a line break
        raise ValueError("A backslash in quotes starts a special character. Write a path with / in place of \\")
    path = PurePosixPath(name.replace("\\", "/"))
    if not path.parts or path.is_absolute() or PureWindowsPath(name).drive or ".." in path.parts:
        raise ValueError("Give a path inside the project folder, such as notes/canopy.md")
    if path.parts[0] == "build":
        raise ValueError("The build folder is rewritten by every build; keep this file somewhere else in the project")
    return path.as_posix()


def percentage(text: str) -> float:
    """As a fraction. The sign is needed, since 0.5 could mean half or half of a percent."""
    if not (found := re.fullmatch(r"\s*(\d{1,2}(?:\.\d*)?|\.\d+)\s*%\s*", text)):
        raise ValueError('Give a percentage under 100, with its sign, such as "1%"')
    return float(found[1]) / 100


def _a_percentage(text: Any) -> Any:
    percentage(str(text))
    return text


Caption = Annotated[str, BeforeValidator(_as_typed), WithJsonSchema({"type": ["string", "integer"]})]
ProjectPath = Annotated[str, AfterValidator(_inside_project)]


class TitleBlock(Table):
    name: str
    """The project's name."""
    number: Caption = ""
    """The job number."""
    client: str = ""
    """Printed on the cover."""
    address: str = ""
    """The site, printed on the cover."""
    firm: str = ""
    """The engineering firm."""
    firm_address: str = ""
    """Printed on the cover."""
    engineer: str = ""
    """The engineer of record."""
    license: Caption = ""
    """The engineer's license number and state."""
    by: str = ""
    """Who made the calculations, if not the engineer of record."""
    checker: str = ""
    """Who checked them."""
    date: Caption = ""
    """The date on every sheet. The clock is never used."""
    revision: Caption = ""
    """The revision on every sheet."""
    issued: bool = False
    """Until true, every sheet is marked PRELIMINARY."""


class Revision(Table):
    revision: Caption
    """Its number or letter."""
    date: Caption = ""
    """When it was issued."""
    description: str = ""
    """What it was for."""
    by: str = ""
    """Who made it."""
    checker: str = ""
    """Who checked it."""


class Accepted(Table):
    """A failure or a warning that the engineer has weighed and lets stand. Give `failure` or `warning`."""

    failure: Caption = ""
    """What fails, as the summary names it, such as "2/B1" or "footing C1". The book can then be issued."""
    warning: str = ""
    """A warning's name, such as "long-overhang". It leaves the summary for the assumptions."""
    about: Caption = ""
    """Accept only the warnings of that name that hold this text, such as a mark."""
    reason: str = Field(pattern=r"\S")
    """Why it may stand. The book prints this."""
    ratio: float | None = Field(default=None, gt=1)
    """The highest ratio that is accepted for a failure, so that a later change cannot make it worse unseen."""

    @model_validator(mode="after")
    def _is_of_one_kind(self) -> Self:
        if len({"failure", "warning"} & self.model_fields_set) != 1:
            raise ValueError("Give either failure, for a check that fails, or warning, with a warning's name")
        if self.warning.strip("[] ") == FAILED:
            raise ValueError('Accept each failed check by itself, such as failure = "2/B1"')
        if self.ratio and self.warning:
            raise ValueError("A ratio goes with a failure, not with a warning")
        if self.about and not self.warning:
            raise ValueError("about goes with a warning, not with a failure")
        return self

    def covers(self, warning: Caution) -> bool:
        """The console prints a name in square brackets, and they may be copied with it."""
        is_about = not self.about or re.search(rf"(?<!\w){re.escape(self.about)}(?!\w)", warning.text)
        return warning.name == self.warning.strip("[] ") and bool(is_about)


class Verified(Table):
    """The engineer's record of checking references that the book marks with a dagger."""

    clauses: tuple[str, ...] = Field(min_length=1)
    """As the book's reference checklist gives them, such as "Table 12.2-1" or "ACI 318-19 §22.5.5.1"."""
    by: str = Field(pattern=r"\S")
    """Who checked them."""
    date: Caption = ""
    """When they were checked."""


class Insert(Table):
    file: ProjectPath
    """A Markdown (.md) or PDF file in the project folder."""
    title: str = ""
    """Its entry in the contents. By default a note's first heading, or the file's name."""
    section: Section | Literal["Appendix"] = "Appendix"
    """The section that it closes."""

    @field_validator("file")
    @classmethod
    def _known_kind(cls, name: str) -> str:
        if not name.lower().endswith((".md", ".markdown", ".txt", ".pdf")):
            raise ValueError("Give a Markdown (.md) or a PDF file; show an image from a Markdown note")
        return name

    @property
    def is_pdf(self) -> bool:
        return self.file.lower().endswith(".pdf")


class BookSettings(Table):
    detail: Detail = "governing"
    """Work the worst member of each group, each set of identical members, or each member; or give tables only."""
    members: tuple[str, ...] = ()
    """Members that are worked as well, such as "2/B1" or "Roof/J*"."""
    omit: tuple[str, ...] = ()
    """Sections or kinds of sheet to leave out, such as "tributary plans"."""
    layout: Literal["standard", "compact"] = "standard"
    """In a compact book the sections run on, and the cover shares its page with the summary and the criteria."""
    method: Method | None = None
    """Show the combinations of this method only."""
    force_unit: Literal["kip", "lb"] | None = None
    """With "lb", the sheets of a project in US units give forces in lb, plf and lb·ft."""
    paper: Literal["Letter", "A4"] | None = None
    """By default Letter for US units and A4 for SI."""
    logo: ProjectPath | None = None
    """A PNG, JPEG or SVG image for the cover and the title block."""
    css: ProjectPath | None = None
    """A style sheet that is applied after the book's own."""
    templates: ProjectPath | None = None
    """A folder of templates that replace the book's own of the same name."""
    previous: ProjectPath | None = None
    """The archive of an earlier revision; the book then lists what changed."""
    change_threshold: Annotated[str, BeforeValidator(_a_percentage)] = "1%"
    """A result that changed by less than this since `previous` is counted, and is not listed or flagged."""
    assumptions: tuple[str, ...] = ()
    """The engineer's own assumptions, listed before the program's."""
    not_covered: tuple[str, ...] = ()
    """What else the book leaves out."""
    accepted: tuple[Accepted, ...] = ()
    verified: tuple[Verified, ...] = ()
    revisions: tuple[Revision, ...] = ()
    """The revision history, oldest first."""
    inserts: tuple[Insert, ...] = ()
    """Notes in Markdown and other programs' PDFs, numbered with the rest."""

    @field_validator("omit")
    @classmethod
    def _known_sections(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        folded = {" ".join(name.lower().split()): name for name in names}
        if unknown := [name for each, name in folded.items() if each not in OMISSIBLE]:
            raise ValueError(f'"{unknown[0]}" cannot be left out. Choose from: {", ".join(OMISSIBLE)}')
        return tuple(folded)

    def acceptance_of(self, warning: Caution) -> Accepted | None:
        return next((each for each in self.accepted if each.covers(warning)), None)

    @property
    def threshold(self) -> float:
        return percentage(self.change_threshold)

    @property
    def view(self) -> View:
        return View(self.detail, self.method, self.members)

    @property
    def named_files(self) -> tuple[str, ...]:
        named = (self.logo, self.css, self.previous, *(insert.file for insert in self.inserts))
        return tuple(dict.fromkeys(name for name in named if name))

    def indirect_files(self, folder: Path) -> list[str]:
        """The templates, and all that the style sheet and the notes refer to, present or absent."""
        found = template_files(folder, self.templates) if self.templates else []
        if self.css:
            found += style_sheet_files(folder, self.css)
        for insert in self.inserts:
            if not insert.is_pdf:
                found += note_files(folder, insert.file)
        return found

    def files(self, folder: Path) -> tuple[str, ...]:
        """The named files, and the indirect ones that are present."""
        present = (name for name in self.indirect_files(folder) if (folder / name).is_file())
        return tuple(dict.fromkeys([*self.named_files, *present]))
