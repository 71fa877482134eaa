import pytest

from calcbook.document import Text
from calcbook.errors import InputError
from calcbook.standards.asce7.editions import EDITIONS
from calcbook.standards.asce7.seismic_names import rows_named
from calcbook.standards.asce7.seismic_systems import system_table
from seismic_projects import MILD, MOMENT_FRAME, STRONG, head, shaking, stories

NAMES = {
    "A1": ["special reinforced concrete shear wall", "Bearing wall, special concrete", "special RC structural walls"],
    "A2": ["concrete ordinary shear wall", "bearing wall, ordinary reinforced concrete"],
    "A5": ["intermediate precast concrete shear walls"],
    "A7": ["special masonry shear wall", "masonry special reinforced shear walls", "special CMU shearwall"],
    "A15": [
        "wood shear walls",
        "plywood shear wall",
        "bearing wall, wood frame with structural panels",
        "light-frame (wood) walls sheathed with wood structural panels rated for shear resistance",
        "light-frame wood structural panel shear wall",
    ],
    "A16": ["bearing wall, cold-formed steel with panels or sheet", "CFS walls with wood structural panels"],
    "A17": ["bearing wall, light frame with other panels", "gypsum shear walls"],
    "B1": ["steel eccentrically braced", "eccentrically braced frames", "EBF"],
    "B2": ["steel special concentrically braced frame", "special steel concentric braced frames", "SCBF"],
    "B3": ["ordinary concentrically braced steel frame"],
    "B4": ["building frame, special concrete wall", "special reinforced concrete shear wall (building frame)"],
    "B22": ["building frame, wood structural panels"],
    "B25": ["steel buckling-restrained braced frame", "BRBF"],
    "B26": ["steel special plate wall", "steel plate shear walls"],
    "C1": ["special steel moment-resisting frame", "steel SMF", "STEEL SPECIAL MOMENT FRAMES"],
    "C4": ["ordinary steel moment frame"],
    "C5": ["special reinforced concrete moment frame", "concrete special moment frame"],
    "C6": ["intermediate reinforced concrete moment frames"],
    "D2": ["dual: special frame + special concentric braces", "dual system, steel SMF and SCBF"],
    "D3": [
        "dual: special frame + special concrete wall",
        "dual steel special moment frame with special concrete walls",
    ],
    "G1": ["steel special cantilever column systems"],
    "H": ["steel not detailed for seismic", "steel systems not specifically detailed for seismic resistance", "R=3"],
}


@pytest.mark.parametrize(("row", "name"), [(row, name) for row, names in NAMES.items() for name in names])
def test_natural_names(row, name):
    assert rows_named("7-16", name)[0].rows[0] == row


@pytest.mark.parametrize("edition", EDITIONS)
def test_every_row_is_found_by_its_printed_title_and_by_no_others(edition):
    for row in system_table(edition):
        assert rows_named(edition, row.title) == [row]


@pytest.mark.parametrize(
    "name",
    [
        "",
        "steel moment frame",
        "special moment frame",
        "concrete shear wall",
        "steel braced frame",
        "special unreinforced masonry wall",
        "composite special moment frame",
        "dual intermediate moment frame and special concrete wall",
    ],
)
def test_a_vague_or_unlisted_name_is_never_guessed(name):
    assert rows_named("7-16", name) == []


def test_a_misspelt_name_gets_a_suggestion(seismic):
    with pytest.raises(InputError, match=r'seismic.x.system.*Did you mean "steel special moment frame"'):
        seismic(head() + stories(1) + shaking(x='system = "steel specail momnet frame"'))


def test_a_name_in_two_rows_takes_the_lower_R_and_says_so(seismic):
    report = seismic(head() + stories(1) + shaking(x='system = "special concrete shear wall"')).report
    assert report.results["seismic"]["x"]["Cs"] == pytest.approx(1 / 5)
    assert any(isinstance(block, Text) and "more conservative" in block.content for block in report.sheets[-1].blocks)


def test_7_22_renumbers_rows_and_raises_the_cantilever_columns_overstrength():
    old, new = (rows_named(edition, "steel special cantilever column")[0] for edition in ("7-16", "7-22"))
    assert (old.Omega0, new.Omega0) == (1.25, 2.5)
    assert rows_named("7-22", "BRBF")[0].reference("7-22").text == "Table 12.2-1, row B26"


BRACED = 'system = "steel ordinary concentrically braced frame"'
LIMITS = [
    (stories(2) + shaking(x='system = "steel ordinary moment frame"'), "system", "not permitted.*row C4"),
    (stories(3) + shaking(x=BRACED), "system", "limited to 35 ft.*36 ft high"),
    (stories(2) + shaking(x=BRACED + "\nR = 6"), "system", "less safe"),
    (stories(2) + shaking(x=MOMENT_FRAME + "\nOmega0 = 2.5"), "system", "less safe"),
    (stories(2) + shaking(x=BRACED + '\nperiod = "0.1N"'), "procedure", "not a steel or concrete moment frame"),
    (stories(13) + shaking(x=MOMENT_FRAME + '\nperiod = "0.1N"'), "procedure", "over 12 storeys"),
    (stories(20) + shaking(x=MOMENT_FRAME), "procedure", r"3\.5 Ts.*Table 12\.6-1"),
    (stories(3) + shaking(STRONG + 'irregularities = ["V1a"]', x=MOMENT_FRAME), "procedure", "soft storey"),
    (stories(2) + shaking(STRONG + 'irregularities = ["V5b"]', x=MOMENT_FRAME), "irregularity", r"§12\.3\.3\.1"),
    (stories(2) + shaking(MILD + "short_period_category = true", x=BRACED), "procedure", "both axes"),
    (stories(2) + shaking(MILD + 'site_class = "F"', x=BRACED), "site", "site response"),
]


@pytest.mark.parametrize(("body", "limit", "message"), LIMITS)
def test_a_limit_stops_until_a_reason_is_given_and_the_reason_is_printed(seismic, body, limit, message):
    with pytest.raises(InputError, match=message):
        seismic(head() + body)
    report = seismic(head() + body + f'[seismic.override]\n{limit} = "Agreed with the city"').report
    assert [override.reason for override in report.overrides] == ["Agreed with the city"]
    assert "Agreed with the city" in report.sheets[0].blocks[0].content[-1]


def test_7_22_allows_the_procedure_at_any_height(figures):
    assert figures(head("7-22") + stories(20) + shaking(x=MOMENT_FRAME))["x"]["Cs"] == pytest.approx(0.044)


def test_a_height_limit_holds_for_its_figure_in_meters(figures):
    roof = '[[levels]]\nname = "R"\nelevation = "10.7 m"\nseismic_weight = "325 kN"\n'
    assert figures(head(units="SI") + roof + shaking(x=BRACED))["x"]["V"] == pytest.approx(100)


def test_flexible_diaphragms_may_take_a_half_off_the_overstrength(seismic):
    levels = stories(1, 'seismic_weight = "100 kip"\ndiaphragm = "flexible"')
    assert seismic(head() + levels + shaking(x=MOMENT_FRAME + "\nOmega0 = 2.5")).seismic_factors.overstrength == 2.5


def test_a_heavy_story_draws_a_warning_but_for_a_light_roof_or_in_7_22(seismic):
    def warnings(code, weights):
        levels = "".join(
            f'[[levels]]\nname = "{n}"\nelevation = "{12 * n} ft"\nseismic_weight = "{weight} kip"\n'
            for n, weight in enumerate(weights, 1)
        )
        return seismic(head(code) + levels + shaking(x=MOMENT_FRAME)).report.warnings

    assert "type 2" in warnings("7-10", [160, 100, 100])[0]
    assert warnings("7-10", [100, 100, 40]) == warnings("7-22", [160, 100, 100]) == ()
