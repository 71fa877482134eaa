import pytest

from builder import output_of, write_project


@pytest.fixture
def frames(tmp_path):
    return lambda toml, **files: output_of(write_project(tmp_path, toml, **files), "frames")
