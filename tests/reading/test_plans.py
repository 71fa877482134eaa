import cmath
import math
import random

import pytest
from shapely import Polygon, union_all

from calcbook.errors import Place
from calcbook.model import Level, Member
from calcbook.model.plan.outline import framing_outline
from calcbook.model.plan.snap import line_of, snap_members
from calcbook.units import INCH

LEVELS = [Level("2", 12), Level("3", 24)]


def member(start, end=None, level="2", kind="beam"):
    top = 12 if level == "2" else 24
    kind = kind if end else "column"
    return Member("m", "m", level, kind, Place("members.csv"), start, end, top if kind == "beam" else top - 12, top)


def box(west, south, east, north):
    corners = [(west, south), (east, south), (east, north), (west, north)]
    return [(corners[index - 1], corner) for index, corner in enumerate(corners)]


def turned(point, degrees):
    moved = complex(*point) * cmath.rect(1, math.radians(degrees)) + (137.3 - 41.9j if degrees else 0)
    return moved.real, moved.imag


def test_ends_go_to_columns_and_columns_to_those_below():
    lower, upper, beam = snap_members(
        [member((0, 0)), member((0.05, 0), level="3"), member((0.02, 0.06), (20, 0), "3")], LEVELS
    )
    assert lower.start == upper.start == beam.start == (0, 0)


def test_an_inch_is_the_reach():
    _, near, far = snap_members([member((0, 0)), member((INCH, 0), (9, 0)), member((0, 1.1 * INCH), (0, 9))], LEVELS)
    assert (near.start, far.start) == ((0, 0), (0, 1.1 * INCH))


def test_a_corner_is_closed_where_its_lines_cross():
    first, second = snap_members([member((0.04, 0), (20, 0)), member((0, 0.04), (0, 20))], LEVELS)
    assert first.start == second.start == (0, 0)


def test_an_end_slides_along_its_own_line():
    _, beam = snap_members([member((0, 0), (20, 0)), member((5.06, 0.06), (15, 10))], LEVELS)
    assert beam.start == pytest.approx((5, 0), abs=1e-12)


def test_walls_stack():
    lower, upper = snap_members(
        [member((0, 0), (20, 0), kind="wall"), member((0, 0.05), (20, 0.05), "3", "wall")], LEVELS
    )
    assert line_of(upper) == line_of(lower)


JOISTS = [((x, 0), (x, 20)) for x in (10, 20)]
SHAPES = {  # lines, area, corners, whether inferred
    "bay with joists": (box(0, 0, 30, 20) + JOISTS, 600, [4], False),
    "joists between walls": (
        [((0, 0), (30, 0)), ((0, 20), (30, 20)), ((0, 0), (0, 20)), ((30, 0), (30, 20))],
        600,
        [4],
        False,
    ),
    "re-entrant": (
        [*box(0, 0, 30, 20), ((0, 20), (0, 35)), ((0, 35), (10, 35)), ((10, 35), (10, 20))],
        750,
        [6],
        False,
    ),
    "courtyard": (box(0, 0, 30, 30) + box(10, 10, 20, 20), 900, [4], False),
    "separate": (box(0, 0, 30, 20) + box(50, 0, 60, 10), 700, [4, 4], False),
    "two walls": ([((0, 0), (40, 0)), ((0, 16), (40, 16))], 640, [4], True),
    "walls with a header": (
        [((0, 0), (9, 0)), ((9, 0), (12, 0)), ((12, 0), (40, 0)), ((0, 16), (40, 16))],
        640,
        [4],
        True,
    ),
    "short middle wall": ([((0, 0), (40, 0)), ((15, 8), (25, 8)), ((0, 16), (40, 16))], 640, [4], True),
    "stepped walls": ([((0, 0), (40, 0)), ((0, 10), (40, 10)), ((0, 20), (20, 20))], 600, [6], True),
    "skewed walls": ([((0, 0), (40, 0)), ((5, 16), (45, 16))], 640, [4], True),
    "tapered walls": ([((0, 0), (40, 0)), ((0, 10), (40, 20))], 600, [4], True),
    "wall beside a frame": ([*box(0, 0, 30, 20), ((45, 0), (45, 20))], 900, [4], True),
    "balcony": ([*box(0, 0, 30, 20), ((10, 0), (10, 26)), ((20, 0), (20, 26))], 660, [8], True),
    "cantilevers": ([((0, 0), (36, 0)), ((0, 20), (36, 20)), ((0, 0), (0, 20)), ((30, 0), (30, 20))], 720, [4], True),
    "one outrigger": ([*box(0, 0, 30, 20), ((10, 0), (10, 26))], 600, [4], True),
    "one line": ([((0, 0), (20, 0)), ((20, 0), (40, 0))], 0, [], True),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_outlines_at_any_angle(shape):
    lines, area, corners, inferred = SHAPES[shape]
    for degrees in (0, 0.3, 17, 30, 45, 90, 133.7, 180, 271):
        members = snap_members([member(turned(start, degrees), turned(end, degrees)) for start, end in lines], LEVELS)
        outline = framing_outline(map(line_of, members))
        assert sum(Polygon(ring).area for ring in outline.rings) == pytest.approx(area, abs=1e-7), degrees
        assert ([len(ring) for ring in outline.rings], outline.inferred) == (corners, inferred), degrees
        assert all(Polygon(ring).exterior.is_ccw for ring in outline.rings)


@pytest.mark.parametrize("seed", range(20))
def test_rough_framing_closes_whatever_the_order_of_its_rows(seed):
    dice = random.Random(seed)
    degrees = dice.uniform(0, 360)

    def rough(point):
        return turned((point[0] + dice.uniform(-0.02, 0.02), point[1] + dice.uniform(-0.02, 0.02)), degrees)

    lines = [
        *box(0, 0, 30, 20),
        *JOISTS,
        ((10, 8), (20, 8)),
        ((5, 20), (5, 30)),
        ((5, 30), (25, 30)),
        ((25, 30), (25, 20)),
    ]
    members = [member(rough(start), rough(end)) for start, end in lines] + [member(rough((0, 0)))]
    order = dice.sample(range(len(members)), len(members))
    snapped = snap_members(members, LEVELS)
    assert snap_members([members[index] for index in order], LEVELS) == [snapped[index] for index in order]
    outline = framing_outline(filter(None, map(line_of, snapped)))
    assert not outline.inferred
    assert [Polygon(ring).area for ring in outline.rings] == [pytest.approx(800, rel=0.005)]


BAY = "mark,level,type,start,end\nB1,Roof,beam,A-1,B-1\nB2,Roof,beam,A-2,B-2\n"
CLOSED = BAY + "G1,Roof,girder,A-1,A-2\nG2,Roof,girder,B-1,B-2\n"
DECKED = 'load = "floor"\ndeck = "y"\n'


def zone(first, second, what='load = "floor"'):
    return f'[[zones]]\nlevel = "Roof"\noutline = ["{first}", "{second}"]\n{what}\n'


def test_typed_outlines(read):
    def outline(text):
        return read(more=f"outline = {text}").building.levels[-1].outline

    assert outline('["B-2", "A-1"]') == (((0, 0), (30, 0), (30, 24), (0, 24)),)
    assert set(outline('["A-1", "A-2", "B-1", "A-1"]')[0]) == {(0, 0), (0, 24), (30, 0)}
    assert len(outline('[["A-1", "B-2"], ["B(9 ft)-1", "C-2"]]')) == 2


def test_corners_go_onto_the_framing(read):
    more = DECKED + 'outline = ["A(0.5 in)-1", "B-2(-0.5 in)"]\n' + zone("A(0.5 in)-1", "A(10 ft)-2(0.5 in)")
    level = read(CLOSED, more).building.levels[-1]
    assert level.outline == (((0, 0), (30, 0), (30, 24), (0, 24)),)
    assert level.zones[0].outline == ((0, 0), (10, 0), (10, 24), (0, 24))


def test_zones_that_overlap_by_a_sliver_share_no_area(read):
    zones = zone("A-1(2 ft)", "A(10 ft)-1(20 ft)") + zone("A(9.96 ft)-1(5 ft)", "B-1(9 ft)")
    shapes = [Polygon(found.outline) for found in read(CLOSED, DECKED + zones).building.levels[-1].zones]
    assert sum(shape.area for shape in shapes) == pytest.approx(union_all(shapes).area) == 260


def test_plan_warnings(warned):
    assert warned(CLOSED, DECKED) == ""
    assert "outline was inferred for: Roof (720 ft²)" in warned(BAY, DECKED)
    assert "Part of this zone is outside" in warned(CLOSED, DECKED + zone("A-1", "C-2"))
    assert "deck direction but no load" in warned(CLOSED, 'deck = "y"')


@pytest.mark.parametrize(
    ("rows", "more", "says"),
    [
        (CLOSED, 'load = "floor"', "no deck direction"),
        (CLOSED, zone("A-1", "B-2"), "no deck direction"),
        (BAY.rpartition("B2")[0], DECKED, "enclose no area"),
        (CLOSED, DECKED + zone("B-1", "C-2"), "outside level"),
        (CLOSED, DECKED + zone("A-1", "B-2") + zone("A-1", "A(5 ft)-2", "opening = true"), "overlaps zones[1]"),
        (None, zone("A-1", "B-2"), "no outline for this zone"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_plan_mistakes(refused, rows, more, says):
    assert says in refused(rows, more)
