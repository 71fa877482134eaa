"""Every ordinary form of a schedule gives what the clean file gives."""

import datetime
import io
import zipfile

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from calcbook.errors import InputError
from calcbook.reading import limits

CLEAN = """mark,level,type,start,end,span (ft),trib_width (ft),load,self_weight (plf)
CA1,2..3,column,A-1,,,,,90
Bé1,2,beam,A-1,B(1.5 ft)-1,,,,26
1E1,Roof,girder,,,20.5,8,floor,1250.5
"""
HEADER, *ROWS = CLEAN.splitlines()


def meaning(members):
    fields = ("type", "start", "end", "foot", "top", "span", "trib_width", "load")
    return {key: (*(getattr(m, name) for name in fields), round(m.self_weight, 9)) for key, m in members.items()}


def european(text):
    return text.replace(",", ";").replace(".5", ",5")


@pytest.fixture
def workbook(xlsx):
    return lambda *args: {"members.xlsx": xlsx(*args)}


FORMS = {
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "utf-8 mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-le"),
    "utf-16 big-endian": CLEAN.encode("utf-16-be"),
    "windows-1252": CLEAN.replace("1.5 ft", "1’-6”").encode("cp1252"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "decomposed accents": CLEAN.replace("é", "e\u0301"),
    "decimal commas": european(CLEAN),
    "thousands points": european(CLEAN).replace("1250,5", "1.250,5"),
    "thousands commas": CLEAN.replace("1250.5", '"1,250.5"'),
    "excel's separator line": "sep=;\n" + european(CLEAN),
    "all quoted": "\n".join(",".join(f'"{cell}"' for cell in line.split(",")) for line in CLEAN.splitlines()),
    "quoted with bare inch marks": CLEAN.replace("20.5,8", '"20\' - 6"","8"'),
    "title rows": 'Framing Schedule\n"Job 24-101, rev A",,\n\n' + CLEAN,
    "blank rows": CLEAN.replace("\n", "\n\n,,,\n"),
    "trailing rows and columns": CLEAN.replace("\n", "," * 1000 + "\n") + ",,,,\n" * 300_000,
    "groups and totals": "\n".join(
        [HEADER, "Level 2", *ROWS[:2], "Level 2: 2,,,,,,,,116", HEADER, ROWS[2], "Grand total: 3,,,,,20.5"]
    ),
    "a count": CLEAN + "Total,3\n",
    "comments": CLEAN + "# B9,2,beam,A-1,A-2\n",
    "row of units": "\n".join([HEADER.replace(" (ft)", "").replace(" (plf)", ""), ",,,,,ft,ft,,lb/ft", *ROWS]),
    "case and spaces": CLEAN.replace(HEADER, HEADER.upper().replace("_", " "))
    .replace(",", " , ")
    .replace("Roof", "ROOF")
    .replace("beam", "Beam")
    .replace("floor", "Floor"),
    "other unit brackets": CLEAN.replace("span (ft)", "span [ft]").replace("width (ft)", "width_ft"),
    "unquoted inch marks": CLEAN.replace("20.5", "20' - 6\"").replace("1.5 ft", "1' - 6\""),
    "unquoted coordinates": CLEAN.replace("B(1.5 ft)-1", "(31.5 ft, 0 ft)"),
    "dashes for empty": CLEAN.replace(",,,,", ",--,--,--,"),
    "full-width": CLEAN.replace("20.5", "２０．５").replace("(ft)", "（ft）"),
    "guarded text": CLEAN.replace("1E1", '="1E1"'),
    "three header rows": "\n".join(
        [
            "Schedule",
            "mark,level,type,Ends,,Stated,,,self_weight (plf)",
            ",,,start,end,span (ft),trib_width (ft),load,",
            *ROWS,
        ]
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_form_gives_the_clean_result(members, form):
    assert meaning(members(FORMS[form])) == meaning(members(CLEAN))


def test_the_clean_file(members, warned):
    assert meaning(members(CLEAN)) == {
        "2/CA1": ("column", (0, 0), None, 0, 12, None, None, None, 90),
        "3/CA1": ("column", (0, 0), None, 12, 30, None, None, None, 90),
        "2/Bé1": ("beam", (0, 0), (31.5, 0), 12, 12, None, None, None, 26),
        "Roof/1E1": ("girder", None, None, 42, 42, 20.5, 8, "floor", 1250.5),
    }
    assert warned(CLEAN) == ""


@pytest.mark.parametrize("name", ["members.tsv", "members.txt", "Members.CSV"])
def test_other_file_names(read, name):
    project = read(files={name: FORMS["tabs"]})
    assert (len(project.framing.members), project.files) == (4, ("project.toml", name))


def test_no_row_or_column_is_passed_over_in_silence(warned):
    text = warned(FORMS["groups and totals"].replace(HEADER, HEADER + ",Cost,sectoin", 1))
    assert all(f"row {number} (" in text for number in (2, 5, 6, 8))
    assert '"Cost", "sectoin" (did you mean "section"?)' in text
    assert "N/A is read as an empty cell" in warned(CLEAN.replace(",26", ",N/A"))
    assert "1,250 is read as 1250" in warned(CLEAN.replace("1250.5", '"1,250"'))
    assert "member.csv: This file is not read" in warned(files={"member.csv": CLEAN})
    assert "This file is empty" in warned("")


def test_revit_columns(members):
    schedule = (
        "Structural Column Schedule\n"
        "Mark\tColumn Location Mark\tBase Level\tTop Level\tType\tVolume\n\n"
        "C1\tC(-1' - 8\")-1(1' - 8\")\tLevel 2\tUp to level: Level 3\tW-Wide Flange-Column: W12X26\t2 CF\n"
        "Grand total: 1\t\t\t\t\t2 CF\n"
    )
    (column,) = members(schedule.encode("utf-16")).values()
    assert (column.key, column.type, column.foot, column.top, column.self_weight) == ("3/C1", "column", 12, 30, 26)
    assert column.start == pytest.approx((60 - 20 / 12, 20 / 12))


def test_revit_columns_start_from_a_ground_level_that_the_project_leaves_out(read):
    project = read("Mark,Structural Usage,Column Location Mark,Base Level,Top Level\nC1,,A-1,Level 1,Level 2")
    assert [(member.type, member.foot) for member in project.framing.members] == [("column", 0)]
    assert "taken to be at grade" in project.notes.warning_texts[0]


def test_revit_framing(members):
    schedule = "Mark,Reference Level,Structural Usage,Type,Start,End\nG1,Level 2,Girder,W-Wide Flange: W24X55,A-1,B-1"
    girder = members(schedule)["2/G1"]
    assert (girder.type, girder.self_weight) == ("girder", 55)


def test_etabs_takes_its_units_from_the_row_of_units(members):
    schedule = (
        "TABLE:  Frame Assignments - Summary\n"
        "Story,Label,UniqueName,Design Type,Length (ft),Analysis Section,Design Section,Axis Angle\n"
        ",,,,in,,,deg\n"
        "Story2,B1,17,Beam,360,W16X26,N/A,0\n"
    )
    beam = members(schedule)["2/B1"]
    assert (beam.span, beam.self_weight) == (30, 26)


def test_coordinate_columns_with_noise(members):
    schedule = "mark,level,type,X1 (ft),Y1 (ft),X2 (ft),Y2 (ft)\nB1,2,beam,0,0,20.000001,0\nC1,2,column,20,0"
    assert members(schedule)["2/B1"].end == (20, 0)


def test_column_map(members, refused):
    mapping = '[columns.members]\nmark = "Piece No."\nspan = "Lg"\n'
    assert members("Piece No.,level,type,Lg (m),mark\nB1,2,beam,3.048,x", mapping)["2/B1"].span == pytest.approx(10)
    assert 'has no "Lg"' in refused("Piece No.,level,type,span\nB1,2,beam,3 m", mapping)
    assert 'Did you mean "span"' in refused(CLEAN, '[columns.members]\nspam = "Lg"')


def test_workbook_gives_the_clean_result(workbook, members):
    rows = [[float(c) if c.replace(".", "", 1).isdigit() else c or None for c in row.split(",")] for row in ROWS]
    assert meaning(members(files=workbook([["Title"], [], HEADER.split(","), *rows]))) == meaning(members(CLEAN))


STATED = ["mark", "level", "type", "span (ft)", "self_weight (plf)"]


def test_workbook_numbers_keep_their_meaning(workbook, members):
    def change(sheet):
        sheet["A2"].number_format = "0.00"
        sheet.merge_cells("E2:E3")

    found = members(files=workbook([STATED, [2.1, 2, "beam", 12.125, 30], ["B2", 2, "beam", "2,5"]], change))
    assert [(m.name, m.span, m.self_weight) for m in found.values()] == [("2.10", 12.125, 30), ("B2", 2.5, 30)]


def test_workbook_percentages(workbook, read):
    def change(sheet):
        sheet["D2"].number_format = "0%"

    loads = workbook([["member", "case", "value", "impact"], ["C1", "L", "2 kip", 0.2]], change)["members.xlsx"]
    (load,) = read("mark,level,type\nC1,2,column", files={"loads.xlsx": loads}).framing.loads
    assert load.impact == pytest.approx(0.2)


@pytest.mark.parametrize(
    ("row", "says"),
    [
        (["B1", datetime.date(2025, 2, 8), "beam", 20], "row 2, column level: This looks like a date"),
        (["B1", 2, "beam", 20, "=10+16"], "row 2, column self_weight (plf): This is a formula with no stored value"),
        (["B1", 2, "beam", "#REF!"], "spreadsheet's error"),
    ],
)
def test_workbook_mistakes(workbook, refused, row, says):
    assert says in refused(files=workbook([STATED, row]))


def test_workbook_sheets(workbook, warned, refused):
    rows = [STATED, ["B1", 2, "beam", 20]]
    assert "not: Notes" in warned(files=workbook(rows, lambda sheet: sheet.parent.create_sheet("Notes")))
    assert "Several sheets" in refused(files=workbook(rows, lambda sheet: sheet.parent.copy_worksheet(sheet)))


@pytest.mark.parametrize(
    ("files", "says"),
    [
        ({"members.xlsx": b"not a workbook"}, "cannot be read"),
        ({"members.xls": b""}, "Save it as members.xlsx"),
        ({"members.csv": CLEAN, "members.xlsx": b""}, "Keep only one"),
        ({"members.csv": b"\x89PNG\0\0\x81" + b"x" * 50}, "not a text file"),
        ({"members.csv": "B1,2,beam\n"}, "No header row"),
        ({"members.csv": "mark,levle,type\nB1,2,beam"}, 'Did you mean "level" for "levle"'),
        ({"members.csv": "mark,level,type,span,Span\n"}, "Two columns"),
        ({"members.csv": "\n".join([ROWS[0], HEADER, ROWS[1]])}, "row 1: This row is above the header"),
        ({"members.csv": CLEAN.replace("1250.5", "1,250")}, "row 4: This row has more cells"),
        ({"members.csv": CLEAN.replace(ROWS[1], ROWS[1].replace(",", ";"))}, "row 3: This row is all in one cell"),
        ({"members.csv": CLEAN.replace("Bé1", '"Bé1')}, "row 3: A quotation mark"),
        ({"members.csv": CLEAN.replace(",90", ',90,"big').replace(",26", ',26,6"')}, "row 2: A quotation mark"),
        ({"members.csv": 'mark,level,type,span\nB1,2,beam,"1,250 mm"'}, "1,250 is ambiguous"),
        ({"members.csv": "mark;level;type;span\nB1;2;beam;1.250 mm"}, "1.250 is ambiguous"),
        ({"members.csv": CLEAN + "B,2,beam\n" * limits.ROWS}, "more rows than the limit"),
        ({"members.csv": CLEAN + "x" * 200_000}, "more characters in a line"),
        ({"members.csv": CLEAN + "x," * 500}, "more columns than the limit"),
        ({"members.csv": CLEAN.replace("Bé1", "B" * 5000)}, "limit of 2,000 characters"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_files(problems, files, says):
    assert says in str(problems(files=files)[0])


def test_size_limits(refused, monkeypatch):
    monkeypatch.setattr(limits, "SCHEDULE_BYTES", limits.MEGABYTE)
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", limits.MEGABYTE)
    assert "larger than the limit of 1 MB" in refused(" " * (limits.MEGABYTE + 1))
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as package:
        package.writestr("xl/sharedStrings.xml", " " * (limits.MEGABYTE + 1))
    assert "unpacked" in refused(files={"members.xlsx": packed.getvalue()})


@settings(derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.lists(st.tuples(st.integers(0, len(CLEAN)), st.sampled_from([*',;"\n\t(-.0#é', ""])), min_size=1, max_size=4))
def test_a_damaged_file_is_read_or_refused_with_a_place(read, edits):
    text = CLEAN
    for position, character in edits:
        text = text[:position] + character + text[position + 1 :]
    try:
        project = read(text)
    except InputError as error:
        assert all(problem.place.file == "members.csv" for problem in error.problems)
    else:
        assert len(project.framing.members) == 4 or project.notes.warning_texts or "2..3" not in text or '"' in text
