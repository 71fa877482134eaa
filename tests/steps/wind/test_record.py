"""The typed results, and the check of what the sheets print against what the frames take."""

import pytest
from msgspec.structs import replace

from builder import basis, level, prism, rectangle
from calcbook.errors import CalculationError
from calcbook.model.results import describe
from calcbook.steps.wind.calc import forces, patterns
from calcbook.steps.wind.records import WindResults
from calcbook.units import Kind
from samples.wind import blow

PENTHOUSE = [*prism(120, 90, 55), level("Top", 67, rectangle(50, 35, 70, 55))]


def leaves(value, path=()):
    if not isinstance(value, dict | list):
        return [path]
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return [leaf for key, inner in items for leaf in leaves(inner, (*path, str(key)))]


@pytest.mark.parametrize("method", ["directional", "envelope", "simplified"])
def test_every_result_has_its_own_label(method):
    paths = leaves(blow(PENTHOUSE, method=method, override={"low_rise": "Test"}).results(basis()))
    assert len({describe(WindResults, path).label for path in paths}) == len(paths)


@pytest.mark.parametrize(
    ("key", "label", "kind"),
    [
        ("x.V", "Wind along x: base shear", Kind.FORCE),
        ("y.overturning", "Wind along y: overturning moment", Kind.MOMENT),
        ("y.minimum.forces.Roof", "Wind along y: minimum force at level Roof", Kind.FORCE),
        ("x.roof_windward.min", "Wind along x: minimum windward roof pressure", Kind.PRESSURE),
        ("components.areas.0", "Cladding: effective area 1", Kind.AREA),
        ("components.zones.4.positive.1", "Cladding: zone 4, positive pressure on area 2", Kind.PRESSURE),
        ("components.lower.a", "Cladding of the lower part: zone width a", Kind.LENGTH),
    ],
)
def test_results_are_named_in_an_engineers_words(key, label, kind):
    assert describe(WindResults, ["wind", *key.split(".")]) == (label, kind)


@pytest.mark.parametrize(
    ("method", "field", "what"),
    [
        ("directional", "force", "force"),
        ("directional", "torsion", "torsion"),
        ("envelope", "force", "force"),
        ("envelope", "end", "line of action"),
    ],
)
def test_pushes_that_differ_from_the_sheets_stop_the_build(monkeypatch, method, field, what):
    true = patterns._pushes

    def faulty(*arguments):
        return [replace(push, **{field: 1.001 * getattr(push, field)}) for push in true(*arguments)]

    monkeypatch.setattr(patterns, "_pushes", faulty)
    with pytest.raises(CalculationError, match=f"the {what} that the sheets give on level 1"):
        blow(prism(60, 100, 15, 30), method=method)


def test_story_moments_that_miss_the_overturning_stop_the_build(monkeypatch):
    monkeypatch.setattr(forces, "_from_top", list)
    with pytest.raises(CalculationError, match="miss the overturning"):
        blow(prism(60, 100, 15, 30))
