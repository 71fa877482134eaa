import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder

ROOT = Path(__file__).parents[1]


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(folder), versions=["standard"])
    with zipfile.ZipFile(wheel) as package:
        package.extractall(folder / "site")
    return folder / "site"


def files_under(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file() and path.suffix != ".pyc"}


def test_the_wheel_carries_all_that_a_build_reads(unpacked):
    package = unpacked / "calcbook"
    assert (package / "bundled/Snakefile").read_bytes() == (ROOT / "Snakefile").read_bytes()
    assert files_under(package / "bundled/templates") == files_under(ROOT / "templates")
    assert files_under(package) >= files_under(ROOT / "pipeline/calcbook")
    assert list(package.glob("bundled/templates/fonts/*.[ot]tf"))
    assert {path.name for path in package.glob("cli/starters/*.in")} == {
        "steel.toml.in",
        "wood.toml.in",
        "si.toml.in",
    }
    assert list(unpacked.glob("calcbook-*.dist-info/licenses/LICENSE"))


def test_the_wheel_starts_and_builds_a_project_away_from_the_checkout(unpacked, tmp_path):
    def python(*words):
        environment = os.environ | {"PYTHONPATH": str(unpacked)}
        return subprocess.check_output([sys.executable, *words], cwd=tmp_path, env=environment, text=True)

    assert str(unpacked) in python("-c", "from calcbook.storage.resources import TEMPLATES; print(TEMPLATES)")
    python("-m", "calcbook", "init", "d", "--bays", "1x1", "--storeys", "1")
    python("-m", "calcbook", "build", "d")
    assert (tmp_path / "d/build/calcbook.pdf").read_bytes().startswith(b"%PDF-")
