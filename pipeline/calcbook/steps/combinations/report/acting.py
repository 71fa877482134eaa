"""The loads that act at a peak, with their factors."""

from typing import NamedTuple

from calcbook.mechanics.envelopes.member import Peak
from calcbook.mechanics.envelopes.response import Group
from calcbook.mechanics.envelopes.slope import slope_factor
from calcbook.mechanics.pieces import Piece, merged
from calcbook.mechanics.walls import piece_of
from calcbook.model import Method
from calcbook.model.agreement import require_agreement
from calcbook.model.channels import DEAD
from calcbook.model.combinations import sense_of
from calcbook.model.loads import Load
from calcbook.steps.combinations.calc.analysis import Analysis

_LEAST_ARM = 20  # ft: merging moves loads by a hair, which on a short beam would pass for a difference


class Acting(NamedTuple):
    """A group of loads in a combination: the combination's factor on it, and its own weight, such as a reduction."""

    load: str
    factor: float
    group: Group
    weight: float


def acting_groups(analysis: Analysis, method: Method, peak: Peak) -> list[Acting]:
    combination = analysis.combined[method, False].factors.combinations[peak.row]
    return [
        Acting(load, factor, analysis.loading.groups[index], weight)
        for load, factor in combination.factors
        for each in analysis.loading.acting(load, analysis.response, peak.column, peak.sign * sense_of(load, factor))
        for index, weight in (*each.always.items(), *each.where_worse.items())
    ]


def effect_at(analysis: Analysis, acting: Acting, peak: Peak) -> float:
    """Its share of the peak."""
    response = analysis.response
    worst = response.most if acting.factor * peak.sign > 0 else response.least
    effects = worst if acting.group.origin == "concentrated" else response.values
    return acting.factor * acting.weight * float(effects[analysis.loading.groups.index(acting.group), peak.column])


def factored_loads(analysis: Analysis, acting: list[Acting]) -> list[tuple[Load, float]]:
    """On a sloped beam, they are the loads that give a level beam its moments."""
    return [
        (load, each.factor * each.weight * slope_factor(analysis.loaded, load.channel, "M"))
        for each in acting
        for load in analysis.groups[each.group]
    ]


def factored_pieces(analysis: Analysis, acting: list[Acting]) -> list[Piece]:
    return merged(piece_of(load).times(factor) for load, factor in factored_loads(analysis, acting))


def confirm_factored(analysis: Analysis, acting: list[Acting], pieces: list[Piece], peak: Peak) -> None:
    """The factored loads must give the peak: `pieces`, with any that are given as effects or that move.

    A wall's pieces have not yet spread to its foot, so `wall_sums` confirms its loads instead.
    """
    response, beam = analysis.response, analysis.beam
    is_moment = peak.column < len(response.stations)
    by_statics, terms = not analysis.loaded.member.is_wall and (is_moment or not analysis.loaded.is_sloped), []
    for each in acting:
        if each.group.origin != "takedown" or not by_statics:
            terms.append(effect_at(analysis, each, peak))
    gross = sum(abs(factor * load.force) for load, factor in factored_loads(analysis, acting))
    scale = sum(map(abs, terms)) + gross * (max(beam.length, _LEAST_ARM) if beam else 1)
    if beam and pieces and by_statics:
        loads = [Load(DEAD, *piece) for piece in pieces]
        terms.append(float(beam.diagrams([loads], response.stations, response.past)[0, peak.column]))
    elif by_statics:
        terms += [piece.force for piece in pieces]
    require_agreement("Factored loads", printed=sum(terms), solved=peak.value, scale=scale)
