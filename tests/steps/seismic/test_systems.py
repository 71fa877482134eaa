import pytest

from calcbook.document import Text
from calcbook.errors import InputError
from samples.seismic import MILD, MOMENT_FRAME, STRONG, head, in_kips, seismic_table, stories


def test_a_misspelled_name_gets_a_suggestion(seismic):
    with pytest.raises(InputError, match=r'seismic.x.system.*Did you mean "steel special moment frame"'):
        seismic(head() + stories(1) + seismic_table(x='system = "steel specail momnet frame"'))


def test_a_name_in_two_rows_takes_the_lower_R_and_says_so(seismic):
    output = seismic(head() + stories(1) + seismic_table(x='system = "special concrete shear wall"'))
    assert in_kips(output)["seismic"]["x"]["Cs"] == pytest.approx(1 / 5)
    assert any(
        isinstance(block, Text) and "more conservative" in block.content for block in output.report.sheets[-1].blocks
    )


BRACED = 'system = "steel ordinary concentrically braced frame"'
LIMITS = [
    (stories(2) + seismic_table(x='system = "steel ordinary moment frame"'), "system", "not permitted.*row C4"),
    (stories(3) + seismic_table(x=BRACED), "system", "limited to 35 ft.*36 ft high"),
    (stories(2) + seismic_table(x=BRACED + "\nR = 6"), "system", "less safe"),
    (stories(2) + seismic_table(x=MOMENT_FRAME + "\nOmega0 = 2.5"), "system", "less safe"),
    (stories(2) + seismic_table(x=BRACED + '\nperiod = "0.1N"'), "procedure", "not a steel or concrete moment frame"),
    (stories(13) + seismic_table(x=MOMENT_FRAME + '\nperiod = "0.1N"'), "procedure", "over 12 stories"),
    (stories(20) + seismic_table(x=MOMENT_FRAME), "procedure", r"3\.5 Ts.*Table 12\.6-1"),
    (stories(3) + seismic_table(STRONG + 'irregularities = ["V1a"]', x=MOMENT_FRAME), "procedure", "soft story"),
    (stories(2) + seismic_table(STRONG + 'irregularities = ["V5b"]', x=MOMENT_FRAME), "irregularity", r"§12\.3\.3\.1"),
    (stories(2) + seismic_table(MILD + "short_period_category = true", x=BRACED), "procedure", "both axes"),
    (stories(2) + seismic_table(MILD + 'site_class = "F"', x=BRACED), "site", "site response"),
]


@pytest.mark.parametrize(("body", "limit", "message"), LIMITS)
def test_a_limit_stops_until_a_reason_is_given_and_the_reason_is_printed(seismic, body, limit, message):
    with pytest.raises(InputError, match=message):
        seismic(head() + body)
    output = seismic(head() + body + f'[seismic.override]\n{limit} = "Agreed with the city"')
    assert [override.reason for override in output.notes.overrides] == ["Agreed with the city"]
    assert "Agreed with the city" in output.report.sheets[0].blocks[0].content[-1]


def test_7_22_allows_the_procedure_at_any_height(figures):
    assert figures(head("7-22") + stories(20) + seismic_table(x=MOMENT_FRAME))["x"]["Cs"] == pytest.approx(0.044)


def test_a_height_limit_holds_for_its_figure_in_meters(figures):
    roof = '[[levels]]\nname = "R"\nelevation = "10.7 m"\nseismic_weight = "325 kN"\n'
    assert figures(head(units="SI") + roof + seismic_table(x=BRACED))["x"]["V"] == pytest.approx(100)


def test_flexible_diaphragms_may_take_a_half_off_the_overstrength(seismic):
    levels = stories(1, 'seismic_weight = "100 kip"\ndiaphragm = "flexible"')
    assert (
        seismic(head() + levels + seismic_table(x=MOMENT_FRAME + "\nOmega0 = 2.5")).record.seismic_factors.overstrength
        == 2.5
    )


def test_a_heavy_story_draws_a_warning_but_for_a_light_roof_or_in_7_22(seismic):
    def warnings(code, weights):
        levels = "".join(
            f'[[levels]]\nname = "{n}"\nelevation = "{12 * n} ft"\nseismic_weight = "{weight} kip"\n'
            for n, weight in enumerate(weights, 1)
        )
        return seismic(head(code) + levels + seismic_table(x=MOMENT_FRAME)).notes.warning_texts

    assert "type 2" in warnings("7-10", [160, 100, 100])[0]
    assert warnings("7-10", [100, 100, 40]) == warnings("7-22", [160, 100, 100]) == ()
