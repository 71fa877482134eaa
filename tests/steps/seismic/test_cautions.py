"""Where the seismic step warns rather than stops."""

import pytest
from pytest import approx

from calcbook.errors import InputError
from samples.seismic import head, in_kips, seismic_table, stories


def test_a_missing_S1_that_cannot_matter_is_a_warning(seismic):
    # S1 is at most 1.5 × 0.336 / 0.8 = 0.63, so its floor on Cs is 0.0525.
    output = seismic(head() + stories(2) + seismic_table("SDS = 0.8\nSD1 = 0.33", y="R = 6"))
    assert in_kips(output)["seismic"]["y"]["Cs"] == approx(0.8 / 6)
    assert any("No S1" in warning and "0.63" in warning for warning in output.notes.warning_texts)


@pytest.mark.parametrize(
    ("code", "count", "site", "effect"),
    [
        ("7-10", 12, "SDS = 0.8\nSD1 = 0.33", "raise Cs"),  # 0.33 / (1.164 × 6) = 0.047
        ("7-10", 2, "SDS = 1.0\nSD1 = 0.45", "make the category E"),
        ("7-16", 12, 'SDS = 0.8\nSD1 = 0.33\nsite_class = "D"', "site study"),
    ],
)
def test_a_missing_S1_that_could_govern_is_refused(seismic, code, count, site, effect):
    with pytest.raises(InputError, match=f"S1 is missing.*{effect}"):
        seismic(head(code) + stories(count) + seismic_table(site, y='R = 6\nperiod = "2 s"' if count > 2 else "R = 6"))


@pytest.mark.parametrize(("count", "SD1", "Cs"), [(2, 0.33, 0.8 / 6), (12, 0.25, 0.25 / (0.02 * 144**0.75 * 6))])
def test_class_D_needs_no_S1_on_the_plateau_or_where_SD1_keeps_it_under_0_2(figures, count, SD1, Cs):
    site = f'SDS = 0.8\nSD1 = {SD1}\nsite_class = "D"'
    assert figures(head("7-16") + stories(count) + seismic_table(site, y="R = 6"))["y"]["Cs"] == approx(Cs)


def test_a_metric_Ct_is_told_to_be_the_US_one(seismic):
    with pytest.raises(InputError, match="Ct is always the US value"):
        seismic(head(units="SI") + stories(2) + seismic_table(y="R = 6\nCt = 0.0488"))
