import re
import tomllib

import pytest
from pydantic import ValidationError

from calcbook.reading.layouts import DESIGNED_MEMBERS, LOADS
from calcbook.reading.settings.root import Settings
from generated_docs import DOCS, current_text

PAGES = [DOCS.parent / "README.md", *sorted(DOCS.rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(DOCS.parent).as_posix())


def prose_of(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("name", ["clauses.md", "keys.md"])
def test_a_generated_page_is_current(name):
    """Each worked problem checks its own rows of validation.md."""
    assert (DOCS / name).read_text(encoding="utf-8") == current_text(name), "run tests/generated_docs.py"


def test_every_column_is_listed():
    listed = set(re.findall(r"`(\w+)`", prose_of(DOCS / "columns.md")))
    assert {*DESIGNED_MEMBERS.columns, *LOADS.columns} - listed == set()


@each_page
def test_links_lead_to_files_and_headings(page):
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", re.sub(r"`[^`\n]*`", "", prose_of(page)))
    targets = [(page.parent / name if name else page, anchor) for name, anchor in links]
    dead = [(path.name, at) for path, at in targets if not path.exists() or (at and at not in anchors_of(path))]
    assert dead == []


@each_page
def test_each_example_of_settings_has_known_keys_and_good_values(page):
    """An example is part of a file, so it may lack what the rest would give, such as its grids."""
    for example in re.findall(r"```toml\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL):
        try:
            Settings.model_validate(tomllib.loads(example))
        except ValidationError as error:
            faults = [(each["loc"], each["msg"]) for each in error.errors() if each["type"] != "missing"]
            assert [
                fault
                for fault in faults
                if not re.search(r"under \[grids\]|snow load as roof|validation, not 0", fault[1])
            ] == []


@each_page
def test_the_spelling_is_american(page):
    british = r"\b(storeys?|centre|licence|anticlockwise|colour|metre|judgement|itemised|analysed|sagging|hogging)\b"
    assert re.findall(british, re.sub(r"`[^`\n]*`", "", prose_of(page))) == []
