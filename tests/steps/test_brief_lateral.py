"""A brief book's seismic and lateral sheets: short, yet with each line's governing figures and every failure."""

from pytest import approx

import shear_wall_box
from builder import output_of, write_project
from calcbook.document import BeamDiagram, Checks, Plot, Table, Text, View
from calcbook.document.sheets import flattened
from calcbook.formula import Equation
from samples.framed_bays import Bays
from samples.seismic import FLEXIBLE, MILD, STRONG, box, frame, head, seismic_table, stories

KIP = 1000
HEADER = "mark,level,type,start,end\n"


def brief(output, method=None):
    """The blocks of each sheet that is printed."""
    found = {sheet.id: list(flattened(sheet.pieces, View("governing", method))) for sheet in output.report.sheets}
    return {name: blocks for name, blocks in found.items() if blocks}


def of_kind(blocks, kind):
    return [block for block in blocks if isinstance(block, kind)]


def rows_of(table):
    titles = [getattr(column.title, "name", column.title) for column in table.columns]
    return [dict(zip(titles, row, strict=True)) for row in table.rows]


def step(folder, name, toml, members=""):
    return output_of(write_project(folder, head() + toml, members), name)


def test_axes_with_one_system_are_worked_once(tmp_path):
    output = step(tmp_path, "seismic", stories(2) + seismic_table(STRONG, x="R = 8", y="R = 8"))
    sheet = output.report.sheets[-1]
    assert (sheet.id, sheet.aliases) == ("seismic-x", ("seismic-y",))
    blocks = brief(output)["seismic-x"]
    assert [each.formula.value for each in of_kind(blocks, Equation) if each.symbol == "V"] == approx([2000 * KIP / 8])
    top, low, _ = rows_of(*of_kind(blocks, Table))
    assert (top["F_x"], low["V_x"], low["F_px"]) == approx((250 * KIP * 2 / 3, 250 * KIP, 0.2 * 1000 * KIP))
    assert not of_kind(blocks, Plot)
    assert "Base shear along x and y" in [line.name for line in output.report.criteria]


def test_axes_that_differ_only_in_rho_are_each_worked(tmp_path):
    output = step(tmp_path, "seismic", stories(2) + seismic_table(STRONG, x="R = 8", y="R = 8\nrho = 1.0"))
    assert {"seismic-x", "seismic-y"} <= set(brief(output))
    assert {"Coefficients along x", "Coefficients along y"} <= {line.name for line in output.report.criteria}


def three_lines(folder, members=""):
    """V is 100 kip, in two stories. West takes 15% of it, Inner 50% and East 35%."""
    lines = box() + frame("Inner", (30, 0), (30, 60))
    return step(folder, "frames", stories(2, FLEXIBLE) + seismic_table(MILD, y="R = 5") + lines, members)


def test_the_most_loaded_line_is_worked_and_every_line_has_its_figures(tmp_path):
    output = three_lines(tmp_path)
    sheets = brief(output)
    assert [name for name in sheets if name.startswith("frame:")] == ["frame:Inner"]
    assert {sheet.instead for sheet in output.report.sheets if sheet.id not in sheets} <= set(sheets)
    rows = {(row["Line"], row["Under"]): row for row in rows_of(*of_kind(sheets["lines"], Table))}
    for name, share in (("West", 0.15), ("Inner", 0.5), ("East", 0.35)):
        row, V = rows[name, "1"], share * 100 * KIP
        moment = V * 12 + V * 2 / 3 * 12
        assert [row[key] for key in ("From above", "From level", "V")] == approx([V * 2 / 3, V / 3, V])
        assert (row["M"], row["P"]) == approx((moment, moment / 60))
    assert len(of_kind(sheets["diaphragms"], BeamDiagram)) == 1
    assert len(of_kind(sheets["diaphragms"], Table)[0].rows) == 2


def test_overturning_that_nothing_takes_is_said_of_lines_that_are_not_worked(tmp_path):
    sheets = brief(three_lines(tmp_path, HEADER + "B1,1,column,B-1,\n"))
    (warning,) = (text.content for text in of_kind(sheets["lines"], Text) if text.style == "warning")
    assert "no column or wall to take it" in warning and "West" in warning


def test_only_frames_with_the_same_forces_share_their_rows(tmp_path):
    toml = stories(1, FLEXIBLE) + seismic_table(MILD, y="R = 5") + box()
    blocks = brief(step(tmp_path, "frames", toml))["lines"]
    (row,) = rows_of(*of_kind(blocks, Table))
    assert (row["Line"], row["V"]) == ("West, typ.", approx(25 * KIP))
    assert any("West is typical of East" in text.content for text in of_kind(blocks, Text))


def test_walls_of_one_weight_take_the_worst_anchorage(tmp_path):
    """Fp is 0.4 SDS ka Wp, with half of a 12 ft wall. ka is 2 across the 100 ft span, and 1.6 across the 60 ft."""
    walls = "mark,level,type,start,end,self_weight\n"
    walls += "W,1,wall,A-1,A-2,100 psf\nS,1,wall,A-1,B-1,100 psf\nN,1,wall,A-2,B-2,50 psf\n"
    toml = stories(1, FLEXIBLE) + seismic_table(STRONG, x="R = 5", y="R = 5") + box()
    table = of_kind(brief(step(tmp_path, "seismic_parts", toml, walls))["seismic-walls"], Table)[-1]
    forces = {row["Walls"]: row["F_p"] for row in rows_of(table) if row["Level"] == "1"}
    assert forces == approx({"S, W": 0.4 * 2 * 600, "N": 0.4 * 2 * 300})


def test_every_shear_wall_that_fails_is_listed_and_worked(tmp_path):
    """Each takes 0.6 × 3,200 lb/ft × 13.5 ft under level 1, on 24 ft and on 8 ft of wall."""
    hazard = shear_wall_box.WIND.replace("40 psf", "160 psf")
    folder = shear_wall_box.box(tmp_path, hazard=hazard, stories=2, rows=shear_wall_box.header("H", 4, 20))
    sheets = brief(output_of(folder, "shear_walls"))
    rows = {(row["Line"], row["Under"]): row for row in rows_of(of_kind(sheets["shear walls"], Table)[1])}
    V = 0.6 * 3200 * 13.5
    assert (rows["S", "1"]["v"], rows["N", "1"]["v"]) == approx((V / 8, V / 24))
    assert rows["S", "1"]["Result"] == rows["N", "1"]["Result"] == "FAILS"
    for name, length in (("shear wall", 8), ("failing shear wall:N", 24)):
        assert not all(line.check.passes for line in of_kind(sheets[name], Checks)[0].lines)
        assert of_kind(sheets[name], Equation)[0].formula.value == approx(V / length)


def test_a_failing_drift_is_worked_and_every_base_keeps_its_uplift(tmp_path):
    found = Bays(tmp_path, column="W10x33", beam="W14x22")
    sheets = brief(found.output, "asd")
    drift = next(blocks for name, blocks in sheets.items() if "drift" in name)
    assert [row["Result"] for row in rows_of(*of_kind(drift, Table))] == ["FAILS"]
    assert "Δ" in [each.symbol for each in of_kind(drift, Equation)]
    tables = [each for blocks in sheets.values() for each in of_kind(blocks, Table) if "Base reac" in str(each.caption)]
    assert all("ASD" in table.caption for table in tables)
    least = {}
    for row in (row for table in tables for row in rows_of(table)):
        for name in row["Under"].split(", "):
            least[name] = min(row.get("P", row.get("P_min")), least.get(name, 0))
    bases = found.record.forces.bases.values()
    assert least == approx({base.member: min(each.P for each in base.forces["asd"]) for base in bases}, rel=1e-3)
    assert max(least.values()) < 0
