import pytest

from calcbook.standards.asce7.editions import EDITIONS
from calcbook.standards.asce7.seismic_names import rows_named
from calcbook.standards.asce7.seismic_systems import system_table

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


def test_7_22_renumbers_rows_and_raises_the_cantilever_columns_overstrength():
    old, new = (rows_named(edition, "steel special cantilever column")[0] for edition in ("7-16", "7-22"))
    assert (old.Omega0, new.Omega0) == (1.25, 2.5)
    assert rows_named("7-22", "BRBF")[0].reference("7-22").text == "Table 12.2-1, row B26"
