"""The rain step."""

from collections.abc import Iterator

from calcbook.document import (
    Block,
    Criterion,
    Drawing,
    Facts,
    Hazard,
    Label,
    Link,
    Path,
    Report,
    Shape,
    Sheet,
    Symbol,
    Text,
    Value,
)
from calcbook.document.figures import box, fact, named, value_of
from calcbook.errors import setting_error
from calcbook.formula import Expr, var, worked
from calcbook.model import Basis, Building, Framing, weather
from calcbook.model.loads import LoadCase, SurfaceLoad
from calcbook.standards.asce7 import rain as provisions
from calcbook.steps.rain.settings import Rain
from calcbook.units import Kind, quantity_text, shown

NOT_COVERED = ("Rain: ponding instability, the deflection behind a ponding head, and the sizing of drains.",)


def run(basis: Basis, building: Building, framing: Framing, table: Rain) -> Hazard:
    warnings = weather.reach_warnings(building, framing, "rain")
    given = {"Static head": var("d_s", table.static_head, Kind.THICKNESS)}
    flow = None
    if table.intensity is not None:
        given["Intensity"] = var("i", table.intensity, Kind.RAINFALL)
    if table.intensity is not None and table.area is not None:
        given["Drained area"] = var("A", table.area, Kind.AREA)
        flow = provisions.flow(basis.edition, given["Drained area"], given["Intensity"])
    hydraulic = _hydraulic_head(basis, table, flow, given)
    ponding = _ponding_head(basis, table, warnings)
    if ponding is not None:
        given["Ponding head"] = ponding
    load = provisions.rain_load(basis.edition, given["Static head"], hydraulic, ponding)

    levels = [level.name for level in weather.loaded_levels(building, framing, "rain")]
    blocks = (
        Facts(tuple(fact(title, value) for title, value in given.items())),
        _section(given["Static head"], hydraulic, ponding),
        *worked(*([] if flow is None else [flow]), load),
        *_notes(basis, levels),
        *(Text(warning, "warning") for warning in warnings),
    )
    results = {
        "R": shown(load.value, Kind.PRESSURE, basis.units),
        "hydraulic_head": shown(hydraulic.value, Kind.LENGTH, basis.units),
    }
    report = Report(
        results={"rain": results},
        sheets=(Sheet("rain", "Snow and rain", "Rain load", blocks),),
        criteria=_criteria(basis, table, load),
        headlines=((Link("rain", "Rain load"), value_of(load)),),
        warnings=tuple(warnings),
        not_covered=NOT_COVERED,
    )
    surfaces = tuple(SurfaceLoad(level, load.value, label="rain") for level in levels)
    return Hazard(report, (LoadCase("R", "rain", surfaces, sheet="rain"),) if levels else ())


def _hydraulic_head(basis: Basis, table: Rain, flow: Expr | None, given: dict[str, Expr]) -> Expr:
    if table.hydraulic_head is not None or flow is None:
        return given.setdefault("Hydraulic head", var("d_h", table.hydraulic_head or 0.0, Kind.THICKNESS))
    if table.scupper_width is not None:
        width = given.setdefault("Scupper width", var("b", table.scupper_width, Kind.THICKNESS))
        return provisions.scupper_head(flow, width)
    head = provisions.rated_head(flow, table.rating)
    if head is None:
        message = f"The flow of {quantity_text(flow.value, Kind.FLOW, basis.units)} is beyond the drain's rating"
        raise setting_error("rain.rating", message, "Extend the rating, or drain a smaller area.")
    return head


def _ponding_head(basis: Basis, table: Rain, warnings: list[str]) -> Expr | None:
    if basis.edition != "7-22":
        if table.ponding_head:
            warnings.append(
                f"The rain load of ASCE {basis.edition} has no ponding head, so rain.ponding_head is NOT included. "
                "Add it to static_head to carry it."
            )
        return None
    if table.ponding_head is None:
        remedy = 'Give the depth from the roof\'s deflection under dead and rain load, such as ponding_head = "1 in".'
        raise setting_error("rain.ponding_head", "ASCE 7-22 includes a ponding head in the rain load", remedy)
    return var("d_p", table.ponding_head, Kind.THICKNESS)


def _notes(basis: Basis, levels: list[str]) -> Iterator[Block]:
    if levels:
        where = f"level{'s' if len(levels) > 1 else ''} {', '.join(levels)}"
        yield Text(f"The primary drains are taken as blocked. This depth is carried as R all over the roof of {where}.")
    yield Text(("Ponding instability is not checked (", provisions.PONDING.of(basis.edition), ")."), "note")


def _criteria(basis: Basis, table: Rain, load: Expr) -> tuple[Criterion, ...]:
    edition = basis.edition
    intensity = "not stated" if table.intensity is None else Value(table.intensity, Kind.RAINFALL)
    storm = provisions.design_storm(edition, basis.risk_category)
    return (
        Criterion("Rain", ("Rain intensity, ", Symbol("i")), intensity),
        Criterion("Rain", "Design storm", storm, provisions.STORM.of(edition)),
        Criterion("Rain", ("Rain load, ", Symbol("R")), value_of(load), provisions.LOAD.of(edition)),
    )


def _section(static: Expr, hydraulic: Expr, ponding: Expr | None) -> Drawing:
    """The heads are to scale against each other."""
    sag = 0.0 if ponding is None else ponding.value
    size = static.value + hydraulic.value + sag or 1.0
    inlet, surface = static.value / size, (static.value + hydraulic.value) / size
    deck = tuple((x / 2, -sag / size * x * (20 - x) / 100) for x in range(21))
    shapes: list[Shape] = [
        Path((*deck, (10, surface), (0, surface)), "thin", "water", closed=True),
        box(-0.3, -0.15, 0, inlet, "building", "member"),
        box(-0.3, surface + 0.15, 0, surface + 0.5, "building", "member"),
        Path(deck, "heavy"),
        Path(((0, inlet), (10, inlet)), "dashed"),
        Label((-0.3, (inlet + surface + 0.15) / 2), "secondary drain", "left"),
        Label((10, inlet / 2), named("d_s", static.value, Kind.THICKNESS), "right"),
        Label((10, (inlet + surface) / 2), named("d_h", hydraulic.value, Kind.THICKNESS), "right"),
    ]
    if sag:
        shapes += [Path(((0, 0), (10, 0)), "dashed"), Label(deck[10], named("d_p", sag, Kind.THICKNESS), "below")]
    return Drawing(tuple(shapes), "Water on the roof, not to scale", 110, to_scale=False)
