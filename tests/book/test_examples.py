"""The examples' books, as a checker would find them."""

import json
import re
from pathlib import Path

import pytest

from calcbook.book.bind import bind_book
from calcbook.book.plan import plan_book
from calcbook.book.render import render_chunk
from calcbook.cli.starters import write_starter
from calcbook.reading import read_project
from calcbook.registry import calculate
from printed_equations import equations_in
from printed_pages import bookmarks_of, labels_of, links_of, outside_margins, pages_of, texts_on

EXAMPLES = sorted(path.parent.name for path in (Path(__file__).parents[2] / "projects").glob("*/project.toml"))


@pytest.fixture(params=EXAMPLES, scope="module")
def book(request, built_example):
    return built_example(request.param) / "build" / "calcbook.pdf"


def test_every_printed_substitution_gives_its_printed_result(book):
    equations = [equation for equation in equations_in(pages_of(book)) if equation.substitution]
    assert len(equations) > 100
    assert [equation for equation in equations if equation.error(equation.substitution) > 1] == []


def test_no_text_is_outside_the_margins(book):
    assert outside_margins(pages_of(book)) == []


def test_every_link_leads_to_the_sheet_whose_number_it_shows(book):
    pages, links = pages_of(book), links_of(book)
    starts = {number for *_, number in bookmarks_of(book)}
    assert {there for *_, there in links} <= starts
    numbers = [[text for text in texts_on(page) if re.fullmatch(r"[A-Z]+-\d+ ?", text.text)] for page in pages]
    labels, shown = labels_of(book), 0
    for here, (left, bottom, right, top), there in links:
        inside = [text for text in numbers[here - 1] if left < text.x < right and bottom < text.y < top]
        if inside and inside[-1].box[2] > right - 12:
            assert inside[-1].text.strip() == labels[there - 1]
            shown += 1
    assert shown > 0.95 * len(links) > 100


def test_every_sheet_has_its_number(book):
    pages = pages_of(book)
    assert all(f"{number} of {len(pages)}" in page.text for number, page in enumerate(pages, 1))


def marks_in_runs(text):
    """Of lists such as "B101 to B120, J1#2 to #9, #12"."""
    for stem, listed in re.findall(r"([\w.-]+#)(\d+(?:(?:,|\s+to)\s+#\d+)*)", text):
        for first, last in re.findall(r"(\d+)(?:\s+to\s+#(\d+))?", listed):
            yield from (f"{stem}{number}" for number in range(int(first), int(last or first) + 1))
    for stem, first, last in re.findall(r"([\w#-]*?)(\d+)\s+to\s+\1(\d+)", text):
        yield from (f"{stem}{number}" for number in range(int(first), int(last) + 1) if stem)


def test_no_mark_is_missing(book):
    results = json.loads(book.with_name("results.json").read_text("utf-8"))
    words = {word for page in pages_of(book) for text in texts_on(page) for word in re.split(r"[\s,/;:]+", text.text)}
    words |= set(marks_in_runs(" ".join(page.text for page in pages_of(book))))
    names = {key.rpartition("/")[2] for key in (*results["members"], *results["foundations"])}
    assert {name for name in names if not words.issuperset(name.split())} == set()


def test_nothing_of_the_program_shows_through(book):
    raw = re.compile(
        r"[1-9]\d*\.\d{9}|\.0*[1-9]\d{8}|\b\d+(\.\d+)?e[-+]\d+\b|\b(nan|inf|True(?! length)|False)\b"
        r"|−0(\.0*)?(?![.\d'])|\[U\+|\w\(\w+="
    )
    assert [(n, found[0]) for n, page in enumerate(pages_of(book), 1) if (found := raw.search(page.text))] == []


def test_only_the_shipped_fonts_are_used(book):
    assert all(text.font.startswith("Calcbook") for page in pages_of(book) for text in texts_on(page))


def results_of(built):
    return json.loads((built / "build" / "results.json").read_text("utf-8"))


@pytest.mark.parametrize("name", ["flat-plate", "house", "office", "podium", "warehouse"])
def test_an_ordinary_job_draws_no_false_warning(built_example, name):
    assert results_of(built_example(name))["warnings"] == []


@pytest.mark.parametrize("name", ["house", "office", "podium", "warehouse"])
def test_everything_in_a_designed_job_passes_or_is_by_others(built_example, name):
    results = results_of(built_example(name))
    assert results["design"]["status"] == "pass"
    assert all("design" in each for table in ("members", "foundations") for each in results[table].values())


def test_the_names_of_arrangements_are_those_of_the_first_release(built_example):
    totals = results_of(built_example("office"))["totals"]
    assert "Along x + 30% y, anticlockwise" in totals["E"]["arrangements"]
    assert "Case 2, +x, anticlockwise" in totals["W"]["arrangements"]


@pytest.mark.parametrize("name", ["house", "warehouse"])
def test_an_ordinary_job_with_design_is_short(built_example, name):
    assert len(pages_of(built_example(name) / "build" / "calcbook.pdf")) <= 80


def test_one_beam_with_its_posts_and_footings_takes_four_pages(tmp_path):
    project = read_project(folder := write_starter(tmp_path / "beam", "beam"))
    manifest = plan_book(project, folder, calculate(project), tmp_path)
    for chunk in manifest.chunks:
        render_chunk(tmp_path / f"{chunk}.html")
    bind_book(manifest, folder, tmp_path, tmp_path / "book.pdf")
    assert len(pages_of(tmp_path / "book.pdf")) == 4
    assert {"Beam 2/B1", "Post 2/P1, typ."} < {entry.title for entry in manifest.entries}
