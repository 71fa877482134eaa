"""Velocity pressure, topography, gusts and enclosure, as the [wind] table sets them."""

import math

import pytest
from pydantic import ValidationError
from pytest import approx

from builder import prism
from calcbook.errors import InputError
from samples.wind import along, blow, pattern, q, stated, warned, working_of

BOX = prism(100, 100, 30)
HILL = {"shape": "hill", "H": "100 ft", "Lh": "400 ft", "x": "150 ft"}


def test_7_22_moves_kd_from_the_velocity_pressure_into_each_pressure():
    result = blow(prism(100, 100, 30, parapet=4), "7-22")
    qh, qp = (0.00256 * 2.41 * (z / 2460) ** (2 / 9.8) * 115**2 for z in (30, 34))
    assert along(result).qh == approx(qh)
    assert along(result).leeward == approx(qh * 0.85 * 0.85 * -0.5)
    working = working_of(prism(100, 100, 30, parapet=4), "7-22")
    assert working.axes["x"].pressures.internal.value == approx(qh * 0.85 * 0.18)
    assert working.from_speed.conditions.parapets["level 1", 34, "leeward"].value == approx(qp * 0.85 * -1.0)


def test_ground_elevation_counts_from_7_16():
    assert along(blow(BOX, ground_elevation="5000 ft")).qh / q(30) == approx(0.83, abs=0.005)
    assert along(blow(BOX, Ke=0.9)).qh == approx(0.9 * q(30))
    old = blow(BOX, "7-10", ground_elevation="5000 ft")
    assert along(old).qh == approx(q(30))
    assert "no ground elevation factor" in old.notes.warning_texts[0]


@pytest.mark.parametrize(
    ("feature", "K1", "K2", "K3"),
    [
        (HILL, 1.05 * 0.25, 1 - 150 / 600, math.exp(-4 * 30 / 400)),
        (HILL | {"shape": "escarpment"}, 0.85 * 0.25, 1 - 150 / 1600, math.exp(-2.5 * 30 / 400)),
        (HILL | {"shape": "escarpment", "x": "-150 ft"}, 0.85 * 0.25, 1 - 150 / 600, math.exp(-2.5 * 30 / 400)),
        (HILL | {"shape": "ridge", "Lh": "120 ft"}, 1.45 * 0.5, 1 - 150 / 300, math.exp(-3 * 30 / 200)),
        (HILL | {"x": "700 ft"}, 1, 0, 1),
    ],
)
def test_topographic_factor(feature, K1, K2, K3):
    found = along(blow(BOX, topography=feature))
    assert found.Kzt == approx((1 + K1 * K2 * K3) ** 2)
    assert found.qh == approx(found.Kzt * q(30))


def test_topographic_factor_varies_up_the_windward_wall():
    windward = along(blow(prism(100, 100, 20, 60), topography=HILL)).windward["1"]
    assert windward == approx(0.68 * q(20) * (1 + 0.2625 * 0.75 * math.exp(-0.2)) ** 2)


@pytest.mark.parametrize(("exposure", "feature"), [("C", {"Lh": "501 ft"}), ("B", {"H": "50 ft", "Lh": "200 ft"})])
def test_a_gentle_or_low_feature_counts_only_by_override(exposure, feature):
    assert along(blow(BOX, exposure=exposure, topography=HILL | feature)).Kzt == 1
    forced = blow(BOX, exposure=exposure, topography=HILL | feature, override={"topography": "County map"})
    assert along(forced).Kzt > 1.1
    assert forced.notes.overrides[0].reason == "County map"


def gust_terms(h, B):
    """Exposure B."""
    z = max(0.6 * h, 30)
    Lz = 320 * (z / 33) ** (1 / 3)
    return z, 0.3 * (33 / z) ** (1 / 6), Lz, (1 + 0.63 * ((B + h) / Lz) ** 0.63) ** -0.5


def test_rigid_gust_formula_uses_the_width_across_the_wind():
    result = blow(prism(100, 200, 157), exposure="B", G="calculated")
    for axis, B in (("x", 200), ("y", 100)):
        _, Iz, _, Q = gust_terms(157, B)
        assert approx(0.925 * (1 + 5.78 * Iz * Q) / (1 + 5.78 * Iz)) == along(result, axis).G


@pytest.mark.parametrize(("edition", "b", "power"), [("7-10", 0.45, 4), ("7-16", 0.45, 4), ("7-22", 0.47, 4.5)])
def test_flexible_gust_and_eccentricity(edition, b, power):
    settings = {"frequency": "0.2 Hz", "damping": 0.01, "eccentricity": "5 ft"}
    result = blow(prism(80, 100, 600), edition, exposure="B", x=settings)
    z, Iz, Lz, Q = gust_terms(600, 100)
    Vz = b * (z / 33) ** (1 / power) * 115 * 88 / 60
    N1 = 0.2 * Lz / Vz
    Rh, RB, RL = (1 / n - (1 - math.exp(-2 * n)) / (2 * n * n) for n in (552 / Vz, 92 / Vz, 246.4 / Vz))
    R = math.sqrt(7.47 * N1 / (1 + 10.3 * N1) ** (5 / 3) * Rh * RB * (0.53 + 0.47 * RL) / 0.01)
    gR = math.sqrt(2 * math.log(720)) + 0.577 / math.sqrt(2 * math.log(720))
    peak = 1 + 1.7 * Iz * math.hypot(3.4 * Q, gR * R)
    assert approx(0.925 * peak / (1 + 5.78 * Iz)) == along(result).G
    assert along(result, "y").G == 0.85
    (push,) = pattern(result, "Case 2, +x, counterclockwise").pushes
    assert push.torsion / push.force == approx((15 + 1.7 * Iz * math.hypot(3.4 * Q * 15, gR * R * 5)) / peak)


def test_a_building_that_may_be_flexible_is_warned_about_until_its_frequency_is_given():
    tall, stiff = prism(100, 100, 140), {"frequency": "1 Hz"}
    assert ["may be flexible" in line for line in blow(tall).notes.warning_texts] == [True, True]
    assert blow(tall, x=stiff, y=stiff).notes.warning_texts == ()
    assert blow(BOX).notes.warning_texts == ()


@pytest.mark.parametrize(
    ("structure", "n1"),
    [("steel moment frame", 22.2 / 120**0.8), ("concrete moment frame", 43.5 / 120**0.9), ("other", 75 / 120)],
)
def test_an_approximate_frequency_under_1_hz_makes_the_building_flexible(structure, n1):
    gust = working_of(prism(100, 100, 120), x={"structure": structure, "damping": 0.02}).axes["x"].gust
    assert gust.resonance is not None
    assert gust.G.value == approx(along(blow(prism(100, 100, 120), x={"frequency": f"{n1} Hz", "damping": 0.02})).G)


@pytest.mark.parametrize(
    ("edition", "openings", "enclosure", "GCpi"),
    [
        ("7-16", {"west": "3 ft^2"}, "enclosed", 0.18),
        ("7-16", {"west": "200 ft^2", "east": "100 ft^2"}, "partially enclosed", 0.55),
        ("7-16", {"west": "110 ft^2", "roof": "100 ft^2"}, "partially open", 0.18),
        ("7-22", {"west": "100 ft^2", "east": "100 ft^2"}, "partially open", 0.18),
        ("7-10", {"west": "100 ft^2", "east": "100 ft^2"}, "enclosed", 0.18),
        ("7-16", {"west": "10 ft^2", "volume": "684000 ft^3"}, "partially enclosed", 0.55 * 0.75),
    ],
)
def test_enclosure_from_openings(edition, openings, enclosure, GCpi):
    result = blow(BOX, edition, enclosure=None, openings=openings)
    assert [line.value for line in result.report.criteria if line.name == "Enclosure"] == [enclosure.capitalize()]
    assert working_of(BOX, edition, enclosure=None, openings=openings).from_speed.conditions.GCpi.value == approx(GCpi)


@pytest.mark.parametrize(
    ("levels", "keys", "words"),
    [
        (BOX, {"exposure": None}, "wind.exposure"),
        (BOX, {"x": {"frequency": "0.5 Hz"}}, "wind.x.damping"),
        (prism(100, 100, 320), {"y": {"structure": "other", "damping": 0.01}}, "§26.11.2.1"),
        (BOX, {"enclosure": None, "openings": {"west": "3001 ft^2"}}, "wind.openings.west"),
        (BOX, {"grade": 30}, "above grade"),
    ],
)
def test_refusals_name_the_key_or_the_clause(levels, keys, words):
    with pytest.raises(InputError, match=words):
        blow(levels, **keys)


@pytest.mark.parametrize(
    "keys",
    [
        {"Kzt": 1.2, "topography": HILL},
        {"Kzt": 0.5},
        {"speed": "115"},
        {"x": {"damping": 2}},
        {"x": {"profile": [["20 ft", "10 psf"], ["10 ft", "12 psf"]]}},
        {"override": {"low_rise": " "}},
    ],
)
def test_bad_tables_are_rejected(keys):
    with pytest.raises(ValidationError):
        blow(BOX, **keys)


def test_tornadoes_are_flagged_in_7_22_only():
    assert "tornado" in warned(stated(BOX, edition="7-22", risk="IV"))
    assert "ornado" not in repr(blow(BOX, "7-22").notes)
    assert "tornado" in blow(BOX, "7-22", risk="III").notes.warning_texts[0]
    assert blow(BOX, "7-22").notes.warning_texts == blow(BOX, "7-16", risk="III").notes.warning_texts == ()
