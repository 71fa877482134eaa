import io
import itertools

import openpyxl
import pytest

from calcbook.errors import InputError
from calcbook.reading import read_project

SETTINGS = """
[project]
code = "ASCE 7-16"
risk_category = "II"
[grids]
x = { A = "0 ft", B = "30 ft", C = "60 ft" }
y = { 1 = "0 ft", 2 = "24 ft", 3 = "48 ft" }
[loads.floor]
dead = "80 psf"
live = "40 psf"
[[levels]]
name = "2"
elevation = "12 ft"
[[levels]]
name = "M"
elevation = "20 ft"
in_ranges = false
[[levels]]
name = "3"
elevation = "30 ft"
[[levels]]
name = "Roof"
elevation = "42 ft"
"""


@pytest.fixture
def write(tmp_path):
    """Writes a project. `more` is added to the usual settings, so bare keys in it belong to the level Roof."""
    numbers = itertools.count()

    def write(members=None, more="", toml=SETTINGS, files=None, **schedules):
        folder = tmp_path / str(next(numbers))
        folder.mkdir()
        contents = {f"{stem}.csv": text for stem, text in {"members": members, **schedules}.items() if text is not None}
        settings = toml if isinstance(toml, bytes) else toml + more
        for name, content in ({"project.toml": settings} | contents | (files or {})).items():
            (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return folder

    return write


@pytest.fixture
def xlsx():
    """The bytes of a workbook with these rows, after `change` has been made to its sheet."""

    def xlsx(rows, change=lambda sheet: None):
        book, data = openpyxl.Workbook(), io.BytesIO()
        for row in rows:
            book.active.append(row)
        change(book.active)
        book.save(data)
        return data.getvalue()

    return xlsx


@pytest.fixture
def read(write):
    return lambda *args, **kwargs: read_project(write(*args, **kwargs))


@pytest.fixture
def members(read):
    return lambda *args, **kwargs: {member.key: member for member in read(*args, **kwargs).framing.members}


@pytest.fixture
def warned(read):
    return lambda *args, **kwargs: "\n".join(read(*args, **kwargs).notes.warning_texts)


@pytest.fixture
def problems(read):
    def problems(*args, **kwargs):
        with pytest.raises(InputError) as refusal:
            read(*args, **kwargs)
        return refusal.value.problems

    return problems


@pytest.fixture
def refused(problems):
    """The text of the one and only problem."""

    def refused(*args, **kwargs):
        found = problems(*args, **kwargs)
        assert len(found) == 1, "\n".join(map(str, found))
        return str(found[0])

    return refused
