import pytest
from pytest import approx

from calcbook.document import Plot, Text
from calcbook.errors import InputError
from calcbook.formula import Equation
from samples.seismic import MILD, MOMENT_FRAME, PODIUM, STRONG, blocks, head, in_kips, level, seismic_table, stories


@pytest.mark.parametrize(
    ("system", "Ct", "x"),
    [
        (MOMENT_FRAME, 0.028, 0.8),
        ('system = "concrete special moment frame"', 0.016, 0.9),
        ('system = "EBF"', 0.03, 0.75),
        ('system = "SCBF"', 0.02, 0.75),
        ("R = 4\nOmega0 = 2\nCd = 4\nCt = 0.025\nx = 0.7", 0.025, 0.7),
    ],
)
@pytest.mark.parametrize("units", ["US", "SI"])
def test_approximate_period(figures, system, Ct, x, units):
    assert figures(head(units=units) + stories(5) + seismic_table(x=system))["x"]["Ta"] == approx(Ct * 60**x)


@pytest.mark.parametrize(("SD1", "Cu"), [(0.08, 1.7), (0.1, 1.7), (0.12, 1.6), (0.15, 1.6), (0.2, 1.5), (0.25, 1.4)])
def test_an_analyzed_period_is_capped(figures, SD1, Cu):
    found = figures(
        head() + stories(5) + seismic_table(f"SDS = 0.4\nSD1 = {SD1}", x=MOMENT_FRAME + '\nperiod = "5 s"')
    )["x"]
    assert found["T"] == approx(Cu * 0.028 * 60**0.8)


@pytest.mark.parametrize(
    ("site", "period", "risk", "Cs", "k", "governs"),
    [
        (STRONG, 0.4, "II", 1 / 8, 1, ""),
        (STRONG, 0.4, "IV", 1.5 / 8, 1, ""),
        (STRONG, 1.5, "III", 0.6 / 1.5 / (8 / 1.25), 1.5, "the upper limit"),
        (STRONG, 3, "II", 0.044, 2, "the lower limit"),
        ('SDS = 0.3\nSD1 = 0.7\nS1 = 0.4\nTL = "4 s"', 4.5, "II", 0.7 * 4 / 4.5**2 / 8, 2, "the upper limit"),
        ("SDS = 0.2\nSD1 = 0.07", 3, "II", 0.01, 2, "the lower limit"),
        ("SDS = 1.0\nSD1 = 0.8\nS1 = 0.9", 3, "II", 0.5 * 0.9 / 8, 2, "the lower limit near a fault"),
    ],
)
def test_response_coefficient_and_the_limit_that_it_names(seismic, site, period, risk, Cs, k, governs):
    system = f'{MOMENT_FRAME}\nperiod = "{period} s"'
    output = seismic(head("7-22", risk) + stories(4, height=120) + seismic_table(site, x=system))
    found = in_kips(output)["seismic"]["x"]
    assert (found["Cs"], found["k"], found["V"]) == approx((Cs, k, 4000 * Cs))
    printed = [
        block for block in output.report.sheets[-1].blocks if isinstance(block, Equation) and block.symbol == "C_s"
    ]
    assert [equation.governs for equation in printed] == [governs]


def test_forces_shears_overturning_and_diaphragm_limits(figures):
    found = figures(head() + stories(3) + seismic_table(x="R = 3.5", y=MOMENT_FRAME + '\nperiod = "0.4 s"'))
    V = 3000 / 3.5
    assert found["x"]["forces"] == approx({"1": V / 6, "2": V / 3, "3": V / 2})
    assert found["x"]["shears"] == approx({"1": V, "2": 5 * V / 6, "3": V / 2})
    assert found["x"]["overturning"] == approx(V * (12 / 6 + 24 / 3 + 36 / 2))
    assert found["x"]["diaphragm"] == approx({"1": V / 3, "2": 5 * V / 12, "3": 400})
    assert found["y"]["diaphragm"] == approx({"1": 200, "2": 200, "3": 200})


def test_heights_count_from_the_base_and_levels_under_it_are_left_out(figures):
    found = figures(head() + stories(3) + seismic_table(STRONG + 'base = "12 ft"', x="R = 5"))["x"]
    assert found["forces"] == approx({"2": 400 / 3, "3": 800 / 3})
    assert found["Ta"] == approx(0.02 * 24**0.75)


def test_the_structural_height_runs_to_the_middle_of_a_sloped_roof(figures):
    roof = '[roof]\nshape = "gable"\nslope = "6:12"\nridge = "x"\n'
    assert figures(head() + stories(1) + roof + seismic_table(x="R = 5"))["x"]["Ta"] == approx(
        0.02 * (12 + 7.5) ** 0.75
    )


def test_a_penthouse_draws_a_warning_until_the_main_roof_is_named(seismic):
    roof = '[loads.roof]\ndead = "20 psf"\nroof_live = "20 psf"\n' + level("R", 30, 'load = "roof"')
    toml = head() + roof + level("P", 42, 'load = "roof"', '["A-1", "A(20 ft)-2"]')
    assert "may be a penthouse" in seismic(toml + seismic_table(x=MOMENT_FRAME)).notes.warning_texts[0]
    output = seismic(toml + seismic_table(STRONG + 'main_roof = "R"', x=MOMENT_FRAME))
    found = in_kips(output)["seismic"]["x"]
    assert (found["Ta"], found["W"], found["forces"]["P"]) == approx((0.028 * 30**0.8, 144, 18 * 1008 / 4608))
    assert not output.notes.warning_texts


def test_category_A_takes_one_percent_of_dead_load_and_needs_no_system(seismic):
    loads = '[loads.floor]\ndead = "100 psf"\nlive = "125 psf"\nstorage = true\npartitions = "15 psf"\n'
    output = seismic(head() + loads + stories(2, 'load = "floor"') + seismic_table("SDS = 0.1\nSD1 = 0.05", x=""))
    assert in_kips(output)["seismic"]["x"]["forces"] == approx({"1": 6, "2": 6})
    assert (output.record.seismic_factors.vertical, output.record.seismic_factors.rho) == (0, 1)


def test_rho_is_by_category_and_an_effect_with_no_direction_takes_the_greater(seismic):
    def rhos(site):
        output = seismic(head() + stories(1) + seismic_table(site, x=MOMENT_FRAME + "\nrho = 1.0", y='system = "SCBF"'))
        return output.record.axes["x"].rho, output.record.axes["y"].rho, output.record.seismic_factors.rho

    assert (rhos(STRONG), rhos(MILD)) == ((1, 1.3, 1.3), (1, 1, 1))


@pytest.mark.parametrize(("code", "Ss", "SDS"), [("7-10", 2.4, 1.0), ("7-16", 1.5, 1.0), ("7-16", 2.4, 0.7 * 1.92)])
def test_the_short_period_cap_differs_by_edition(figures, code, Ss, SDS):
    site = f'Ss = {Ss}\nS1 = 0.7\nsite_class = "C"\nshort_period_cap = true'
    assert figures(head(code) + stories(2) + seismic_table(site, x="R = 5\nrho = 1.0"))["x"]["Cs"] == approx(SDS / 5)


def test_the_spectrum_is_drawn_with_the_cap_that_Cs_takes(seismic):
    site = 'Ss = 2.4\nS1 = 0.7\nsite_class = "C"\nshort_period_cap = true'
    output = seismic(head("7-16") + stories(2) + seismic_table(site, x="R = 5\nrho = 1.0"))
    (plot,) = (
        block
        for sheet in output.report.sheets
        for block in sheet.blocks
        if isinstance(block, Plot) and "spectrum" in str(block.caption)
    )
    SDS = 2 / 3 * 1.2 * 2.4
    assert [max(Sa for _, Sa in series.points) for series in plot.series] == approx([SDS, 0.7 * SDS])
    assert [mark.at[1] for mark in plot.marks] == approx([0.7 * SDS])


def test_the_short_period_cap_is_refused_without_redundancy(figures):
    with pytest.raises(InputError, match="ρ over 1"):
        figures(
            head("7-16") + stories(2) + seismic_table(STRONG + 'site_class = "C"\nshort_period_cap = true', x="R = 5")
        )


def test_a_stiff_building_may_take_its_category_from_SDS_alone(figures):
    site = "SDS = 0.3\nSD1 = 0.15\nshort_period_category = true"
    assert figures(head() + stories(2) + seismic_table(site, x="R = 5", y="R = 5"))["category"] == "B"


@pytest.mark.parametrize(("period", "Sa"), [(0.1, 1.1), (0.75, 0.85)])
def test_method_1_of_7_22_reads_the_spectrum_and_takes_its_peak_at_short_periods(figures, period, Sa):
    site = STRONG + 'spectrum = [["0 s", 0.4], ["0.3 s", 1.1], ["0.5 s", 1.0], ["1 s", 0.7], ["2 s", 0.3]]'
    found = figures(head("7-22") + stories(5) + seismic_table(site, x=f'{MOMENT_FRAME}\nperiod = "{period} s"'))
    assert found["x"]["Cs"] == approx(Sa / 8)


def podium(code="7-16", lower='system = "special concrete shear wall"\nrho = 1.0', ratio=12):
    levels = level(1, 15, 'seismic_weight = "2000 kip"') + level(2, 25, 'seismic_weight = "325 kip"')
    levels += level(3, 35, 'seismic_weight = "325 kip"')
    table = f'[seismic.x.podium]\nlevel = "1"\n{lower}\nstiffness_ratio = {ratio}\nperiod_ratio = 1.05\n'
    return head(code) + levels + seismic_table(x='system = "wood shear walls"') + table


def test_two_stages_amplify_the_upper_reactions_by_R_over_rho(figures):
    found = figures(podium(lower="R = 4\nrho = 1.0"))["x"]
    upper, own = 650 / 6.5, 2000 / 4
    carried = 1.3 * (6.5 / 1.3) / (4 / 1.0)
    assert found["forces"] == approx({"1": own, "2": upper / 3, "3": 2 * upper / 3})
    assert found["V"] == approx(own + carried * upper)
    assert found["overturning"] == approx(own * 15 + carried * (upper / 3 * 25 + 2 * upper / 3 * 35))
    assert found["upper"]["Ta"] == approx(0.02 * 20**0.75)


def test_the_two_stage_ratio_is_at_least_one_and_7_22_holds_the_podium_to_the_upper_R(figures):
    old, new = (figures(podium(code, 'system = "EBF"\nrho = 1.0'))["x"]["podium"] for code in ("7-16", "7-22"))
    assert (old["transfer"], old["Cs"], new["Cs"]) == approx((1.3, 1 / 8, 1 / 6.5))


def test_a_podium_that_is_not_stiff_enough_stops(figures):
    with pytest.raises(InputError, match=r"stiffness_ratio.*§12\.2\.3\.2"):
        figures(podium(ratio=8))


def test_a_podiums_diaphragm_table_says_that_the_transfer_is_left_out(seismic):
    output = seismic(head() + stories(2) + seismic_table(MILD, y="R = 5") + PODIUM)
    assert any("is not in them" in str(text.content) for text in blocks(output, "seismic-y", Text))


def test_a_long_period_transition_short_of_the_plateaus_end_still_bounds_Cs(seismic):
    # Ts = 0.6 s, and T = 0.028 × 36^0.8 = 0.492 s is past TL.
    site = STRONG + 'TL = "0.3 s"\n'
    found = seismic(head() + stories(3) + seismic_table(site, x=MOMENT_FRAME)).record.results.seismic.axes["x"]
    assert found.Cs == pytest.approx(0.6 * 0.3 / (0.028 * 36**0.8) ** 2 / 8)
