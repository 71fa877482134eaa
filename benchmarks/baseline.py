"""An earlier commit's calcbook, to be timed beside the present one in the same environment."""

import io
import subprocess
import sys
import tarfile
from pathlib import Path

RELEASED = "51e27db"
_ROOT = Path(__file__).parents[1]


def unpack(commit: str, folder: Path) -> Path:
    """Its source folder, which takes the installed package's place when it leads PYTHONPATH."""
    parts = ("pipeline", "templates", "Snakefile")
    found = subprocess.run(["git", "archive", commit, *parts], cwd=_ROOT, capture_output=True, check=False)
    if found.returncode:
        sys.exit(f"Commit {commit} is not in this clone's history: {found.stderr.decode(errors='replace')}")
    with tarfile.open(fileobj=io.BytesIO(found.stdout)) as archive:
        archive.extractall(folder, filter="data")
    return folder / "pipeline"
