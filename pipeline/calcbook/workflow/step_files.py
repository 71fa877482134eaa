"""The file that each step leaves in build/steps, which says what it was made from, and the folders around it."""

from pathlib import Path
from typing import TypeVar

from msgspec import Raw, Struct

from calcbook import storage
from calcbook.storage.files import read_sealed

T = TypeVar("T")

# Relative to the project's folder. The Snakefile spells the same paths out.
STEP_FOLDER = "build/steps"
CACHE = "build/.cache"
DRAFTS = f"{CACHE}/drafts"  # the outputs, until all of them are ready
CHUNK_FOLDER = f"{CACHE}/chunks"

FILE = "file:"  # begins the name of an input file among what `reading` was made from
PROGRAM = ("code", "libraries", "templates")  # the names there that stand for calcbook itself


class Header(Struct, frozen=True, omit_defaults=True):
    """Each table but `warnings`, which gives the name of each text, holds digests."""

    made_from: dict[str, str]
    offers: dict[str, str] = {}  # all that later steps may need of it
    drafts: dict[str, str] = {}
    chunks: dict[str, str] = {}  # of their HTML
    warnings: dict[str, str] = {}


class StepFile(Header, frozen=True):
    parts: dict[str, Raw] = {}

    def load(self, part: str, expected: type[T]) -> T:
        return storage.decode(self.parts[part], expected)


def step_path(folder: Path, step: str) -> Path:
    return folder / STEP_FOLDER / f"{step}.json"


def read_step(folder: Path, step: str) -> StepFile | None:
    """None if it is missing or damaged."""
    return read_sealed(step_path(folder, step), StepFile)


def same_program(first: dict[str, str], second: dict[str, str]) -> bool:
    return all(first.get(name) == second.get(name) for name in PROGRAM)
