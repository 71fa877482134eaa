"""What a slope changes on a beam's sheet."""

from collections.abc import Iterator

from calcbook.document import Block, Link, Part, Symbol, Text, Value
from calcbook.formula import Expr, Step, cos, step, var
from calcbook.mechanics.envelopes.slope import slope_factor
from calcbook.model.agreement import confirmed
from calcbook.model.channels import DEAD, STATED_WIND_UP, is_wind_pressure
from calcbook.model.combinations import LoadedMember
from calcbook.model.loads import Channel
from calcbook.steps.combinations.calc.results import slope_of
from calcbook.steps.combinations.report.load_tables import member_link
from calcbook.units import Kind


class SlopeWorking:
    """The factors on a level beam's effects, by whether the load is wind pressure and by effect."""

    def __init__(self, loaded: LoadedMember) -> None:
        self.loaded = loaded
        self._factors: dict[tuple[bool, str], Step] = {}
        if loaded.member.pitch and not loaded.may_be_flatter:
            angle = var("θ", slope_of(loaded.member).angle, Kind.ANGLE)
            self._add(DEAD, "V", "k_g", cos(angle), "Gravity, on shear")
        deck, along = loaded.wind_slopes
        if deck:
            is_up_the_slope = abs(deck - along) < 1e-6
            normal, run = cos(var("θ" if is_up_the_slope else "α", deck, Kind.ANGLE)), cos(var("θ", along, Kind.ANGLE))
            product = normal**2 if is_up_the_slope else normal * run if along else normal
            self._add(STATED_WIND_UP, "M", "k_M", 1 / product, "Wind normal to deck, on moment")
            self._add(
                STATED_WIND_UP,
                "V",
                "k_V",
                1 / (product if loaded.may_be_flatter else normal),
                "Wind normal to deck, on shear",
            )

    def _add(self, channel: Channel, effect: str, symbol: str, formula: Expr, title: str) -> None:
        solved = slope_factor(self.loaded, channel, effect)
        factor = confirmed(step(symbol, formula, Kind.NUMBER, title), solved=solved)
        self._factors[is_wind_pressure(channel), effect] = factor

    def factor(self, channel: Channel, effect: str) -> Step | None:
        return self._factors.get((is_wind_pressure(channel), effect))

    @property
    def factors(self) -> list[Step]:
        return list(self._factors.values())

    def steps(self) -> Iterator[Step]:
        """Under a roof that is all but flat, the note says so instead."""
        return (each for (is_wind, _), each in self._factors.items() if not (is_wind and _is_all_but_flat(self.loaded)))


def _is_all_but_flat(loaded: LoadedMember) -> bool:
    return all(slope_factor(loaded, STATED_WIND_UP, effect) < 1.002 for effect in "MV")


def brief_slope_note(slope: SlopeWorking) -> list[Block]:
    """The factors that a full sheet works out."""
    loaded = slope.loaded
    parts: list[Part] = ["Distances are on plan. ", *_true_length(loaded)] if loaded.member.pitch else []
    for each in slope.steps():
        parts += [f"{each.equation.title}: ", Symbol(each.equation.symbol), " = ", Value(each.value), ". "]
    if loaded.wind_slopes.deck and _is_all_but_flat(loaded):
        parts.append("The slope adds under 0.2% to wind effects, which is included. ")
    if loaded.is_tied:
        parts += ["The thrust is on the sheet of ", _pair_link(loaded), ". "]
    return [Text(tuple(parts), "note")] if parts else []


def _true_length(loaded: LoadedMember) -> list[Part]:
    return ["True length ", Value(slope_of(loaded.member).length, Kind.LENGTH), ". "]


def _pair_link(rafter: LoadedMember) -> Link:
    ridge = max(rafter.supports, key=lambda support: support.at * rafter.member.pitch)
    return member_link(ridge.carrier, rafter.member.level)


def slope_note(loaded: LoadedMember) -> list[Block]:
    member, (deck, along) = loaded.member, loaded.wind_slopes
    parts: list[Part] = ["Loads and reactions are listed as vertical forces, and distances are on plan. "]
    if member.pitch:
        parts += [*_true_length(loaded), "Gravity meets vertical reactions, so its moment is a level beam's"]
        if loaded.may_be_flatter:
            parts.append(". The beam may be flatter than the deck, so its shear is not multiplied by cos θ. ")
        else:
            parts += [", and its shear is ", Symbol("k_g"), " times that beam's. "]
        if loaded.is_tied:
            parts += ["The axial force, with the thrust, is on the sheet of ", _pair_link(loaded), ". "]
        else:
            parts += [
                Symbol("P"),
                " is the level beam's shear times sin θ: compression above a support, tension below. ",
            ]
    if deck and _is_all_but_flat(loaded):
        parts.append("Wind acts normal to the deck, which adds under 0.2% to its effects. That is included.")
    elif deck:
        parts += ["Wind pressure acts normal to the deck, over the true length, so its effects take ", Symbol("k_M")]
        parts += [
            " and ",
            Symbol("k_V"),
            "; factored loads include ",
            Symbol("k_M"),
            ". Its reactions are normal too, ",
        ]
        parts.append("and the roof's diaphragm takes their horizontal parts. ")
        if abs(deck - along) > 1e-6:
            parts.append("α is the deck's slope. The whole force is taken to bend the strong axis. ")
        if along and not member.pitch:
            parts.append("The beam is taken to follow the deck, at θ.")
    return [Text(tuple(parts), "note")] if loaded.is_sloped else []
