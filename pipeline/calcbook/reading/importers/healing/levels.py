"""Which levels there are, and which beams and slabs are on each. Heights decide, not the story that holds each."""

import math
import re

import shapely
from shapely.geometry.base import BaseGeometry

from calcbook.errors import CalcbookError
from calcbook.mechanics.lines import Line
from calcbook.model import Point
from calcbook.model.plan.places import length_text
from calcbook.parsing.names import cell_text, folded
from calcbook.reading import limits
from calcbook.reading.importers.layout import Burden, Floor, Layout, Piece
from calcbook.reading.importers.model import Element, Model, Point3, Slab, Story
from calcbook.units import INCH, Kind, quantity_text

BELOW, ABOVE = 4.0, 2.0  # ft under and over a level, within which a member is on it
LOWEST_STORY = 6.5  # ft
_PLUMB = math.radians(80)
_STEEPEST_BEAM = math.radians(25.5)
_GUSSET = 2.5  # ft on plan, from the end of a brace to the center of its column
_ROOF_RISE = 6.0  # ft over the top story, within which a beam is a part of its roof


def pitch(element: Element) -> float:
    return math.atan2(abs(element.end[2] - element.start[2]), math.dist(element.start[:2], element.end[:2]))


def heights(element: Element) -> tuple[float, float]:
    low, high = sorted((element.start[2], element.end[2]))
    return low, high + element.height


def sort_by_shape(layout: Layout) -> None:
    """A member's slope says what it is, whatever its class."""
    model, kept = layout.model, []
    others = [each for each in model.elements if not _STEEPEST_BEAM < pitch(each) < _PLUMB and each.role != "wall"]
    tree = shapely.STRtree([_shadow(each) for each in others])
    for element in model.elements:
        was, slope = element.role, pitch(element)
        if was != "wall" and math.dist(element.start, element.end) < INCH:
            model.account.skip(element.id, "It has no length")
            continue
        if was != "wall" and (slope >= _PLUMB or (was == "column" and slope > math.radians(60))):
            element.role = "column"
        elif was == "column":
            element.role = "beam"
        if element.role not in ("column", "wall") and (was == "brace" or slope > _STEEPEST_BEAM):
            near = [others[index] for index in tree.query(_shadow(element), "dwithin", 1).tolist()]
            if was == "brace" or _braces(element, near):
                near_ends = [others[index] for index in tree.query(_shadow(element), "dwithin", _GUSSET).tolist()]
                _leave_out_brace(layout, element, near_ends)
                continue
            element.doubt = "A steep member is written as a level beam. Its thrust is not calculated."
        if element.role != was:
            model.account.change(element.id, f"a {element.role}, by its slope")
        if element.role == "column" and math.dist(element.start[:2], element.end[:2]) > 3 * INCH:
            element.doubt = "A leaning column is written plumb, under its top. Its thrust is not calculated."
        kept.append(element)
    model.elements = kept


def _shadow(element: Element) -> BaseGeometry:
    return shapely.MultiPoint([element.start[:2], element.end[:2]]).convex_hull


def _braces(member: Element, near: list[Element]) -> bool:
    """A brace lies in a frame: under or over a beam, or between two columns. A rafter or a raking leg does not."""
    low, high = heights(member)
    near = [each for each in near if heights(each)[0] <= high + BELOW and heights(each)[1] >= low - BELOW]
    line, shadow = Line.between(member.start[:2], member.end[:2]), _shadow(member)
    beams = [Line.between(each.start[:2], each.end[:2]) for each in near if pitch(each) < _PLUMB]
    if any((shared := line.overlap(beam, 1)) and shared[1] - shared[0] > shadow.length / 2 for beam in beams):
        return True
    passing = [each for each in near if pitch(each) >= _PLUMB and heights(each)[1] >= high - ABOVE]
    return all(
        any(math.dist(end[:2], each.start[:2]) <= ABOVE for each in passing) for end in (member.start, member.end)
    )


def _seat(beam: Element, floors: list[Floor]) -> float:
    """The height that settles its level: its low end's, unless it is a leg that rakes up to a level."""
    low, high = heights(beam)
    return high if pitch(beam) > math.radians(45) and (not floors or floor_at(floors, high)) else low


def _raise_posts(layout: Layout, beam: Element, floor: Floor) -> None:
    """A post under the foot of a raking leg must reach the level that the leg is written on."""
    foot = min(beam.start, beam.end, key=lambda point: point[2])
    for post in (each for each in layout.model.elements if each.role == "column"):
        bottom, top = sorted((post.start, post.end), key=lambda point: point[2])
        if math.dist(top, foot) <= ABOVE <= top[2] - bottom[2] and top[2] < floor.elevation - BELOW:
            post.weight = post.weight and post.weight * (top[2] - bottom[2]) / (floor.elevation - bottom[2])
            post.start, post.end = bottom, (top[0], top[1], floor.elevation)
            layout.model.account.change(post.id, "run up to the level of the raking member that it carries")


def _joint(end: Point3, near: list[Element]) -> Point:
    """A brace stops at its gusset, short of the column that takes it."""
    posts = [each for each in near if pitch(each) >= _PLUMB]
    places = [each.start[:2] for each in posts if heights(each)[0] - ABOVE <= end[2] <= heights(each)[1] + ABOVE]
    place = min(places, key=lambda each: math.dist(each, end[:2]), default=end[:2])
    return place if math.dist(place, end[:2]) <= _GUSSET else end[:2]


def _leave_out_brace(layout: Layout, brace: Element, near: list[Element]) -> None:
    """Its ends share its weight and its loads."""
    model, length = layout.model, math.dist(brace.start, brace.end)
    model.account.skip(brace.id, "A brace")
    forces = [("D", (brace.weight or 0) * length, 0.5)]
    for load in (each for each in model.loads if each.element == brace.id):
        at, to = load.at or 0.0, length if load.to is None else load.to
        last = load.value if load.end_value is None else load.end_value
        if load.is_point:
            forces.append((load.case, load.value, at / length))
        else:
            halves = ((load.value, (2 * at + to) / 3), (last, (at + 2 * to) / 3))
            forces += [(load.case, value * (to - at) / 2, place / length) for value, place in halves]
    model.loads = [each for each in model.loads if each.element != brace.id]
    for case, force, share in (each for each in forces if each[1]):
        for point, part in ((brace.start, 1 - share), (brace.end, share)):
            note = f"Brace {brace.section}".strip()
            place = point[:2] if model.is_analytical else _joint(point, near)
            layout.burdens.append(Burden(point[2], place, None, force * part, note, case, element=brace.id))


def floor_at(floors: list[Floor], z: float, below: float = BELOW, above: float = ABOVE) -> Floor | None:
    near = (floor for floor in floors if -below <= z - floor.elevation <= above)
    return min(near, key=lambda floor: abs(z - floor.elevation), default=None)


def find_levels(layout: Layout) -> None:
    model = layout.model
    beams = [each for each in model.elements if each.role not in ("column", "wall")]
    standing = [heights(each) for each in model.elements if each.role in ("column", "wall")]
    sizes = [(heights(beam)[0], math.dist(beam.start, beam.end)) for beam in beams]
    sizes += [(slab.elevation, shapely.Polygon(slab.outline).area / 5) for slab in model.slabs]
    floors = _of_stories(model, sizes)
    floors = sorted([*floors, *_between(model, floors, beams, standing)], key=lambda floor: floor.elevation)
    if len(floors) > limits.LEVELS:
        raise CalcbookError(f"The model has {len(floors):,} levels, and the limit is {limits.LEVELS}.")
    for beam in beams:
        _place_beam(layout, floors, beam)
    for slab in model.slabs:
        _place_slab(model, floors, slab)
    lowest = min((foot for foot, _ in standing), default=floors[0].elevation - LOWEST_STORY if floors else 0)
    layout.ground = lowest
    while floors and _is_on_the_ground(floors[0], standing, lowest, is_only=len(floors) == 1):
        _leave_on_the_ground(layout, floors.pop(0))
    if abs(layout.ground - lowest) < INCH:
        layout.ground = lowest
    layout.floors = [
        floor
        for floor in floors
        if floor.pieces or floor.slabs or _ends_here(floor, floors, standing, is_top=floor is floors[-1])
    ]
    _name(model, layout.floors)


def _of_stories(model: Model, sizes: list[tuple[float, float]]) -> list[Floor]:
    """Of stories that are close together, the one that has the framing."""
    stories = model.stories
    if len(stories) < 2:
        model.account.remark("The file has no stories, so the levels are made from the heights of its beams and slabs.")
        return []

    def framing(story: Story) -> float:
        return sum(size / (0.1 + abs(z - story.elevation)) for z, size in sizes if abs(z - story.elevation) <= ABOVE)

    kept: list[Story] = []
    for story in sorted(stories, key=framing, reverse=True):
        close = 0.5 if model.is_analytical else ABOVE
        if not (other := next((each for each in kept if abs(each.elevation - story.elevation) <= close), None)):
            kept.append(story)
        else:
            model.account.remark(f'Story "{story.name}" is so near "{other.name}" that it is taken as part of it.')
    return [Floor(story.name, story.elevation) for story in kept]


def _between(
    model: Model, floors: list[Floor], beams: list[Element], standing: list[tuple[float, float]]
) -> list[Floor]:
    """Levels for the beams that are on no story."""
    top = max((floor.elevation for floor in floors), default=-math.inf)
    loose = [(_seat(beam, floors), math.dist(beam.start, beam.end), pitch(beam) > 0.02) for beam in beams]
    loose += [
        (slab.elevation, shapely.Polygon(slab.outline).area / 5, False)
        for slab in model.slabs
        if not floors or (slab.elevation > top and any(abs(slab.elevation - high) <= BELOW for _, high in standing))
    ]
    loose += [] if loose else [(high, 1.0, False) for _, high in standing]
    is_framed = any(abs(z - top) <= BELOW for z, _, _ in loose)
    made: list[Floor] = []
    weights: dict[float, float] = {}
    exact: dict[float, float] = {}
    for z, size, is_sloped in loose:
        if not floor_at(floors, z, BELOW, _ROOF_RISE if is_sloped else ABOVE) and not (
            is_framed and 0 < z - top <= _ROOF_RISE
        ):
            z = exact.setdefault(round(z, 2), z)
            weights[z] = weights.get(z, 0) + size
    for z in sorted(weights, key=weights.__getitem__, reverse=True):
        if not floor_at(made, z, BELOW, BELOW):
            is_partial = z < top and any(floor.elevation < z for floor in floors)
            made.append(Floor("", z, "mezzanine" if is_partial else "story"))
    if made and floors:
        at = ", ".join(length_text(z, model.system) for z in sorted(each.elevation for each in made))
        model.account.remark(f"Levels are added for framing that is on no story, at {at}.")
    return made


def _place_beam(layout: Layout, floors: list[Floor], beam: Element) -> None:
    low, high = heights(beam)
    seat = _seat(beam, floors)
    floor = floor_at(floors, seat) or min(floors, key=lambda each: abs(each.elevation - seat))
    if seat > low:
        _raise_posts(layout, beam, floor)
    weight = beam.weight and beam.weight / math.cos(pitch(beam))
    piece = Piece(beam.role, floor, beam.start[:2], beam.end[:2], [beam], weight)
    floor.pieces.append(piece)
    if abs(low - floor.elevation) > INCH:
        gap = quantity_text(abs(low - floor.elevation), Kind.THICKNESS, layout.model.system, 3)
        layout.change(piece, f"its top is {gap} {'under' if low < floor.elevation else 'over'} its level")
    if pitch(beam) > math.radians(1):
        layout.change(
            piece, f"sloped {math.degrees(pitch(beam)):.0f}°, and written level with its weight per plan length"
        )
    if max(high - floor.elevation, floor.elevation - low - 1) > ABOVE:
        layout.doubt("This beam is well above or below the level that it is written on.", piece)


def _place_slab(model: Model, floors: list[Floor], slab: Slab) -> None:
    top = max((floor.elevation for floor in floors), default=0)
    is_roof = slab.is_roof or slab.elevation >= top - BELOW
    floor = floor_at(floors, slab.elevation, BELOW, math.inf if is_roof else ABOVE)
    if floor is None or (slab.rise > BELOW and not is_roof):
        model.account.skip(slab.id, "A stair, ramp or slab between levels")
        omission = "Stairs, ramps and slabs between levels, with their loads: see import-report.md."
        model.omissions += [omission] * (omission not in model.omissions)
        return
    floor.slabs.append(slab)
    if slab.rise > ABOVE:
        model.account.change(slab.id, "sloped, and written level with its weight per plan area")
        model.account.remark("Sloped roofs are written level. For snow and wind, describe them in [[roofs]].")


def _is_on_the_ground(floor: Floor, standing: list[tuple[float, float]], lowest: float, *, is_only: bool) -> bool:
    """Beams are off the ground if anything stands under them; a slab alone, if a story does."""
    under = [(foot, top) for foot, top in standing if foot < floor.elevation - 1 and top > floor.elevation - BELOW]
    if is_only or not standing:
        return False
    if floor.pieces:
        return not any(top < floor.elevation + ABOVE for _, top in under) and floor.elevation - lowest < LOWEST_STORY
    feet = sorted(foot for foot, _ in under)
    return not feet or floor.elevation - feet[len(feet) // 2] < LOWEST_STORY


def _leave_on_the_ground(layout: Layout, floor: Floor) -> None:
    account = layout.model.account
    for piece in floor.pieces:
        account.skip(piece.ids[0], "A beam at the ground, with nothing under it but foundations")
    for slab in floor.slabs:
        account.skip(slab.id, "A slab on the ground")
    if floor.pieces or floor.slabs:
        at = length_text(floor.elevation, layout.model.system)
        layout.model.omissions.append(f"The floor at {at}, which is taken to rest on the ground.")
    layout.doubted = [each for each in layout.doubted if each[1] is not floor]
    if floor.pieces or floor.slabs or floor.elevation <= max(layout.ground, 0) + INCH:
        layout.ground = floor.elevation


def _ends_here(floor: Floor, floors: list[Floor], standing: list[tuple[float, float]], *, is_top: bool) -> bool:
    """Whether a story with no beams or slab is needed all the same, as the top of its columns and walls."""
    is_above = not any(each.pieces or each.slabs for each in floors if each.elevation > floor.elevation)
    is_bare = not any(each.pieces or each.slabs for each in floors)
    if any((each.pieces or each.slabs) and 0 < floor.elevation - each.elevation < LOWEST_STORY for each in floors):
        return False  # the top of a parapet
    tall = [top for foot, top in standing if floor.elevation - foot >= LOWEST_STORY]
    return (is_bare or (is_above and is_top)) and any(abs(top - floor.elevation) <= ABOVE for top in tall)


def _name(model: Model, floors: list[Floor]) -> None:
    taken: set[str] = set()
    for floor in floors:
        name = "".join(filter(str.isprintable, re.sub(r"[/\\]|\.{2,}", "-", cell_text(floor.name))))[:60].strip()
        name = name or f"EL {quantity_text(floor.elevation, Kind.LENGTH, model.system).replace(',', '')}"
        if not name[0].isalnum():  # a spreadsheet would take +3.00 as a sum
            name = f"EL {name}"
        while folded(name) in taken:
            name += "'"
        taken.add(folded(name))
        floor.name = name
