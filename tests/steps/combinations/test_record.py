"""The combinations' record: stored, resumed, and named for a diff."""

import pytest

from builder import output_of
from calcbook.model.results import describe, in_units
from calcbook.reading import read_project
from calcbook.registry import STEPS, calculate, look_up
from calcbook.steps.combinations.records import RECORD, CombinedResults
from calcbook.storage import decode, encode
from calcbook.units import Kind
from framings import FLOOR, bay, level, row, write
from samples.combinations import SEISMIC, combined_of, post_under


@pytest.fixture(scope="module")
def combined(tmp_path_factory):
    rows = [*bay(), row("Wall", "wall", (0, 0), (30, 0), "3", self_weight="10 psf")]
    rows[4] |= {"phi": 0.9, "omega": 1.67}
    toml = FLOOR + 'exposed = true\nwind_up = "9 psf"\n' + level() + level("3", 24, load=None) + SEISMIC
    effects = "mark,effect,unit,D,E\n2/SW,P,kip,1,5\n"
    return combined_of(write(tmp_path_factory.mktemp("bay"), toml, rows, effects=effects))


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, str(key)))
    else:
        yield path, value


def test_it_survives_storage(combined):
    assert decode(encode(combined), RECORD) == combined


def test_every_result_has_a_label_and_every_number_a_kind(combined):
    for path, value in leaves(in_units(combined.results, "US")):
        label, kind = describe(CombinedResults, path)
        assert label
        assert (kind is not None) == (isinstance(value, float) and path[0] != "effects")


@pytest.mark.parametrize(
    ("path", "label", "kind"),
    [
        ("members.2/S.lrfd.M.max", "Member 2/S, LRFD, moment M: maximum", Kind.MOMENT),
        ("members.2/S.reactions.0.D", "Member 2/S, reaction 1: dead load", Kind.FORCE),
        ("members.2/S.along.asd.V_min.2", "Member 2/S, ASD: minimum shear at station 3", Kind.FORCE),
        ("foundations.W.service.S.w_min", "Foundation W, snow load: minimum line load w", Kind.LINE_LOAD),
        ("effects.C/P.overstrength.asd.min", "Effect C/P, ASD with overstrength: minimum", None),
        ("totals.S.arrangements.drift.reactions", "Total snow load, drift: at the foundations", Kind.FORCE),
    ],
)
def test_labels(path, label, kind):
    assert describe(CombinedResults, path.split(".")) == (label, kind)


def test_only_members_that_have_changed_are_worked_again(tmp_path):
    rows = bay()
    earlier = combined_of(write(tmp_path, FLOOR + level(), rows))
    rows[4] |= {"section": "W16x26"}
    project = read_project(write(tmp_path, FLOOR + level(), rows))
    outputs = calculate(project)
    resumed = STEPS["combinations"].run(lambda need: look_up(project, outputs, need), earlier).record
    assert encode(resumed) == encode(outputs["combinations"].record)
    again = {key for key, each in resumed.results.members.items() if each is not earlier.results.members[key]}
    assert again == {"2/S", "2/SW", "2/SE"}


def test_uplift_is_warned_of_and_an_added_combination_is_an_override(tmp_path):
    toml = '[[combinations]]\nname = "City"\nmethod = "asd"\nfactors = { D = 1 }\nreason = "Ordinance"\n'
    notes = output_of(post_under(tmp_path, toml, D=10, W=10), "combinations").notes
    assert [each.name for each in notes.warnings] == ["net-uplift"]
    assert [(each.what, each.reason) for each in notes.overrides] == [("Added load combination City", "Ordinance")]
