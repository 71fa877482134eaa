"""`calcbook explain`: where a member's load comes from, and where it goes."""

import difflib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from calcbook.errors import CalcbookError
from calcbook.model import channels
from calcbook.model.checks import Verdict, check_title, ratio_text
from calcbook.model.combinations import EFFECT_KINDS, LoadedMember
from calcbook.model.load_cases import PATTERNED
from calcbook.model.loads import Channel, Load
from calcbook.model.notes import Notes
from calcbook.model.plan.places import length_text, member_location
from calcbook.registry import calculate, look_up
from calcbook.steps.combinations.calc.loaded import passed_on
from calcbook.steps.combinations.records import Combined, MemberFigures
from calcbook.units import Kind, System, quantity_text

if TYPE_CHECKING:
    from calcbook.reading.project import Project


def explain(project: "Project", name: str) -> str:
    """`name` is LEVEL/MARK, or a mark that only one member has."""
    key = _find(project, name)
    outputs = calculate(project.as_draft)
    combined: Combined = look_up(project, outputs, "combinations")
    verdict = (look_up(project, outputs, "design.members") or {}).get(key)
    loaded = combined.loaded
    own, system = loaded[key], project.basis.units
    member = own.member
    passed = passed_on(own, combined.rules.balanced_snow)
    lines = [
        f"{member.called.capitalize()} {key} {member.section}".rstrip(),
        f"  {member_location(project.building, member, system)}",
        "\nComes from (unreduced):",
        *_rows(((_origin(load, member.is_post, system), load) for load in own.loads), system),
        "\nResults:",
        *_results(combined.results.members[key].figures, system),
        *(_design(verdict, system) if verdict else ()),
        "\nGoes to (unreduced):",
        *_rows(((support.carrier or "nothing: it ends here", load) for support, load in passed), system),
        "\nPath down:",
        *_path(key, loaded, set(), 1),
    ]
    return "\n".join(lines)


def explain_assumptions(project: "Project") -> str:
    outputs = calculate(project.as_draft).values()
    notes = Notes().include(project.notes, *(output.notes for output in outputs if output))
    lines = []
    for heading, texts in (("Assumptions:", notes.assumptions), ("\nNot covered:", notes.not_covered)):
        lines.append(heading)
        for text in texts:
            lines += [f"  {text}", *([f"    {notes.remedies[text]}"] if text in notes.remedies else [])]
    return "\n".join(lines)


def _find(project: "Project", name: str) -> str:
    members = project.framing.members
    by_spelling = {each.key.casefold(): each.key for each in members}
    matches = [each.key for each in members if each.key == name] or [
        each.key for each in members if name.casefold() in (each.key.casefold(), each.name.casefold())
    ]
    if len(matches) == 1:
        return matches[0]
    near = matches or [by_spelling[key] for key in difflib.get_close_matches(name.casefold(), by_spelling)]
    hint = f" Did you mean {' or '.join(near[:5])}?" if near else ""
    raise CalcbookError(f'"{name}" does not name one member. Write LEVEL/MARK.{hint}')


def _origin(load: Load, is_post: bool, system: System) -> str:
    name = f"{load.label}, as {load.source}" if load.source and load.label else load.source or load.label
    at, to = (length_text(place, system) for place in (load.at, load.to))
    return name if is_post else f"{name}, at {at}" if load.is_point else f"{name}, from {at} to {to}"


def _rows(named: Iterable[tuple[str, Load]], system: System) -> list[str]:
    forces: dict[str, dict[Channel, float]] = defaultdict(lambda: defaultdict(float))
    for name, load in named:
        forces[name][load.channel] += load.force
    return [f"  {name}: {', '.join(_by_case(by_channel, system))}" for name, by_channel in forces.items()] or ["  none"]


def _by_case(forces: dict[Channel, float], system: System) -> Iterator[str]:
    """A case with several arrangements shows their range."""
    sums: dict[str, float] = defaultdict(float)
    arrangements: dict[str, list[float]] = defaultdict(list)
    for channel, force in forces.items():
        if channel.case in ("A", "D", *PATTERNED):
            sums["area" if channel.is_area else channels.describe(channel)] += force
        elif channel != channels.PARTIAL_SNOW:
            arrangements[channel.case].append(force)
    for name, value in sums.items():
        yield f"{name} {quantity_text(value, Kind.AREA if name == 'area' else Kind.FORCE, system)}"
    for name, values in arrangements.items():
        ends = dict.fromkeys(quantity_text(pick(values), Kind.FORCE, system) for pick in (min, max))
        yield f"{name} {' to '.join(ends)}"


def _results(figures: MemberFigures, system: System) -> Iterator[str]:
    area = quantity_text(figures.tributary_area, Kind.AREA, system)
    yield f"  tributary area {area}, L/Lo {quantity_text(figures.live_factor, Kind.NUMBER, system)}"
    for method, by_effect in figures.envelopes.items():
        for effect, envelope in by_effect.items():
            ends = (("max", envelope.max, envelope.max_combination), ("min", envelope.min, envelope.min_combination))
            for end, value, combination in ends:
                if value and (effect, end) != ("V", "min"):
                    text = quantity_text(value, EFFECT_KINDS[effect], system)
                    yield f"  {method.upper()} {effect} {end} {text}  ({combination})"


def _design(verdict: Verdict, system: System) -> Iterator[str]:
    yield f"\nDesign: {verdict.section} {verdict.in_words}".replace("  ", " ")
    for name, check in verdict.checks.items():
        demand, capacity = (quantity_text(value, check.kind, system) for value in (check.demand, check.capacity))
        yield f"  {check_title(name).lower()} {ratio_text(check.ratio)}: {demand} of {capacity}  ({check.combination})"
    yield from (f"  {text}" for text in (verdict.reason, *verdict.caveats) if text)


def _path(key: str, loaded: dict[str, LoadedMember], seen: set[str], depth: int) -> Iterator[str]:
    """Runs of single supports stay on one line; a member that was followed already is not followed again."""
    chain = [key]
    carriers: list[str] = []
    while chain[-1] in loaded and chain[-1] not in seen:
        seen.add(chain[-1])
        carriers = list(dict.fromkeys(support.carrier for support in loaded[chain[-1]].supports if support.carrier))
        if len(carriers) != 1:
            break
        chain.append(carriers.pop())
    yield "  " * depth + " -> ".join(chain)
    for carrier in carriers:
        yield from _path(carrier, loaded, seen, depth + 1)
