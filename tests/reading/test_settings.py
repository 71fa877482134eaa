import json
import tomllib
from pathlib import Path

import jsonschema
import pytest

from calcbook import storage
from calcbook.errors import InputError
from calcbook.model import UserCombination
from calcbook.reading import read_project
from calcbook.reading.project import Project
from calcbook.reading.settings.root import json_schema
from calcbook.standards.asce7.dead import MATERIALS
from calcbook.standards.asce7.occupancies import OCCUPANCIES

ROOT = Path(__file__).parents[2]
LEAST = '[project]\ncode = "ASCE 7-16"\n'


@pytest.fixture
def load(read):
    return lambda text: read(toml=f"{LEAST}[loads.a]\n{text}").building.loads["a"]


def test_only_the_code_is_required(read, refused):
    project = read(toml=LEAST)
    assert (project.basis.edition, project.basis.units, project.files) == ("7-16", "US", ("project.toml",))
    assert "project.code: This is required" in refused(toml="")
    assert "risk_category" in refused(toml=LEAST + '[snow]\nground = "30 psf"\nCe = 1.0\nCt = 1.0')


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings(read, encoding):
    assert read(toml=f'{LEAST}name =\u00a0"Café"\r\n'.encode(encoding)).title.name == "Café"


@pytest.mark.parametrize(
    "grids",
    [
        '[grids]\nx = { 2 = "1 ft", 2.5 = "2 ft", "H.4" = "3 ft", 2.10 = "4 ft" }',
        '[grids.x]\n2 = "1 ft"\n2.5 = "2 ft" # a.b = "{"\nH.4 = "3 ft"\n2.10="4 ft"',
        '[grids]\nx.2 = "1 ft"\nx.2.5 = "2 ft"\nx.H.4 = "3 ft"\nx."2.10" = "4 ft"',
    ],
)
def test_grid_names_with_dots(read, grids):
    assert read(toml=LEAST + grids).building.grids_x == {"2": 1, "2.5": 2, "H.4": 3, "2.10": 4}


def test_text_that_looks_like_keys_is_left_alone(read):
    address = '\n[grids.x]\n2.5 = "[[[[[[[[[[[[[[[[[[[["\n'
    assert read(toml=f'{LEAST}address = """x{address}"""').title.address == f"x{address}"


def test_dead_layers_by_weight_and_by_name(load):
    layers = load(
        'dead = { a = "6 in * 150 pcf", b = "Asphalt shingles", c = "5/8 in gypsum board", '
        'd = "reinforced concrete * 4 in", e = "2 * single-ply membrane", f = \'8" hollow CMU\' }'
    ).layers
    assert [layer.pressure for layer in layers] == pytest.approx([75, 2, 2.75, 50, 1.4, 39])
    assert load('dead = ["linoleum", "linoleum", "3 psf"]').dead == 5


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('occupancy = "office"', (50, "ordinary", 2000, False)),
        ('occupancy = "Offices"\nlive = "80 psf"\nconcentrated = "3 kip"', (80, "ordinary", 3000, False)),
        ('occupancy = "light_storage"', (125, "heavy", 0, True)),
        ('occupancy = "garage"', (40, "garage", 3000, False)),
        ('occupancy = "stage"', (150, "assembly", 0, False)),
        ('live = "100 psf"', (100, "ordinary", 0, False)),
        ('live = "4.79 kPa"', (pytest.approx(100.04, abs=0.01), "ordinary", 0, False)),
        ('live = "101 psf"\nlive_class = "ordinary"', (101, "heavy", 0, False)),
    ],
)
def test_live_loads(load, text, expected):
    found = load(text)
    assert (found.live, found.live_class, found.concentrated, found.storage) == expected


@pytest.mark.parametrize(
    ("edition", "text", "warns"),
    [
        ("7-16", 'occupancy = "office"', True),
        ("7-16", 'occupancy = "office"\npartitions = "10 psf"', True),
        ("7-16", 'occupancy = "office"\npartitions = "0.72 kPa"', False),
        ("7-16", 'occupancy = "office"\npartitions = "0 psf"', False),
        ("7-16", 'live = "80 psf"', False),
        ("7-10", 'live = "80 psf"', True),
        ("7-22", 'occupancy = "garage"', False),
    ],
)
def test_partition_warning(warned, edition, text, warns):
    assert ("§4.3.2" in warned(toml=f'[project]\ncode = "{edition}"\n[loads.a]\n{text}')) == warns


def test_other_warnings(warned):
    assert "live (line 25): The live load, 50,000 psf, is unusually large" in warned(more='[loads.a]\nlive = "50 ksf"')
    assert "less than the 50 psf" in warned(more='[loads.a]\noccupancy = "office"\nlive = "40 psf"')
    assert "story height" in warned(more='[[levels]]\nname = "Top"\nelevation = "540 ft"')
    assert "add no load" in warned(more='cladding = "15 psf"')


COMBINATION = '[[combinations]]\nname = "Local"\nmethod = "LRFD"\nfactors = { D = 1.2, S = 2 }\nreason = "Town rule"\n'


def test_combinations(read):
    assert read(more=COMBINATION).combinations == (UserCombination("Local", "lrfd", {"D": 1.2, "S": 2}, "Town rule"),)


@pytest.mark.parametrize(
    ("more", "says"),
    [
        (
            'overhng = "9 in"',
            'levels[4].overhng (line 24): This key is not known (found "9 in"). Did you mean "overhang"',
        ),
        ("[sesmic]", 'sesmic (line 24): This key is not known. Did you mean "seismic"?'),
        ("half_live = true", "It belongs in the options table"),
        ('[loads.a]\nliv = "5 psf"', 'Did you mean "live"'),
        ("overhang = 9", 'no unit (found "9")'),
        ('overhang = "-9 in"', "cannot be negative"),
        ("overhang = nan", "not a number"),
        ('deck = "north"', "not a direction"),
        ('diaphragm = "flexable"', 'Did you mean "flexible"'),
        ('in_ranges = "maybe"', "true or false"),
        ('load = "flor"', 'Did you mean "floor"'),
        ('outline = ["A-1", "Z-2"]', 'levels[4].outline (line 24): There is no x grid "Z" (found "Z-2")'),
        ('outline = ["A-1", "B-1"]', "no area"),
        ('outline = ["A-1", "B-2", "B-1", "A-2"]', "crosses itself"),
        ('outline = [["A-1", "B-3"], ["A-2", "C-3"]]', "overlap"),
        ('[[levels]]\nname = "roof"\nelevation = "50 ft"', "Another level has this name"),
        ('[[levels]]\nname = "4"\nelevation = "40 ft"', "bottom to top"),
        ('[[levels]]\nname = "4"', "levels[5].elevation (line 24): This is required"),
        ('[zones]\nlevel = "2"', "[[zones]]"),
        ('[[zones]]\nlevel = "2"\noutline = ["A-1", "B-2"]', "either an opening"),
        ('[loads.a]\ndead = { slab = "6 in" }', "loads.a.dead.slab (line 25): This is a length, where a pressure"),
        ('[loads.a]\ndead = "-5 psf"', "cannot be negative"),
        ('[loads.a]\ndead = "asphalt shingle"', 'Did you mean "asphalt shingles"'),
        ('[loads.a]\ndead = "plywood"', "needs a thickness"),
        ('[loads.a]\noccupancy = "retail"', '"retail first floor", "retail upper floor"'),
        ('[loads.a]\noccupancy = "stage"\nlive_class = "ordinary"', "has the class assembly"),
        ('[roof]\nshape = "gable"', "needs a slope"),
        ('[roof]\nslope = "8:12"', "not flat"),
        ('[book]\nlogo = "logo.png"', "no such file"),
        (COMBINATION * 2, "Another combination"),
        (COMBINATION.replace("S =", "Snow ="), "factors.Snow"),
        ("overhang = 9 in", "line 24: This is not valid TOML"),
        ("overhang = “9 in”", "straight quotes"),
        ('overhang = "9""', "write inches as in"),
        ('name = "again"', "given twice"),
        ("outline = " + "[" * 5000, "nested deeper"),
        ("a." * 5000 + "b = 1", "nested deeper"),
        ("overhang = " + "9" * 5000, "not valid TOML"),
        ("[[levels]]\n" * 400, "more levels than the limit"),
    ],
    ids=lambda value: value[:30],
)
def test_mistakes(refused, more, says):
    assert says in refused(more=more)


def test_one_bad_grid_is_one_mistake(refused):
    toml = LEAST + '[grids]\nx = { A = "0 ft", B = "30" }\ny = { 1 = "0 ft" }\n[[levels]]\nname = 2\nelevation = "9 ft"'
    assert "grids.x.B" in refused("mark,level,type,start,end\nB,2,beam,A-1,B-1", toml=toml)


def test_a_newer_format_is_the_only_thing_reported(refused):
    assert "newer format" in refused(toml="format = 2\n[unheard_of]")


def test_a_missing_folder(tmp_path):
    with pytest.raises(InputError, match="calcbook init"):
        read_project(tmp_path / "nowhere")


def test_files_that_the_book_names_are_inputs(read):
    assert read(more='[book]\nlogo = "logo.svg"', files={"logo.svg": "<svg/>"}).files == ("project.toml", "logo.svg")


def test_a_project_survives_storage():
    project = read_project(ROOT / "projects" / "office")
    assert storage.decode(storage.encode(project), Project) == project


def test_the_shipped_schema_is_current():
    shipped = (ROOT / "docs" / "project.schema.json").read_text(encoding="utf-8")
    remedy = "Run: python -m calcbook.reading.settings.root > docs/project.schema.json"
    assert json.loads(shipped) == json.loads(json_schema()), remedy


def test_the_examples_satisfy_the_schema():
    validator = jsonschema.Draft202012Validator(json.loads(json_schema()))
    for path in ROOT.glob("projects/*/project.toml"):
        validator.validate(tomllib.loads(path.read_text(encoding="utf-8")))
    assert not validator.is_valid({"project": {"code": "ASCE 7-16"}, "levels": [{"name": "2", "elevation": 12}]})


def test_the_manual_lists_every_occupancy_and_material():
    manual = (ROOT / "docs" / "tables.md").read_text(encoding="utf-8")
    names = [*OCCUPANCIES, *(name.partition(" in ")[2] if name.endswith("cmu") else name for name in MATERIALS)]
    assert [name for name in names if f"`{name}`" not in manual] == []
