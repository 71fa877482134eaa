"""The rain sheet, and its lines of the design criteria and the summary."""

from collections.abc import Iterator

from calcbook.document import (
    Criterion,
    Drawing,
    Facts,
    Heading,
    Label,
    Link,
    Path,
    Piece,
    Report,
    Shape,
    Sheet,
    Symbol,
    Text,
    in_full,
)
from calcbook.document.condensed import (
    results_only,
)
from calcbook.document.figures import box, fact, named, value_of
from calcbook.formula import worked
from calcbook.model.step import Worked
from calcbook.standards.asce7 import rain as provisions
from calcbook.steps.rain.calc import Pond, RainWorking
from calcbook.steps.rain.records import RainRecord
from calcbook.units import Kind


def write(step: Worked[RainRecord, RainWorking]) -> Report:
    rain = step.working
    assumptions = (Text(assumption, "note") for assumption in step.notes.assumptions)
    warnings = (Text(warning, "warning") for warning in step.notes.findings)
    return Report(
        sheets=(Sheet("rain", "Snow and rain", "Rain load", (*_blocks(rain), *assumptions, *warnings)),),
        criteria=_criteria(rain),
        headlines=((Link("rain", "Rain load"), value_of(rain.pond.load)),),
    )


def _blocks(rain: RainWorking) -> Iterator[Piece]:
    yield from _pond(rain.pond)
    if levels := rain.levels:
        where = f"level{'s' if len(levels) > 1 else ''} {', '.join(levels)}"
        but = f", except {', '.join(rain.roofs)}" if rain.roofs else ""
        yield Text(f"The primary drains are taken as blocked. R acts over the whole roof of {where}{but}.")
    for name, pond in rain.roofs.items():
        if pond:
            yield Heading(name)
            yield from results_only(_pond(pond, drawn=False))
    yield Text(("Ponding instability is not checked (", provisions.PONDING.of(rain.basis.edition), ")."), "note")


def _pond(rain: Pond, *, drawn: bool = True) -> Iterator[Piece]:
    drain = rain.drain
    given = {
        "Static head": rain.static_head,
        "Intensity": drain.intensity,
        "Drained area": drain.area,
        "Hydraulic head": drain.head if drain.head_is_stated else None,
        "Scupper width": drain.scupper_width,
        "Ponding head": rain.ponding_head,
    }
    yield Facts(tuple(fact(title, value) for title, value in given.items() if value is not None))
    if drawn:
        yield in_full(_section(rain))
    yield from worked(rain.load) if drain.flow is None else worked(drain.flow, rain.load)


def _criteria(rain: RainWorking) -> tuple[Criterion, ...]:
    edition = rain.basis.edition
    intensity = "not stated" if rain.pond.drain.intensity is None else value_of(rain.pond.drain.intensity)
    storm = provisions.EDITION[edition].design_storm[rain.basis.risk_category]
    return (
        Criterion("Rain", ("Rain intensity, ", Symbol("i")), intensity),
        Criterion("Rain", "Design storm", storm, provisions.STORM.of(edition)),
        Criterion("Rain", ("Rain load, ", Symbol("R")), value_of(rain.pond.load), provisions.LOAD.of(edition)),
        *(
            Criterion("Rain", f"Rain load on {name}", value_of(pond.load) if pond else "none: it drains freely")
            for name, pond in rain.roofs.items()
        ),
    )


def _section(rain: Pond) -> Drawing:
    """The heads are to scale against each other."""
    static, hydraulic = rain.static_head.value, rain.drain.head.value
    sag = 0.0 if rain.ponding_head is None else rain.ponding_head.value
    size = static + hydraulic + sag or 1.0
    inlet, surface = static / size, (static + hydraulic) / size
    deck = tuple((x / 2, -sag / size * x * (20 - x) / 100) for x in range(21))
    shapes: list[Shape] = [
        Path((*deck, (10, surface), (0, surface)), "thin", "water", closed=True),
        box(-0.3, -0.15, 0, inlet, fill="building", pen="member"),
        box(-0.3, surface + 0.15, 0, surface + 0.5, fill="building", pen="member"),
        Path(deck, "heavy"),
        Path(((0, inlet), (10, inlet)), "dashed"),
        Label((-0.3, (inlet + surface + 0.15) / 2), "secondary drain", "left"),
        Label((10, inlet / 2), named("d_s", static, Kind.THICKNESS), "right"),
        Label((10, (inlet + surface) / 2), named("d_h", hydraulic, Kind.THICKNESS), "right"),
    ]
    if sag:
        shapes += [Path(((0, 0), (10, 0)), "dashed"), Label(deck[10], named("d_p", sag, Kind.THICKNESS), "below")]
    return Drawing(tuple(shapes), "Water on the roof, not to scale", height=80, to_scale=False)
