import pytest
from pytest import approx

from calcbook.errors import InputError
from samples.seismic import MOMENT_FRAME, head, in_kips, seismic_table, stories


@pytest.mark.parametrize(
    ("site", "Fa", "Fv"),
    [
        ('site_class = "D"', 1.32, 2.3),
        ('site_class = "B"', 1, 1),
        ('site_class = "B"\nmeasured_velocity = true', 0.9, 0.8),
        ('site_class = "a"', 0.8, 0.8),
    ],
)
def test_mapped_accelerations_take_the_site_coefficients(figures, site, Fa, Fv):
    found = figures(head("7-16") + seismic_table(f"Ss = 0.6\nS1 = 0.15\n{site}"))
    assert (found["SDS"], found["SD1"]) == approx((2 / 3 * Fa * 0.6, 2 / 3 * Fv * 0.15))


@pytest.mark.parametrize(("code", "site", "SDS"), [("7-10", "default", 1), ("7-16", "default", 1.2), ("7-16", "D", 1)])
def test_a_default_site_class_has_a_floor_on_Fa_in_7_16(figures, code, site, SDS):
    assert figures(head(code) + seismic_table(f'Ss = 1.5\nS1 = 0.1\nsite_class = "{site}"'))["SDS"] == approx(SDS)


def test_a_missing_site_class_is_the_default_with_a_warning(seismic):
    output = seismic(head("7-16") + seismic_table("Ss = 1.5\nS1 = 0.1"))
    assert in_kips(output)["seismic"]["SDS"] == approx(1.2)
    assert "class D" in output.notes.warning_texts[0]


def test_7_22_starts_from_the_adjusted_accelerations(figures):
    found = figures(head("7-22") + seismic_table('SMS = 1.2\nSM1 = 0.6\nS1 = 0.3\nsite_class = "CD"'))
    assert found == approx({"SDS": 0.8, "SD1": 0.4, "category": "D"})


@pytest.mark.parametrize(
    ("SDS", "SD1", "S1", "ordinary", "essential"),
    [
        (0.166, 0.066, 0.05, "A", "A"),
        (0.167, 0.066, 0.05, "B", "C"),
        (0.1, 0.067, 0.05, "B", "C"),
        (0.33, 0.1, 0.05, "C", "D"),
        (0.2, 0.133, 0.05, "C", "D"),
        (0.5, 0.1, 0.05, "D", "D"),
        (0.2, 0.2, 0.1, "D", "D"),
        (1.5, 0.8, 0.75, "E", "F"),
    ],
)
def test_design_category(figures, SDS, SD1, S1, ordinary, essential):
    site = seismic_table(f"SDS = {SDS}\nSD1 = {SD1}\nS1 = {S1}")
    assert [figures(head(risk=risk) + site)["category"] for risk in ("III", "IV")] == [ordinary, essential]


def test_a_stated_category_may_be_more_severe_or_A_on_a_quiet_site(figures):
    soft = 'Ss = 0.15\nS1 = 0.04\nsite_class = "E"\n'
    stated = ["", 'category = "A"', 'category = "D"']
    assert [figures(head() + seismic_table(soft + key))["category"] for key in stated] == ["B", "A", "D"]


def test_with_no_axis_the_table_still_gives_the_factors(seismic):
    output = seismic(head() + seismic_table("SDS = 0.9\nSD1 = 0.4\nS1 = 0.3"))
    assert (output.record.seismic_factors.vertical, output.record.seismic_factors.rho) == approx((0.18, 1.3))
    assert [sheet.id for sheet in output.report.sheets] == ["seismic"]
    assert any("drift" in line for line in output.notes.not_covered)


def test_with_no_levels_an_axis_still_gives_rho_and_overstrength(seismic):
    factors = seismic(head() + seismic_table(x=MOMENT_FRAME + "\nrho = 1.0")).record.seismic_factors
    assert (factors.rho, factors.overstrength) == (1, 3)


def tall(code, site, period, count=12):
    return head(code) + stories(count) + seismic_table(site, x=f'{MOMENT_FRAME}\nperiod = "{period} s"')


CLASS_D = 'SDS = 1.0\nSD1 = 0.6\nS1 = 0.5\nsite_class = "D"\n'


@pytest.mark.parametrize(
    ("code", "more", "period", "Cs"),
    [
        ("7-10", "", 1.2, 0.6 / 1.2 / 8),
        ("7-22", "", 1.2, 0.6 / 1.2 / 8),
        ("7-16", "", 0.85, 1 / 8),
        ("7-16", "", 1.2, 1.5 * 0.6 / 1.2 / 8),
        ("7-16", 'TL = "1 s"', 1.2, 1.5 * 0.6 / 1.2**2 / 8),
        ("7-16", "supplement_3 = true", 1.2, 0.9 / 1.2 / 8),
        ("7-16", "site_specific = true", 1.2, 0.6 / 1.2 / 8),
    ],
)
def test_class_D_exception(figures, code, more, period, Cs):
    found = figures(tall(code, CLASS_D + more, period))
    assert found["x"]["Cs"] == approx(Cs)
    assert found["SD1"] == approx(0.9 if "supplement" in more else 0.6)


CLASS_E = 'Ss = 1.25\nS1 = 0.4\nsite_class = "E"\n'  # in 7-16: SDS = 1.0, SD1 = 0.64


def test_class_E_exception_holds_only_on_the_plateau_as_first_published(figures):
    assert figures(tall("7-16", CLASS_E, 0.6))["x"]["Cs"] == approx(1 / 8)
    with pytest.raises(InputError, match=r"site study.*§11\.4\.8"):
        figures(tall("7-16", CLASS_E, 1.2))
    assert figures(tall("7-16", CLASS_E + "supplement_3 = true", 1.2))["x"]["Cs"] == approx(1 / 8)


@pytest.mark.parametrize(
    ("code", "site", "message"),
    [
        ("7-22", 'Ss = 1.0\nS1 = 0.3\nsite_class = "D"', "no site coefficients"),
        ("7-16", 'Ss = 1.0\nS1 = 0.3\nsite_class = "CD"', "belongs to ASCE 7-22"),
        ("7-10", 'SDS = 1.0\nSD1 = 0.3\nsite_class = "F"', r"§11\.4\.7"),
        ("7-16", 'SDS = 1.0\nSD1 = 0.3\nsite_class = "F"', r"§11\.4\.8"),
        ("7-10", "SDS = 1.0\nSMS = 1.0", "two thirds"),
        ("7-10", "SDS = 1.0\nsupplement_3 = true", "belongs to ASCE 7-16"),
        ("7-10", 'SDS = 1.0\nSD1 = 0.3\ncategory = "C"', "more severe"),
        ("7-10", "SDS = 1.0", "seismic.SD1"),
        ("7-10", "SDS = 1.0\nSD1 = 0.6", "seismic.S1"),
        ("7-10", "SDS = 90\nSD1 = 40", "seismic.SDS"),
        ("7-10", 'SDS = 0.3\nSD1 = 0.1\nbase = "50 ft"', "No level is above"),
        ("7-22", 'SDS = 0.3\nSD1 = 0.1\nirregularities = ["H1a"]', "has no irregularity H1a"),
    ],
)
def test_refusals(figures, code, site, message):
    with pytest.raises(InputError, match=message):
        figures(head(code) + stories(2) + seismic_table(site, x=MOMENT_FRAME))
