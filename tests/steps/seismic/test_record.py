"""The typed record, and the guards on what the sheets restate."""

import pytest
from pytest import approx

from calcbook.errors import CalculationError
from calcbook.model.results import describe
from calcbook.standards.asce7 import seismic_forces, seismic_site
from calcbook.steps.seismic.records import RECORD, SeismicResults
from calcbook.storage import decode, encode
from calcbook.units import Kind
from samples.seismic import MILD, MOMENT_FRAME, PODIUM, head, seismic_table, stories

ON_A_PODIUM = head() + stories(2) + seismic_table(MILD, y="R = 5") + PODIUM


def test_the_record_is_in_pounds_and_survives_storage(seismic):
    record = seismic(ON_A_PODIUM).record
    along_y = record.results.seismic.axes["y"]
    assert approx((50e3, 100e3, 200e3)) == (along_y.upper.V, along_y.podium.V, along_y.V)
    assert decode(encode(record), RECORD) == record


@pytest.mark.parametrize(
    ("key", "label", "kind"),
    [
        ("seismic.SDS", "Seismic: design acceleration SDS, in g", Kind.NUMBER),
        ("seismic.category", "Seismic design category", None),
        ("seismic.y.forces.2", "Seismic along y: force at level 2", Kind.FORCE),
        ("seismic.y.upper.T", "Seismic along y, upper portion: period T", Kind.TIME),
        ("seismic.y.podium.transfer", "Seismic along y, podium: transfer factor", Kind.NUMBER),
    ],
)
def test_labels(key, label, kind):
    assert describe(SeismicResults, key.split(".")) == (label, kind)


@pytest.mark.parametrize("toml", [ON_A_PODIUM, head() + stories(2) + seismic_table(x="R = 5")])
def test_level_forces_that_do_not_sum_to_the_base_shear_stop_the_build(seismic, monkeypatch, toml):
    true = seismic_forces.level_force
    monkeypatch.setattr(seismic_forces, "level_force", lambda edition, Cvx, V: true(edition, 0.99 * Cvx, V))
    with pytest.raises(CalculationError, match="base shear"):
        seismic(toml)


def test_a_drawn_spectrum_that_is_not_the_one_behind_Cs_stops_the_build(seismic, monkeypatch):
    true = seismic_site.falling_acceleration
    monkeypatch.setattr(seismic_site, "falling_acceleration", lambda *given: 1.01 * true(*given))
    with pytest.raises(CalculationError, match="spectrum"):
        seismic(head() + stories(8) + seismic_table(x=MOMENT_FRAME))
