"""Checks the installs that the tests do not use: the lock on other systems, and the lowest declared versions."""

from __future__ import annotations

import os
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SET_UP = runpy.run_path(str(ROOT / "run.py"))
# Each with the oldest macOS that docs/install.md promises.
SYSTEMS = {"x86_64-pc-windows-msvc": "", "x86_64-apple-darwin": "13.0", "aarch64-apple-darwin": "14.0"}
# Snakemake needs this one, which has no wheel. It is plain Python, and needs no compiler.
SOURCE_ONLY = "connection-pool"


def run(*command: str | Path, folder: Path = ROOT, **variables: str) -> None:
    words = [str(word) for word in command]
    done = subprocess.run(words, cwd=folder, env={**os.environ, **variables}, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(words)} failed:\n{done.stdout}{done.stderr}")


def check_wheels(uv: str, python: str, scratch: Path) -> None:
    for system, macos in SYSTEMS.items():
        run(
            *(uv, "sync", "--frozen", "--dry-run", "--no-build", "--all-extras", "--python", python),
            *("--no-install-project", "--no-install-package", SOURCE_ONLY, "--python-platform", system),
            UV_PROJECT_ENVIRONMENT=str(scratch / "unused"),
            MACOSX_DEPLOYMENT_TARGET=macos,
        )
    print("Windows and both Macs install from wheels.")


def check_lowest_versions(uv: str, python: str, scratch: Path) -> None:
    """Of those that have a wheel for this Python."""
    lowest = scratch / "lowest"
    run(uv, "venv", "--python", python, lowest)
    run(
        *(uv, "pip", "install", "--python", lowest, "--resolution", "lowest-direct", "--no-compile-bytecode"),
        *("--only-binary", ":all:", "--no-binary", SOURCE_ONLY, "--no-binary", "calcbook"),
        *("--requirements", "pyproject.toml", "--editable", "."),
    )
    key = ("-newkey", "rsa:2048", "-nodes", "-keyout", "key.pem")
    run("openssl", "req", "-x509", *key, "-subj", "/CN=Engineer", "-out", "engineer.pem", folder=scratch)
    for line in (
        "init job --bays 1x1 --storeys 1",
        "build job --cores 1",
        "sign job/build/calcbook.pdf --certificate engineer.pem --key key.pem -o once.pdf",
        "sign once.pdf --certificate engineer.pem --key key.pem -o twice.pdf",
        "verify twice.pdf --trust engineer.pem",
    ):
        run(lowest / "bin/calcbook", *line.split(), folder=scratch, PYTHONDONTWRITEBYTECODE="", PYTHONPATH="")
    print("The lowest versions build and sign a book.")


if __name__ == "__main__":
    found = SET_UP["find_uv"]() or sys.exit("uv is missing. Run `python run.py setup` first.")
    with tempfile.TemporaryDirectory() as temporary:
        for check in (check_wheels, check_lowest_versions):
            check(found, sys.executable, Path(temporary))
