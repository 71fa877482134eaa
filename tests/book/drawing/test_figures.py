import math
import re
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcbook.book.drawing.beam import peaks, summed
from calcbook.book.drawing.plot import ticks
from calcbook.book.drawing.svg import render
from calcbook.document import (
    Arrow,
    BeamDiagram,
    BeamLoad,
    Bubble,
    Column,
    Curve,
    Dimension,
    Drawing,
    Label,
    Marker,
    Path,
    Plot,
    Series,
    Symbol,
    Value,
)
from calcbook.units import Kind
from figure_reading import assert_legible, texts_of

WIDTH = 487
points = st.tuples(st.integers(-3, 30), st.integers(-3, 30))
words = st.text("AWg1.Ωé<&", min_size=1, max_size=25)
sides = st.sampled_from(["center", "above", "below", "left", "right"])
shapes = st.one_of(
    st.builds(Label, points, words, sides, st.none() | points),
    st.builds(Dimension, points, points, words),
    st.builds(Bubble, points, words, sides),
    st.builds(Arrow, points, points),
    st.builds(Marker, points),
    st.builds(Path, st.lists(points, max_size=4).map(tuple), fill=st.sampled_from(["none", "soil"])),
)


def strings(svg):
    return [text for text, _ in texts_of(svg)]


def height(svg):
    return float(ElementTree.fromstring(svg).get("height").removesuffix("pt"))


def simple_span(length, line_load, loads=()):
    stations = tuple(length * index / 20 for index in range(21))
    shear = tuple(line_load * (length / 2 - x) for x in stations)
    moment = tuple(line_load * x * (length - x) / 2 for x in stations)
    curves = (Curve("V", Kind.FORCE, stations, shear, shear), Curve("M", Kind.MOMENT, stations, moment, moment))
    return BeamDiagram(length, (0, length), (BeamLoad(0, length, line_load, line_load), *loads), "Loads", curves)


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(st.lists(shapes, max_size=25), st.booleans())
def test_labels_all_appear_apart_and_in_the_frame(some, to_scale):
    svg = render(Drawing(tuple(some), to_scale=to_scale), "US", WIDTH)
    assert_legible(svg)
    wanted = "".join(shape.text for shape in some if hasattr(shape, "text"))
    assert sorted("".join(strings(svg))) == sorted(wanted)


def test_forty_labels_on_one_point_are_all_placed():
    svg = render(Drawing(tuple(Label((0, 0), f"B{number}") for number in range(40))), "US", WIDTH)
    assert_legible(svg)
    assert len(strings(svg)) == 40


def test_a_label_wider_than_the_page_wraps():
    svg = render(Drawing((Label((0, 0), "very long " * 40 + "W" * 200),)), "US", WIDTH)
    assert_legible(svg)
    assert "".join(strings(svg)).count("W") == 200


def test_markup_in_a_label_stays_text():
    typed = '</text><a href="x">&amp;'
    assert strings(render(Drawing((Label((0, 0), typed + "\x00"),)), "US", WIDTH)) == [typed]


def test_values_and_dimensions_are_in_the_books_units():
    drawing = Drawing((Dimension((0, 0), (10, 0)), Label((5, 3), (Symbol("p_d"), " = ", Value(100, Kind.PRESSURE)))))
    assert strings(render(drawing, "US", WIDTH)) == ["10 ft", "p", "d", "= 100 psf"]
    assert strings(render(drawing, "SI", WIDTH)) == ["3.048 m", "p", "d", "= 4.788 kPa"]


def test_a_drawing_to_scale_keeps_its_proportions_and_has_y_up():
    svg = render(Drawing((Path(((0, 0), (40, 10))),)), "US", WIDTH)
    x0, y0, x1, y1 = map(float, re.findall(r"[-\d.]+", re.search(r' d="([^"]*)"', svg)[1]))
    assert (x1 - x0) / (y0 - y1) == pytest.approx(4, rel=0.01)


def test_a_beam_shows_its_load_span_and_peaks_compactly():
    svg = render(simple_span(30, 1200), "US", WIDTH)
    assert {"1.2 kip/ft", "30'-0\"", "18", "−18", "135", "M (kip·ft)"} <= set(strings(svg))  # wL/2 and wL²/8
    assert height(svg) < 150
    assert svg.count("<path") <= 10
    assert_legible(svg)


def test_thirty_point_loads_keep_the_greatest_labeled():
    loads = [BeamLoad(at + 0.5, at + 0.5, 9000 if at == 17 else 1000 + 10 * at) for at in range(30)]
    svg = render(simple_span(30, 500, loads), "US", WIDTH)
    assert "9 kip" in strings(svg)
    assert height(svg) < 170
    assert_legible(svg)


def test_close_equal_point_loads_share_a_label():
    loads = [BeamLoad(at + 0.5, at + 0.5, 1250) for at in range(30)]
    assert "30 × 1.25 kip" in strings(render(simple_span(30, 500, loads), "US", WIDTH))


def test_twelve_spans_are_each_dimensioned():
    stations = tuple(index / 2 for index in range(241))
    moment = tuple(9000 * abs(math.sin(x * math.pi / 10)) - 6000 for x in stations)
    curves = (Curve("M", Kind.MOMENT, stations, moment, moment),) * 2
    svg = render(
        BeamDiagram(120, tuple(range(0, 121, 10)), (BeamLoad(0, 120, 800, 800),), "Loads", curves), "US", WIDTH
    )
    assert strings(svg).count("10'-0\"") == 12
    assert height(svg) < 170
    assert_legible(svg)


def test_an_unloaded_beam_draws():
    assert "30'-0\"" in strings(render(simple_span(30, 0), "US", WIDTH))


def test_overlapping_line_loads_are_added():
    loads = [BeamLoad(0, 4, 100, 100), BeamLoad(4, 10, 100, 100), BeamLoad(6, 10, 0, 40)]
    assert summed(loads) == [BeamLoad(0, 6, 100, 100), BeamLoad(6, 10, 100, 140)]


def test_a_level_peak_is_labeled_at_its_middle():
    assert list(peaks([0, 2, 4, 6, 8, 9], [0, 5, 5, -1, 2, 0])) == [(3, 5), (8, 2)]


@pytest.mark.parametrize(
    ("values", "expected"), [([7, 93], [0, 20, 40, 60, 80, 100]), ([-3, 4], [-4, -2, 0, 2, 4]), ([], [0, 1])]
)
def test_axes_are_round_and_cover_zero(values, expected):
    assert ticks(values, 5) == pytest.approx(expected)


def test_a_plot_names_its_axes_series_and_marks():
    series = (Series("Wind", ((9000, 10), (12000, 20)), "bars"), Series("Shear", ((21000, 0), (12000, 20))))
    marks = (Label((12000, 20), "Roof"), Label((12000, 20), "Eave"))
    svg = render(Plot(Column("Force", Kind.FORCE), Column("Height", Kind.LENGTH), series, marks=marks), "SI", WIDTH)
    assert {"Force (kN)", "Height (m)", "Wind", "Shear", "Roof", "Eave", "100"} <= set(strings(svg))
    assert strings(svg).count("0") == 2
    assert_legible(svg)
