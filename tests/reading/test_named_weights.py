"""Joists, joist girders and wood that are weighed by name."""

import pytest

HEAD = "mark,level,type,span,section,material,density,self_weight\n"


def schedule(section, material="", density="", weight="", span=40):
    cells = ",".join('"' + cell.replace('"', '""') + '"' for cell in (section, material, density, weight))
    return f"{HEAD}B,2,beam,{span} ft,{cells}"


@pytest.fixture
def weight(members):
    return lambda *cells, **more: members(schedule(*cells, **more))["2/B"].self_weight


@pytest.mark.parametrize(
    ("section", "plf"),
    [
        ("24KCS4", 16.5),  # AISC's design example gives the same
        ("26 KCS 3", 12.5),
        ("28K8SP", 14.5),  # 28K12
        ("28KSP2", 14.5),
        ("24K300/175", 13.5),  # 24K12
        ("26KCS3-SP", 20.5),  # 26KCS5
        ("11-7/8 TJI 210", 2.8),
        ('11 7/8" TJI® 210', 2.8),
        ("TJI 560 x 16", 4.5),
        ("TJI110 9.5", 2.3),
        ("TJI Joist: 14 in TJI/230", 3.3),
        ("(2) 11-7/8 TJI 360", 6.0),
        ("14 BCI 6000", 4.2),
        ("9-1/2 I-joist", 4.0),
    ],
)
def test_joists(weight, section, plf):
    assert weight(section) == pytest.approx(plf)


@pytest.mark.parametrize(
    ("section", "material", "area", "pcf"),
    [
        ("(3) 1-3/4x14 LVL", "", 73.5, 42),
        ("1.75x11.875 2.0E Microllam", "DF", 1.75 * 11.875, 42),
        ("5.25x14 PSL", "", 73.5, 45),
        ("3-1/2 x 9-1/2", "1.55E LSL", 33.25, 45),
        ("3.5x12 GLB", "", 42, 35),
        ("5-1/8x12 24F-V4", "", 61.5, 35),
        ("5.125x12", "24F-1.8E", 61.5, 35),
        ("5.125x12", "24F-V4 DF/DF", 61.5, 34),
        ("5x11 glulam", "SP", 55, 37),
        ("2x10", "DF-L No.2", 13.875, 34),
        ("2x10 DFL #1 & Btr", "", 13.875, 34),
        ("2x10", "SP No.2", 13.875, 37),
        # 62.4 G (1.19) / (1 + 0.171 G)
        ("2x12", "HF #2 PT", 16.875, 29.7),
        ("2x12 Hem-Fir", "No.1", 16.875, 29.7),
        ("2x4", "SPF Stud", 5.25, 29.1),
        ("2x4", "Spruce-Pine-Fir SS", 5.25, 29.1),
        ("6x6", "Western Red Cedar", 30.25, 25.2),
        ("4x4 redwood", "", 12.25, 25.8),
    ],
)
def test_wood(weight, section, material, area, pcf):
    assert weight(section, material) == pytest.approx(area / 144 * pcf)


def test_what_a_row_states_is_kept(weight):
    assert weight("5.25x14 PSL", "", "40 pcf") == pytest.approx(73.5 / 144 * 40)
    assert weight("2x12", "HF #2 PT", "30 pcf") == pytest.approx(16.875 / 144 * 30)
    assert [weight(name, "", "", "9 plf") for name in ("40G7N12K", "28K8SP", "20 TJI 560", "TJI")] == [9] * 4


def test_a_joist_girder_is_weighed_span_by_span(members, weight):
    def chords(span):
        return 4 * 0.027 * 7 * 12 * span / 40 * 490 / 144

    rows = "mark,level,type,start,end,split_at,section\nG,2,girder,A(-40 ft)-1,B-1,grids,40G7N12K\n"
    found = members(rows + "C,2,column,A(-40 ft)-1,,,W8x31\nD,2,column,B-1,,,W8x31")
    assert [found[f"2/G#{span}"].self_weight for span in "ab"] == pytest.approx([1.5 * chords(40), chords(30) + 15])
    assert weight("40G7N18F") == pytest.approx(weight("40G7N12K"))


def test_estimates_are_marked_in_the_book(read):
    rows = "".join(
        f"B{n},2,beam,40 ft,{name},,,\n" for n, name in enumerate(["40G7N12K", "28K8SP", "14 BCI 60", "2x8 HF"])
    )
    project = read(HEAD + rows)
    assert {line.name: line.clause.confirmed for line in project.report.criteria} == {
        "Hem-Fir, G = 0.43 at 19% moisture": False,
        "40G7N12K, 40 ft long": False,
        "28K8SP, taken as 28K12": False,
        "14 in BCI 60, taken as 14 in TJI 560": False,
    }


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        (["TJI 210"], "depth of this I-joist is missing"),
        (["12 TJI 210"], "known depths are 9.5, 11.875"),
        (["14 TJI 250"], "known series"),
        (["14 TJI 210", "", "35 pcf"], "would be lost"),
        (["14 TJI 210", "steel"], "would be lost"),
        (["32LH06SP"], "its manufacturer's to give"),
        (["40G7NSP"], "its manufacturer's to give"),
        (["40G7N12K", "DF"], "not known to be plain steel"),
        (["3.5x12 GLB", "concrete"], "needs a density"),
        (["3.5x12 GLB", "oak"], "needs a density"),
        (["2x10 #2"], "needs a density"),
        (["6x6", "cedar box"], "may not be solid"),
        (["6x24 CLT"], "needs a density"),
    ],
)
def test_what_cannot_be_weighed_is_refused(refused, cells, said):
    assert said in refused(schedule(*cells))


@pytest.mark.parametrize(
    ("section", "inches"),
    [
        ("12x24 concrete", 6),
        ("HSS8x4x1/4", 2),
        ("HSS6.625x0.280", 3.3125),
        ("W10x49", 5),
        ("W24x55", 7),
        ("4x6 DF", 1.75),
    ],
)
def test_half_the_width_of_a_column(members, section, inches):
    found = members(f"mark,level,type,start,section\nC,2,column,A-1,{section}")
    assert found["2/C"].half_width == pytest.approx(inches / 12)
