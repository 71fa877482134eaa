import pytest

from seismic_projects import worked_out


@pytest.fixture
def seismic(tmp_path):
    return lambda toml, **files: worked_out(tmp_path, toml, "seismic", **files)


@pytest.fixture
def figures(seismic):
    return lambda toml, **files: seismic(toml, **files).report.results["seismic"]


@pytest.fixture
def frames(tmp_path):
    return lambda toml, **files: worked_out(tmp_path, toml, "frames", **files)
