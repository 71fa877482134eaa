"""A brief sheet's few figures must still give the results, and a book of one method must not show the other."""

import re

import pytest

from calcbook.document import BeamDiagram, Table, Text, Value, View
from calcbook.document.sheets import flattened
from calcbook.formula import Equation
from calcbook.model.channels import DEAD, floor_live
from calcbook.model.loads import Load
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.report.load_rows import averaged, rows_of
from calcbook.steps.combinations.report.posts import post_blocks
from calcbook.steps.combinations.report.spans import span_blocks
from calcbook.storage import encode
from framings import FLOOR, NO_REDUCTION, level, row, write
from samples.combinations import SEISMIC, combined_of, post_under


def sheet(folder, key, detail="governing", method=None):
    combined = combined_of(folder)
    analysis = Analysis(combined.loaded[key], combined.rules)
    is_post = analysis.loaded.member.is_post
    pieces = post_blocks([analysis], method=method) if is_post else span_blocks(analysis, method=method)
    return list(flattened(pieces, View(detail, method)))


def table(blocks, title):
    """Each row by its columns' titles."""
    found = next(each for each in blocks if isinstance(each, Table) and title in [c.title for c in each.columns[:2]])
    titles = [getattr(column.title, "name", column.title) for column in found.columns]
    return [dict(zip(titles, cells, strict=True)) for cells in found.rows]


def results(blocks):
    return {each.symbol: each.formula.value for each in blocks if isinstance(each, Equation)}


def note(blocks, words):
    return next(each.content for each in blocks if isinstance(each, Text) and words in str(each.content))


def joisted(folder, **more):
    """The 12 ft girder 2/G carries half of five 20 ft joists, 2 ft apart, under 100 psf dead and 50 psf live."""
    rows = [row("G", "girder", (0, 0), (12, 0), **more), row("H", "girder", (0, 20), (12, 20))]
    rows += [row("J", "joist", (2, 0), (2, 20), spacing="2 ft", until="(10 ft, 0 ft)")]
    rows += [row(f"E{x}", "beam", (x, 0), (x, 20)) for x in (0, 12)]
    rows += [row(f"C{x}-{y}", "column", (x, y)) for x in (0, 12) for y in (0, 20)]
    return write(folder, NO_REDUCTION + FLOOR + level(deck="x"), rows)


def beam_under(folder, loads, kind="beam"):
    member = row("M", kind, (0, 0), (20, 0), bears_on="foundation")
    return write(folder, level(load=None), [member], "member,case,value,at,to\n" + loads)


@pytest.mark.parametrize("detail", ["governing", "full"])
def test_joists_are_a_line_load_but_the_moment_is_that_of_their_reactions(tmp_path, detail):
    blocks = sheet(joisted(tmp_path), "2/G", detail)
    (joists,) = table(blocks, "Line load")
    assert joists["Extent"] == "5 at 2'-0\" o.c., 2'-0\" to 10'-0\""
    assert (joists["D"], joists["L_o"], joists["LRFD 2"]) == pytest.approx((1000, 500, 2000))
    (drawn,) = next(each for each in blocks if isinstance(each, BeamDiagram)).loads
    assert (drawn.start, drawn.end, drawn.value) == pytest.approx((1, 11, 2000))
    assert results(blocks)["M_u"] == pytest.approx(4000 * (2.5 * 6 - 4 - 2))


def test_a_brief_sheet_gives_reactions_by_case_with_uplift(tmp_path):
    folder = beam_under(tmp_path, "M,D,100 plf,0 ft,20 ft\nM,L,4 kip,5 ft,\nM,W,-400 plf,0 ft,20 ft\n")
    blocks = sheet(folder, "2/M", method="asd")
    rows = next(each for each in blocks if isinstance(each, Table) and each.columns[0].title == "Reaction").rows
    assert {name: values for name, *values in rows} == {
        "D": pytest.approx([1000, 1000]),
        "L": pytest.approx([3000, 1000]),
        "W ±": pytest.approx([4000, 4000]),
        "ASD max": pytest.approx([1000 + 0.75 * 3000 + 0.45 * 4000, 1000 + 0.75 * 1000 + 0.45 * 4000]),
        "ASD min": pytest.approx([0.6 * 1000 - 0.6 * 4000] * 2),
    }
    negative = next(each for each in blocks if isinstance(each, Equation) and each.title.startswith("Negative"))
    assert negative.formula.value == pytest.approx((0.6 * 100 - 0.6 * 400) * 20**2 / 8)


def test_a_column_too_small_to_list_is_given_as_a_remainder(tmp_path):
    blocks = sheet(
        beam_under(tmp_path, "M,D,1000 plf,0 ft,20 ft\nM,L,1000 plf,0 ft,20 ft\nM,S,2 plf,0 ft,20 ft\n"), "2/M"
    )
    assert all("S" not in each for each in table(blocks, "Line load"))
    remainder, *_ = (part.value for part in note(blocks, "omits") if isinstance(part, Value))
    listed = sum(each["LRFD 2"] for each in table(blocks, "Line load"))
    assert remainder == pytest.approx(0.5 * 2 * 20**2 / 8)
    assert listed * 20**2 / 8 + remainder == pytest.approx(results(blocks)["M_u"])


def test_a_wall_gives_its_typical_load_its_point_loads_and_the_sum_where_it_governs(tmp_path):
    loads = "M,D,500 plf,0 ft,20 ft\nM,D,100 plf,0 ft,3 ft\nM,D,6 kip,9 ft,\nM,D,6 kip,16 ft,\n"
    blocks = sheet(beam_under(tmp_path, loads, "wall"), "2/M", method="asd")
    typical, *worked = table(blocks, "Line load")
    assert (typical["At"], typical["D"]) == ("Typical", 500)
    assert [(each["At"], each["D"]) for each in table(blocks, "Point load")] == [("9'-0\", 16'-0\"", 6000)]
    # The second spreads halfway to the first, and to the wall's end.
    assert sum(each["D"] for each in worked) == pytest.approx(500 + 6000 / 7.5) == results(blocks)["w_a"]


@pytest.mark.parametrize("detail", ["governing", "full"])
@pytest.mark.parametrize(("method", "other"), [("asd", r"LRFD|[MVPRw]_u\b"), ("lrfd", r"ASD|[MVPRw]_a\b")])
def test_a_book_of_one_method_shows_nothing_of_the_other(tmp_path, detail, method, other):
    wall = beam_under(tmp_path / "wall", "M,D,500 plf,0 ft,20 ft\n", "wall")
    post = post_under(tmp_path / "post", SEISMIC, D=100, E=200)
    for folder, key in ((joisted(tmp_path / "beam"), "2/G"), (wall, "2/M"), (post, "2/C")):
        text = encode(sheet(folder, key, detail, method)).decode()
        assert method.upper() in text
        assert not re.search(other, text)


def test_wood_is_worked_by_asd_with_the_other_method_in_a_line(tmp_path):
    blocks = sheet(joisted(tmp_path, section="6x16", material="DF", self_weight="0 plf"), "2/G")
    assert results(blocks)["M_a"] == pytest.approx(3000 * 9)
    assert "M_u" not in results(blocks)
    assert [part.value for part in note(blocks, "By LRFD") if isinstance(part, Value)] == pytest.approx(
        [36_000, 10_000]
    )


def test_equal_loads_on_a_column_share_a_row_and_add_to_the_total(tmp_path):
    rows = [row(f"C{x}", "column", (x, 0)) for x in (0, 20, 40)]
    rows += [row("A", "beam", (0, 0), (20, 0)), row("B", "beam", (20, 0), (40, 0))]
    folder = write(tmp_path, level(load=None), rows, "member,case,value\nA,D,1 klf\nB,D,1 klf\n")
    beams, total = table(sheet(folder, "2/C20"), "Load, unreduced")
    assert beams["Load, unreduced"][-1] == ", each of 2"
    assert (beams["D"], total["D"]) == pytest.approx((10_000, 20_000))


def reactions(forces, places=None, mark="J#{}"):
    places = places or range(2, 2 * len(forces) + 1, 2)
    return [Load(DEAD, at, at, force, source=f"2/{mark.format(at)}") for at, force in zip(places, forces, strict=True)]


@pytest.mark.parametrize(
    ("loads", "expected"),
    [
        (reactions([100] * 5), [(5, 100, True)]),
        (reactions([100, 101, 99, 100]), [(4, 100, True)]),
        (reactions([100, 100, 700, 100]), [(4, 100, True), (1, 600, False)]),
        (reactions([50, 100, 100, 100]), [(1, 50, False), (3, 100, True)]),
        (reactions([100, 200, 300, 400]), [(1, force, False) for force in (100, 200, 300, 400)]),
        (reactions([100] * 6, [1, 2, 3, 9, 10, 11]), [(3, 100, True)] * 2),
        (reactions([100] * 3, [10, 20, 30]), [(3, 100, False)]),
        (reactions([100] * 4, mark="B{}"), [(4, 100, False)]),
    ],
    ids=["even", "near", "a unit", "an edge", "a skew", "a gap", "three beams", "no field"],
)
def test_point_loads_fold_without_losing_any_force(loads, expected):
    rows = rows_of(loads)
    assert [(len(each.places), round(each.values[DEAD, False][0]), each.is_joists) for each in rows] == expected
    assert sum(load.force for each in rows for load in each.loads()) == pytest.approx(sum(load.force for load in loads))


def test_only_lengths_that_differ_little_are_averaged():
    live, values = floor_live("ordinary"), (100, 102, 100, 500)
    rows = averaged(rows_of(Load(live, at, at + 1, w, w, source="3/W") for at, w in enumerate(values)), 1)
    assert [(each.places, each.is_mean) for each in rows] == [((0, 3), True), ((3, 4), False)]
    assert [each.values[live, False][0] for each in rows] == pytest.approx([302 / 3, 500])
