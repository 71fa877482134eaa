"""The limits that irregularities and the optional short-period rules bring."""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from calcbook.errors import setting_error
from calcbook.standards.asce7 import seismic_irregularity as rules
from calcbook.standards.asce7.seismic_forces import SHORT_PERIOD_CAP
from calcbook.standards.asce7.seismic_site import Category
from calcbook.steps.seismic.calc.notes import Notes
from calcbook.steps.seismic.records import LevelWeight, Profile
from calcbook.steps.seismic.settings import Seismic


def stated_irregularities(seismic: Seismic, notes: Notes) -> list[str]:
    types = rules.irregularity_types(notes.basis.edition)
    for number in seismic.irregularities:
        if number not in types:
            message = f"ASCE {notes.basis.edition} has no irregularity {number}"
            raise setting_error("seismic.irregularities", message, f"Its types are {', '.join(sorted(types))}.")
    return [types[number] for number in dict.fromkeys(seismic.irregularities)]


def check_irregularities(
    seismic: Seismic,
    category: Category,
    irregularities: Collection[str],
    profiles: Iterable[Profile],
    key: str,
    notes: Notes,
    estimated: Collection[str] = (),
) -> None:
    """Stop where the building, with these irregularities, is barred, or the procedure is.

    Those that are only `estimated` draw a warning in place of barring the procedure.
    """
    edition = notes.basis.edition
    for name in irregularities:
        if rules.is_prohibited(edition, category, name):
            breach = f"An irregularity of this building ({name}) is not permitted in seismic design category {category}"
            notes.limit("irregularity", key, breach, rules.PROHIBITED, "Change the structure")
    for profile in profiles:
        certain = _procedure_breach(
            category, [name for name in irregularities if name not in estimated], profile, notes
        )
        breach = _procedure_breach(category, irregularities, profile, notes)
        if breach and (certain or notes.reasons.procedure):
            remedy = "Use a dynamic analysis, change the structure"
            notes.limit("procedure", key, breach if notes.reasons.procedure else certain, rules.PERMITTED, remedy)
        elif breach:
            notes.warnings.insert(
                0,
                f"These seismic forces may NOT be permitted. {breach} (ASCE {edition} {rules.PERMITTED.of(edition)}). "
                "The irregularity is only estimated here, from relative stiffnesses: check it with your analysis. If "
                "it is real, list it, and use a dynamic analysis or change the structure.",
            )
    if seismic.short_period_cap and irregularities:
        breach = f"The cap on SDS is for regular buildings, and this one is not ({', '.join(irregularities)})"
        notes.limit("procedure", "seismic.short_period_cap", breach, SHORT_PERIOD_CAP, "Remove the key")


def _procedure_breach(category: Category, irregularities: Collection[str], profile: Profile, notes: Notes) -> str:
    bar = rules.procedure_bar(
        notes.basis.edition,
        category,
        notes.basis.risk_category,
        irregularities,
        stories=profile.stories,
        height=profile.height,
        period_over_plateau=profile.period_over_plateau,
        light_frame=profile.light_frame,
    )
    return bar and f"In category {category} the equivalent lateral force procedure is not permitted, for {bar}"


def check_redundancy(category: Category, extreme_axes: int, rho: float, key: str, notes: Notes) -> None:
    if rho < 1.3 and rules.forbids_low_redundancy(notes.basis.edition, category, extreme_axes):
        breach = f"With extreme torsional irregularity in category {category}, ρ must be 1.3"
        notes.limit("irregularity", f"{key}.rho", breach, rules.TORSION_AND_RHO, "Remove rho")


def warn_of_heavy_stories(weights: Sequence[LevelWeight], roofs: Collection[str], notes: Notes) -> None:
    """Only a warning: the standard's exception for this irregularity turns on drifts, which are not known."""
    if notes.basis.edition == "7-22" or len(weights) <= 2:
        return
    for lower, upper in pairwise(weights):
        light_roof = (upper is weights[-1] or upper.level in roofs) and upper.weight < lower.weight
        if not light_roof and max(lower.weight, upper.weight) > rules.HEAVY_STORY * min(lower.weight, upper.weight):
            notes.warnings.append(
                f'Of levels "{lower.level}" and "{upper.level}", one is over 1.5 times as heavy as the other. Unless '
                "their drifts excuse it, that is vertical irregularity type 2, which bars the equivalent lateral force "
                'procedure for most buildings in this category; if so, list "V2" in irregularities.'
            )
