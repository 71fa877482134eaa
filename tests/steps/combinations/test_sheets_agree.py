"""A fault planted between the analysis and a sheet stops the build."""

import pytest
from msgspec.structs import replace

from calcbook.document import View
from calcbook.errors import CalculationError
from calcbook.mechanics.envelopes.arrangements import ArrangedLoads
from calcbook.reading import read_project
from calcbook.steps.combinations.report import lazy_sheets, spans
from framings import FLOOR, bay, level, row, write
from samples.combinations import SEISMIC, combined_of, post_under, sheets_of, two_spans


def build(sheets, key):
    return next(sheet for sheet in sheets if f"member:{key}" in (sheet.id, *sheet.aliases)).build()


def sheets_from(folder, combined):
    return lazy_sheets(combined, read_project(folder).building, view=View("typical"))


def test_ev_must_be_what_the_seismic_step_gave(tmp_path, monkeypatch):
    monkeypatch.setattr("calcbook.steps.combinations.report.governing.vertical_share", lambda SDS: 0.14 * SDS)
    with pytest.raises(CalculationError, match="Ev over D"):
        build(sheets_of(post_under(tmp_path, SEISMIC, D=100, E=50)), "2/C")


@pytest.mark.parametrize("case", ["D", "L", "E"])
@pytest.mark.parametrize("kind", ["beam", "column", "wall"])
def test_a_solver_that_doubles_its_loads_is_found_out(tmp_path, monkeypatch, kind, case):
    envelopes = ArrangedLoads.envelopes
    monkeypatch.setattr(ArrangedLoads, "envelopes", lambda *given: tuple(2 * each for each in envelopes(*given)))
    member = row("M", kind, (0, 0), None if kind == "column" else (20, 0), bears_on="foundation")
    load = f"member,level,case,value\nM,2,{case},1 {'kip' if kind == 'column' else 'klf'}\n"
    sheets = sheets_of(write(tmp_path, level(load=None), [member], load))
    with pytest.raises(CalculationError, match="the sheet would print"):
        build(sheets, "2/M")


def test_the_loads_that_are_drawn_must_give_the_peak(tmp_path, monkeypatch):
    pieces = spans.factored_pieces
    monkeypatch.setattr(spans, "factored_pieces", lambda *given: [each.times(1.01) for each in pieces(*given)])
    with pytest.raises(CalculationError, match="Factored loads"):
        build(sheets_of(two_spans(tmp_path, 'dead = "100 psf"')), "2/G0")


@pytest.mark.parametrize(("key", "field"), [("2/S", "tributary_area"), ("3/SW", "live_factor")])
def test_a_sheet_must_agree_with_the_record(tmp_path, key, field):
    folder = write(tmp_path, FLOOR + level() + level("3", 24), bay(on="2..3"))
    combined = combined_of(folder)
    for name, member in combined.results.members.items():
        combined.results.members[name] = replace(member, figures=replace(member.figures, **{field: 0.123}))
    with pytest.raises(CalculationError, match=r"the solver gives 0\.123"):
        build(sheets_from(folder, combined), key)


def test_a_stack_must_add_up_to_the_load_at_its_foot(tmp_path):
    rows, loads = [row("C", "column", (0, 0), on="2..3")], "member,level,case,value\nC,3,D,5 kip\n"
    folder = write(tmp_path / "stack", level(load=None) + level("3", 24, load=None), rows, loads)
    lighter = write(tmp_path / "lighter", level(load=None) + level("3", 24, load=None), rows, loads.replace("5", "4"))
    combined, other = combined_of(folder), combined_of(lighter)
    combined.loaded["2/C"], combined.results.members["2/C"] = other.loaded["2/C"], other.results.members["2/C"]
    with pytest.raises(CalculationError, match="Total D: the sheet would print 5000, but the solver gives 4000"):
        build(sheets_from(folder, combined), "2/C")
