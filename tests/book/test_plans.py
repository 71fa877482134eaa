import re
from xml.etree.ElementTree import fromstring

import pytest

from builder import write_project
from calcbook.book.drawing.svg import render
from calcbook.book.paint import painting
from calcbook.book.plans import levels_text, plan_sheets
from calcbook.book.plans.floors import Piece, floors_of
from calcbook.book.plans.grids import Window, grid_shapes
from calcbook.book.plans.joists import runs_of, spacing_text
from calcbook.book.plans.tributary import regions
from calcbook.document import Arrow, Dimension, Drawing, Label, Path
from calcbook.reading import read_project
from calcbook.registry import calculate, look_up
from figure_reading import assert_legible, texts_of
from media import in_print, on_screen

HEADER = "mark,level,type,start,end,spacing,until\n"


def settings(levels=("2",), deck="y", dead=80, extra="", book='detail = "full"'):
    return f"""
[project]
code = "ASCE 7-16"
risk_category = "II"
[book]
{book}
[grids]
x = {{ A = "0 ft", B = "30 ft" }}
y = {{ 1 = "0 ft", 2 = "20 ft" }}
[loads.floor]
dead = "{dead} psf"
live = "100 psf"
""" + "".join(
        f'[[levels]]\nname = "{name}"\nelevation = "{12 * n} ft"\nload = "floor"\ndeck = "{deck}"\n{extra}\n'
        for n, name in enumerate(levels, 1)
    )


def bay(levels="2", more=""):
    columns = "".join(f"{x}{y},{levels},column,{x}-{y},,,\n" for x in "AB" for y in "12")
    sides = {"S": "A-1,B-1", "N": "A-2,B-2", "W": "A-1,A-2", "E": "B-1,B-2"}
    return HEADER + columns + "".join(f"{mark},{levels},girder,{ends},,\n" for mark, ends in sides.items()) + more


def lazy_plans(folder):
    project = read_project(folder)
    outputs = calculate(project)
    needs = ("load_path", "combinations", "design.members", "footings.outlines", "frames.frames", "snow.cases")
    *records, frames, snow = (look_up(project, outputs, need) for need in needs)
    return {sheet.id: sheet for sheet in plan_sheets(project, *records, frames=frames, snow=snow)}


def plans(folder):
    return {name: sheet.build() for name, sheet in lazy_plans(folder).items()}


def lettering(sheet):
    figures = [in_print(render(block, "US", 504)) for block in sheet.blocks if isinstance(block, Drawing)]
    for figure in figures:
        assert_legible(figure)
    return [text for figure in figures for text, _ in texts_of(figure)]


def areas(folder):
    project = read_project(folder)
    floor = floors_of(project.building, project.framing, calculate(project, "load_path")["load_path"].record)["2"]
    return {piece.name: shape.area for piece, shape in regions(floor).items()}


def test_a_key_plan_has_grids_dimensions_and_marks(tmp_path):
    found = lettering(plans(write_project(tmp_path, settings(), bay()))["plan:2"])
    assert sorted(found) == sorted([*"AB12", "30'-0\"", "20'-0\"", "A1", "A2", "B1", "B2", *"NSEW", "North", "x"])


def test_alike_levels_share_their_plans(tmp_path):
    members = bay("2..5", "X,4,beam,A-1(10 ft),B-1(10 ft),,\n")
    sheets = plans(write_project(tmp_path, settings("2345"), members))
    assert list(sheets) == ["plan:2", "plan:4", "tributary:2", "tributary:4", "foundation-plan"]
    assert sheets["plan:2"].aliases == ("plan:3", "plan:5")
    assert sheets["plan:2"].title == "Key plan, levels 2, 3, 5"


def test_a_change_of_load_changes_only_the_foundation_plan(tmp_path):
    before = plans(write_project(tmp_path, settings(), bay()))
    after = plans(write_project(tmp_path, settings(dead=90), bay()))
    assert [name for name in before if before[name] != after[name]] == ["foundation-plan"]


def test_a_joist_field_is_labeled_once(tmp_path):
    members = bay(more="J1,2,joist,A(2 ft)-1,A(2 ft)-2,24 in,B(-2 ft)-1\n")
    found = lettering(plans(write_project(tmp_path, settings(deck="x"), members))["plan:2"])
    assert [text for text in found if text.startswith("J1")] == ['J1 at 24" o.c.']
    assert {text for text in found if text.startswith("#")} == {"#1", "#5", "#10", "#14"}


def test_a_crowded_plan_splits_and_keeps_every_mark(tmp_path):
    rows = [f'C{i}x{j},2,column,"({20 * i} ft, {20 * j} ft)",,,' for i in range(25) for j in range(2)]
    rows += [
        f'G{i}x{j},2,girder,"({20 * i} ft, {20 * j} ft)","({20 * i + 20} ft, {20 * j} ft)",,'
        for i in range(24)
        for j in range(2)
    ]
    rows += [f'B{i}x0,2,beam,"({5 * i} ft, 0 ft)","({5 * i} ft, 20 ft)",,' for i in range(97)]
    sheet = plans(write_project(tmp_path, settings(deck="x"), HEADER + "\n".join(rows)))["plan:2"]
    assert 1 < sum(isinstance(block, Drawing) for block in sheet.blocks) <= 6
    assert set(lettering(sheet)) >= {row.split(",")[0] for row in rows}


def test_one_way_deck_divides_midway(tmp_path):
    members = bay(more="X,2,beam,A-1(8 ft),B-1(8 ft),,\n")
    assert areas(write_project(tmp_path, settings(), members)) == pytest.approx({"S": 120, "X": 300, "N": 180})


def test_deck_to_a_skewed_beam_divides_midway(tmp_path):
    members = bay(more="X,2,beam,A-1(4 ft),B-1(12 ft),,\n")
    assert areas(write_project(tmp_path, settings(), members)) == pytest.approx({"S": 120, "X": 300, "N": 180})


def test_an_overhang_is_drawn_to_the_edge_member(tmp_path):
    found = areas(write_project(tmp_path, settings(extra='outline = ["A-1(-3 ft)", "B-2"]'), bay()))
    assert found == pytest.approx({"S": 30 * 13, "N": 30 * 10})


def test_a_two_way_panel_has_triangles_and_trapezoids(tmp_path):
    found = areas(write_project(tmp_path, settings(deck="two-way"), bay()))
    assert found == pytest.approx({"S": 200, "N": 200, "W": 100, "E": 100})


def test_the_foundation_plan_gives_loads_and_flags_uplift(tmp_path):
    loads = "member,level,case,value\nA1,2,W,-40 kip\n"
    found = lettering(plans(write_project(tmp_path, settings(), bay(), loads))["foundation-plan"])
    # Each column takes 150 ft²: D = 12 kip, and at A1, 0.6 D - 0.6 W = -16.8 kip.
    assert found.count("UPLIFT") == 1
    assert re.fullmatch(r"[\d.]+ kip / −16.8 kip", found[found.index("UPLIFT") - 1])
    assert found[found.index("UPLIFT") - 2] == "A1"


def test_a_project_with_no_locations_has_no_plans(tmp_path):
    members = "mark,level,type,span,trib_width\nB1,2,beam,20 ft,8 ft\n"
    assert plans(write_project(tmp_path, settings(), members)) == {}


@pytest.mark.parametrize(
    ("feet", "system", "text"),
    [
        (16 / 12, "US", '16" o.c.'),
        (1.6, "US", '19.2" o.c.'),
        (40 / 7, "US", "5'-8 9/16\" o.c."),
        (0.4 / 0.3048, "SI", "400 mm o.c."),
        (3 / 0.3048, "SI", "3 m o.c."),
    ],
)
def test_spacings_read_as_on_drawings(feet, system, text):
    assert spacing_text(feet, system) == text


def test_runs_of_levels_are_named_by_their_ends():
    assert levels_text(list("23457"), list("1234567")) == "levels 2 to 5, 7"


def test_a_lone_column_with_no_grids_has_plans(tmp_path):
    toml = '[project]\ncode = "ASCE 7-16"\n[[levels]]\nname = "2"\nelevation = "10 ft"\n'
    members = HEADER + 'C1,2,column,"(5 ft, 5 ft)",,,\n'
    sheets = plans(write_project(tmp_path, toml, members, "member,level,case,value\nC1,2,D,5 kip\n"))
    assert lettering(sheets["plan:2"]) == ["C1", "North", "x"]
    assert lettering(sheets["foundation-plan"]) == ["C1", "5 kip / 3 kip", "North", "x"]


def test_a_member_far_from_the_rest_loses_no_mark(tmp_path):
    members = bay(more='Far,2,column,"(900 ft, 900 ft)",,,\n')
    sheet = plans(write_project(tmp_path, settings(extra='outline = ["A-1", "B-2"]'), members))["plan:2"]
    assert set(lettering(sheet)) >= {"Far", "A1", "A2", "B1", "B2", *"NSEW"}


def test_members_with_no_location_are_listed(tmp_path):
    members = bay().replace("spacing,until", "span,trib_width") + "Lintel,2,beam,,,6 ft,2 ft\n"
    sheet = plans(write_project(tmp_path, settings(), members))["plan:2"]
    assert any("not drawn: Lintel" in getattr(block, "content", "") for block in sheet.blocks)


@pytest.mark.parametrize(("third", "label"), [("", "Stair 1"), ('"A(4 ft)-1(12 ft)"', "Stair 1 (open)")])
def test_an_opening_is_named_on_the_plans(tmp_path, third, label):
    corners = f'"A(4 ft)-1(4 ft)", "A(12 ft)-1(12 ft)", {third}'
    zone = f'[[zones]]\nlevel = "2"\noutline = [{corners}]\nopening = true\nname = "Stair 1"\n'
    sheets = plans(write_project(tmp_path, settings() + zone, bay()))
    assert label in lettering(sheets["plan:2"])
    assert label in lettering(sheets["tributary:2"])


def test_a_part_of_a_plan_gives_a_cut_bay_its_whole_length():
    grids_x, grids_y = {"A": 0, "B": 60, "C": 120}, {"1": 0, "2": 30}
    shapes = grid_shapes(Window(77, 0, 120, 30), Window(0, 0, 120, 30), 8, grids_x, grids_y, "US")
    assert [shape.text for shape in shapes if isinstance(shape, Dimension)] == ["60'-0\" to B", "30'-0\""]


def test_a_flat_plates_plan_gives_each_columns_area_and_names_the_first_interior_ones(tmp_path):
    places = [(x, y) for x in range(5) for y in range(5)]
    members = HEADER + "".join(f'C{x}{y},2,column,"({20 * x} ft, {20 * y} ft)",,,\n' for x, y in places)
    toml = settings(deck="flat plate", extra='outline = ["(0 ft, 0 ft)", "(80 ft, 80 ft)"]')
    sheet = plans(write_project(tmp_path, toml, members))["tributary:2"]
    assert "C11 400 ft²" in " ".join(lettering(sheet))
    assert "C11, C12, C13, C21, C23, C31, C32, C33." in repr(sheet.blocks[-1])


def test_roofs_get_a_plan_and_equipment_is_drawn(tmp_path):
    more = '[[roofs]]\nname = "Main"\nlevel = "2"\nshape = "gable"\nslope = "6:12"\nridge = "x"\n'
    more += '[[equipment]]\nname = "RTU"\nlevel = "2"\nweight = "1 kip"\noutline = ["(2 ft, 2 ft)", "(8 ft, 7 ft)"]\n'
    sheets = plans(write_project(tmp_path, settings(book="") + more, bay()))
    assert "RTU 1 kip" in " ".join(lettering(sheets["plan:2"]))
    found = lettering(sheets["roofs:2"])
    assert found.count("6:12") == 2
    assert "Ridge at 17'-0\"" in found  # 12 ft, and half of the 10 ft from the eave
    (drawing,) = (block for block in sheets["roofs:2"].blocks if isinstance(block, Drawing))
    arrows = [shape for shape in drawing.shapes if isinstance(shape, Arrow)][:2]
    assert all(abs(each.head[1] - 10) > abs(each.tail[1] - 10) for each in arrows)


def test_each_member_names_itself_on_screen_and_the_print_is_still_painted(tmp_path):
    members = bay("2..3", "J1,2..3,joist,A(2 ft)-1,A(2 ft)-2,24 in,B(-2 ft)-1\n")
    sheets = plans(write_project(tmp_path, settings("23", deck="x"), members))
    plan, foundations = (render(sheets[name].blocks[0], "US", 504) for name in ("plan:2", "foundation-plan"))
    root = fromstring(on_screen(plan))
    named = {each.get("data-member") for each in root.iter()}
    assert "data-plan" in root.attrib
    assert {"2%2FA1 3%2FA1", "2%2FS 3%2FS", *(f"2%2FJ1%23{n} 3%2FJ1%23{n}" for n in range(1, 15))} <= named
    assert 'data-member="2%2FA1"' in foundations
    assert painting(in_print(plan)) is not None


def test_a_fields_spacing_is_never_that_of_the_few_joists_that_are_cut_apart():
    """Every seventh joist has a piece beyond the others. Those pieces are 40 ft apart, but the field is not."""
    step = 5 + 8.5625 / 12
    joists = [Piece(f"J1#{n}", "joist", (n * step, 0), (n * step, 40), "J1") for n in range(1, 22)]
    joists += [Piece(f"J1#{n}b", "joist", (n * step, 40), (n * step, 50), "J1") for n in (7, 14, 21)]
    runs = runs_of(joists)
    assert [len(run.joists) for run in runs] == [21, 1, 1, 1]
    assert [run.spacing for run in runs] == pytest.approx([step] * 4)


def test_a_fields_spacing_holds_where_its_second_joist_is_trimmed_away(tmp_path):
    members = bay(more="X,2,beam,A(4 ft)-1,A(4 ft)-2,,\n").replace("until\n", "until,trim\n")
    members += "J1,2,joist,A(2 ft)-1,A(2 ft)-2,24 in,B(-2 ft)-1,overlaps\n"
    found = lettering(plans(write_project(tmp_path, settings(deck="x"), members))["plan:2"])
    assert {text for text in found if text.startswith("J1 at")} == {'J1 at 24" o.c.'}


def sized(girder="W24x55", upper="W10x49"):
    rows = [
        f"{x}{y},{level},column,{x}-{y},,{size}"
        for x in "AB"
        for y in "12"
        for level, size in (("2", "W10x49"), ("3", upper))
    ]
    sides = {"S": "A-1,B-1", "N": "A-2,B-2", "W": "A-1,A-2", "E": "B-1,B-2"}
    rows += [f"{mark},2..3,girder,{ends},{girder if mark == 'S' else 'W24x84'}" for mark, ends in sides.items()]
    return "mark,level,type,start,end,section\n" + "\n".join(rows)


def test_a_brief_book_has_one_plan_with_sizes_and_keeps_a_failure_in_words(tmp_path):
    toml = settings("23", book="") + '[steel]\ncode = "AISC 360-22"\n'
    # 1.2 × 80 + 1.6 × 100 psf on 10 ft by 30 ft is 288 kip·ft, and a W12x14 has 65.
    sheets = plans(write_project(tmp_path, toml, sized("W12x14", upper="W10x33")))
    assert list(sheets) == ["plan:2", "tributary:2", "foundation-plan"]
    assert set(sheets["plan:2"].aliases) == {"plan:3", "design-plan:2", "design-plan:3"}
    found = " ".join(lettering(sheets["plan:2"]))
    assert re.search(r"S: W12x14 \[[\d.]+ FAILS\]", found)
    assert "N: W24x84" in found
    assert "A1 varies" in found
    pens = {shape.member: shape.pen for shape in sheets["plan:2"].blocks[0].shapes if isinstance(shape, Path)}
    assert pens["2/S\n3/S"] == "failing"


def test_a_plan_is_drawn_again_only_if_what_it_prints_changes(tmp_path):
    def changed(toml, members):
        after = lazy_plans(write_project(tmp_path, toml, members))
        return [name for name in after if after[name].digest != before[name].digest and name != "foundation-plan"]

    before = lazy_plans(write_project(tmp_path, settings("23"), sized()))
    assert changed(settings("23", dead=90, extra='cladding = "15 psf"'), sized()) == []
    assert changed(settings("23"), sized("W21x44")) == ["plan:2"]


def test_a_long_building_is_turned_to_fill_its_page(tmp_path):
    toml = settings().replace('B = "30 ft"', 'B = "100 ft"')
    sheet = lazy_plans(write_project(tmp_path, toml, bay()))["plan:2"]
    figure = in_print(render(sheet.build().blocks[0], "US", 504))
    at = {text: outline.centroid for text, outline in texts_of(figure)}
    assert sheet.whole_page
    assert at["A"].y - at["B"].y > 480  # x runs up the page
    assert at["2"].x < at["1"].x  # and so north is to the left
    assert at["North"].x < at["x"].x


def test_a_drift_is_dimensioned_on_the_roof_plan_and_frames_are_named(tmp_path):
    toml = settings(extra='parapet = "5 ft"', book="").replace('live = "100 psf"', 'roof_live = "20 psf"')
    toml += '[snow]\nground = "30 psf"\nCe = 1.0\nCt = 1.0\n'
    toml += '[wind]\nspeed = "110 mph"\nexposure = "C"\nenclosure = "enclosed"\n'
    lines = {"MF-1": "A-1 B-1", "MF-2": "A-2 B-2", "MF-A": "A-1 A-2", "MF-B": "B-1 B-2"}
    for name, (start, end) in ((name, ends.split()) for name, ends in lines.items()):
        toml += f'[[frames]]\nname = "{name}"\nstart = "{start}"\nend = "{end}"\nstiffness = 1\n'
    sheets = plans(write_project(tmp_path, toml, bay()))
    assert set(lines) <= set(lettering(sheets["plan:2"]))
    # ASCE 7-16 7.8, on 30 ft: hd = 0.75 (0.43 × 30^(1/3) × 40^(1/4) − 1.5) = 1.395 ft; γ = 17.9 pcf; w = 4 hd.
    shapes = sheets["roofs:2"].blocks[0].shapes
    labels = [shape.text for shape in shapes if isinstance(shape, Label) and "5'-7\" wide" in str(shape.text[-1])]
    assert [text[1].value for text in labels] == pytest.approx([24.97] * 2, abs=0.01)
    assert sum(isinstance(shape, Dimension) and shape.text == "5'-7\"" for shape in shapes) == 2


def test_the_foundation_plan_shows_the_method_asked_for_in_any_unit(tmp_path):
    toml = settings(book='method = "lrfd"').replace('"100 psf"', '"0 psf"')
    sheet = plans(write_project(tmp_path, toml, bay()))["foundation-plan"]
    found = [text for text, _ in texts_of(in_print(render(sheet.blocks[0], "US lb", 504)))]
    assert found.count("16,800 lb / 10,800 lb") == 4  # 1.4 and 0.9 of 80 psf on 150 ft²
    assert "ASD" not in repr(sheet)
