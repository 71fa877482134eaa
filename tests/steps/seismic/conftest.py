import pytest

from builder import output_of, write_project
from calcbook.reading import read_project


@pytest.fixture
def seismic(tmp_path):
    return lambda toml, **files: output_of(write_project(tmp_path, toml, **files), "seismic")


@pytest.fixture
def figures(seismic, tmp_path):
    """`seismic` of results.json, in the project's units."""
    return lambda toml, **files: seismic(toml, **files).results(read_project(tmp_path).basis)["seismic"]
