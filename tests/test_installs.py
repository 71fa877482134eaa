import os
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
import watchfiles
from click.testing import CliRunner
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from calcbook.cli import main
from calcbook.storage.files import named_in_utf8
from calcbook.storage.libraries import look_in_homebrew

ROOT = Path(__file__).parents[1]
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="other systems have no such names")


def imported():
    for path in (ROOT / "pipeline").rglob("*.py"):
        for module in re.findall(r"(?m)^ *(from \w[\w.]* import|import [\w.]+(?= as |$|  #))", path.read_text("utf-8")):
            yield module.split()[1].partition(".")[0]


def test_every_package_that_is_imported_is_declared_with_a_floor():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    needs = map(Requirement, [*project["dependencies"], *project["optional-dependencies"]["ifc"]])
    declared = {canonicalize_name(need.name) for need in needs if ">=" in str(need.specifier) and not need.marker}
    owners, outside = packages_distributions(), set(imported()) - {"calcbook", *sys.stdlib_module_names}
    assert {"PIL", "numpy"} <= outside
    assert [name for name in outside if declared.isdisjoint(map(canonicalize_name, owners[name]))] == []


def test_the_lock_names_only_the_public_registry():
    hosts = set(re.findall(r'://([^/"]+)', (ROOT / "uv.lock").read_text("utf-8")))
    assert hosts == {"pypi.org", "files.pythonhosted.org"}


def test_a_mac_looks_in_homebrew_after_the_folders_that_the_user_named(monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    monkeypatch.setenv("DYLD_FALLBACK_LIBRARY_PATH", "/own")
    look_in_homebrew()
    look_in_homebrew()
    assert os.environ["DYLD_FALLBACK_LIBRARY_PATH"] == "/own:/opt/homebrew/lib:/usr/local/lib:/usr/lib"


@on_linux
def test_a_folder_whose_name_is_not_utf8_is_built_and_archived(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    name = os.fsdecode(b"caf\xe9")
    for line in ("init @ --bays 1x1 --storeys 1", "build @ --no-pdf", "archive @ --no-pdf -o @.zip", "verify @.zip"):
        result = CliRunner().invoke(main, line.replace("@", name).split())
        assert result.exit_code == 0, result.output
    assert "identical" in result.output


@on_linux
def test_a_save_in_such_a_folder_is_seen(tmp_path):
    folder = tmp_path / os.fsdecode(b"caf\xe9")
    folder.mkdir()
    with named_in_utf8(folder) as root:
        saves = watchfiles.watch(root, rust_timeout=50, yield_on_timeout=True)
        next(saves)
        (folder / "members.csv").touch()
        seen = next(filter(None, (next(saves) for _ in range(200))))
        saves.close()
    assert {Path(name) for _, name in seen} == {root / "members.csv"}
