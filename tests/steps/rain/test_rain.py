import pytest
from pydantic import ValidationError
from pytest import approx

from calcbook.errors import InputError
from calcbook.model import Basis
from calcbook.steps.rain import calc as rain
from calcbook.steps.rain.settings import Rain
from hazard_samples import NO_FRAMING, building, level, pressure, rectangle, table, warns

INCH = 1 / 12
GPM = 231 / 1728 / 60
STORM = {"intensity": 3.75 * INCH / 3600, "area": 2500}  # 97.5 gal/min
MODEL = building(level("2", 12, rectangle(0, 0, 50, 50), load="floor"), level("Roof", 24, rectangle(0, 0, 50, 50)))


def rain_on(edition="7-16", model=MODEL, **keys):
    return rain.run(Basis(edition, "US", "II"), model, NO_FRAMING, table(Rain, static_head=2 * INCH, **keys))


@pytest.mark.parametrize(("edition", "load"), [("7-10", 18.2), ("7-16", 18.2), ("7-22", 23.4)])
def test_the_ponding_head_counts_in_7_22_only(edition, load):
    hazard = rain_on(edition, hydraulic_head=1.5 * INCH, ponding_head=INCH)
    assert [pressure(hazard.cases[0], name, 1, 1) for name in ("2", "Roof")] == approx([0, load])
    assert warns(hazard, "NOT included") == (edition != "7-22")


def test_7_22_never_assumes_a_ponding_head():
    with pytest.raises(InputError, match="ponding_head"):
        rain_on("7-22", hydraulic_head=0)


def test_head_from_a_rating():
    def load(*rating):
        return rain_on(**STORM, rating=[(q * GPM, d * INCH) for q, d in rating]).report.results["rain"]["R"]

    assert load((80, 1), (170, 2)) == approx(5.2 * (3 + 17.5 / 90))
    assert load((170, 2)) == approx(5.2 * 4)
    with pytest.raises(InputError, match=r"97\.5 gal/min"):
        load((80, 1))


def test_head_at_a_scupper_is_a_little_above_that_of_the_francis_weir():
    francis = (97.5 * GPM / (3.33 * 0.5)) ** (2 / 3)
    assert francis < rain_on(**STORM, scupper_width=0.5).report.results["rain"]["hydraulic_head"] < 1.03 * francis


def test_rain_that_nothing_takes_is_reported():
    assert warns(rain_on(model=building(), hydraulic_head=0), "No area load takes the rain")


@pytest.mark.parametrize(
    "keys", [{}, {"scupper_width": 1}, {"hydraulic_head": 0, "scupper_width": 1}, {**STORM, "rating": [(2, 1), (1, 2)]}]
)
def test_an_unclear_hydraulic_head_is_refused(keys):
    with pytest.raises(ValidationError):
        rain_on(**keys)
