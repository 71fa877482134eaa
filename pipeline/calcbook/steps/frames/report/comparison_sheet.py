"""The sheet that sets wind beside seismic, and its lines of the summary."""

from collections.abc import Sequence

from calcbook.document import (
    Column,
    Link,
    Part,
    Plot,
    Rich,
    Series,
    Sheet,
    Symbol,
    Table,
    Text,
    Value,
    in_full,
)
from calcbook.document.lateral import in_pairs, stepped
from calcbook.model import Method
from calcbook.steps.frames.calc.compare import WindAndSeismic
from calcbook.units import Kind

_ID = "lateral-comparison"
_KEY = (
    "Forces and story shears are at strength level, with ρ in the seismic ones. Wind is the larger of its full and its "
    "minimum case. For ASD, 0.6W is compared with 0.7E. Where wind governs, seismic detailing, limits and overstrength "
    "still apply."
)


def comparison_sheet(comparisons: Sequence[WindAndSeismic]) -> Sheet:
    plots = [_plot(each) for each in comparisons if len(each.stories) > 1]
    pieces = (Text(_KEY, "note"), _table(comparisons), _overturning(comparisons), in_full(*in_pairs(plots)))
    return Sheet(_ID, "Lateral distribution", "Wind and seismic compared", pieces)


def comparison_headlines(
    comparisons: Sequence[WindAndSeismic],
) -> tuple[list[tuple[Rich, Rich]], list[tuple[Method, Rich, Rich]]]:
    """One for both methods; or, where they differ, one for each."""
    title = "Governing lateral load"
    verdicts: dict[Method, str] = {"lrfd": _verdicts(comparisons, "lrfd"), "asd": _verdicts(comparisons, "asd")}
    if verdicts["lrfd"] == verdicts["asd"]:
        return [(Link(_ID, title), verdicts["lrfd"])] if comparisons else [], []
    return [], [(method, Link(_ID, f"{title}, {method.upper()}"), said) for method, said in verdicts.items()]


def _verdicts(comparisons: Sequence[WindAndSeismic], method: Method) -> str:
    axes_of: dict[str, list[str]] = {}
    for each in comparisons:
        governing = [story.governs if method == "lrfd" else story.governs_asd for story in each.stories]
        axes_of.setdefault(_verdict(governing), []).append(each.axis)
    return " ".join(f"Along {' and '.join(axes)}, {verdict}." for verdict, axes in axes_of.items())


def _verdict(governing: Sequence[str]) -> str:
    lowest = governing[-1]
    others = sum(each != lowest for each in governing)
    if not others:
        return f"{lowest} in every story"
    other = "wind" if lowest == "seismic" else "seismic"
    return f"{lowest} at the base, {other} in {others} of {len(governing)} stories"


def _table(comparisons: Sequence[WindAndSeismic]) -> Table:
    """A shear is marked where it governs by both methods."""
    force, shear = Symbol("F"), Symbol("V")
    titles: list[Rich] = [("Wind ", force), ("Seismic ρ", force), ("Wind ", shear), ("Min. wind ", shear)]
    columns = [Column(title, Kind.FORCE) for title in (*titles, ("Seismic ρ", shear))]
    columns += [Column("Governs, LRFD", when="lrfd"), Column("Governs, ASD", when="asd")]
    stories = [(each.axis, story) for each in comparisons for story in each.stories]
    rows = tuple((axis, story.level.name, *story[1:], story.governs, story.governs_asd) for axis, story in stories)
    marked = tuple(
        (row, 6 if story.governs == "seismic" else 4 if story.wind >= story.minimum else 5)
        for row, (_, story) in enumerate(stories)
        if story.governs == story.governs_asd
    )
    first = comparisons[0].axis
    sources = (Link(f"wind-{first}", "wind"), " and ", Link(f"seismic-{first}", "seismic"))
    return Table(
        (Column("Along"), Column("Level"), *columns), rows, ("Level forces and story shears, from ", *sources), marked
    )


def _overturning(comparisons: Sequence[WindAndSeismic]) -> Text:
    parts: list[Part] = ["Overturning, of wind about grade and of seismic with ρ about the base."]
    for each in comparisons:
        wind, seismic = (Value(load.overturning, Kind.MOMENT) for load in (each.wind, each.seismic))
        parts += [f" Along {each.axis}: wind ", wind, ", seismic ", seismic, "."]
    return Text(tuple(parts), "note")


def _plot(comparison: WindAndSeismic) -> Plot:
    stories, grade, base = comparison.stories, comparison.wind.elevation, comparison.seismic.elevation
    wind = [(story.greatest_wind, story.level.elevation) for story in stories if story.level.elevation > grade]
    seismic = [(story.seismic, story.level.elevation) for story in stories if story.level.elevation > base]
    series = (
        Series("Seismic, with ρ", stepped(seismic[::-1], base)),
        Series("Wind", stepped(wind[::-1], grade), "dashed"),
    )
    return Plot(
        Column("Story shear", Kind.FORCE),
        Column("Elevation", Kind.LENGTH),
        series,
        f"Story shears along {comparison.axis}",
        height=120,
    )
