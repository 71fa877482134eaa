"""The examples' books are in US English, and name no file or key outside their record of inputs."""

from pathlib import Path

import pytest

from house_style import ADVICE, FOREIGN, TYPED, slips
from printed_pages import pages_of

EXAMPLES = sorted(path.parent.name for path in (Path(__file__).parents[2] / "projects").glob("*/project.toml"))


@pytest.fixture(params=EXAMPLES, scope="module")
def text(request, built_example):
    pages = pages_of(built_example(request.param) / "build" / "calcbook.pdf")
    return " ".join(" ".join(page.text for page in pages).split())


@pytest.fixture
def sealed(text):
    """All that comes before the record of inputs, which is the last sheet."""
    before, found, record = text.rpartition("This book was made by")
    assert found and "project.toml" in record
    return before


def test_the_book_uses_us_spelling_and_terms(text):
    assert slips(FOREIGN, text) == []


def test_only_the_record_of_inputs_names_a_file_or_a_key(sealed):
    assert slips(TYPED, sealed) == []


def test_the_book_gives_no_advice_to_the_typist(sealed):
    assert slips(ADVICE, sealed) == []
