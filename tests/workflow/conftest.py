"""Each project is built once; a test gets a copy of it, stored work and all."""

import shutil

import pytest

import small_building as small
from calcbook.workflow.build import build


def _built(factory, pdf, *files):
    folder = small.write(factory.mktemp("built"), *files)
    build([folder], pdf=pdf, cores=1)
    return folder


@pytest.fixture(scope="session")
def first_frame(tmp_path_factory):
    return _built(tmp_path_factory, False)


@pytest.fixture(scope="session")
def first_book(tmp_path_factory):
    return _built(tmp_path_factory, True, *small.SMALLEST)


@pytest.fixture
def frame(first_frame, tmp_path):
    """The two-story frame, built without its PDF."""
    return shutil.copytree(first_frame, tmp_path / "frame")


@pytest.fixture
def book(first_book, tmp_path):
    """One beam, built with its PDF."""
    return shutil.copytree(first_book, tmp_path / "book")
