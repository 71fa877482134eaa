"""Each level's outline and zones, fitted to its framing."""

from collections import defaultdict
from collections.abc import Iterable

import shapely
from msgspec.structs import replace
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from calcbook.errors import Place
from calcbook.model import Building, Level, Member, Point, Zone
from calcbook.model.plan.decks import footprint, slab
from calcbook.model.plan.facets import overhung
from calcbook.model.plan.outline import Outline, framing_outline
from calcbook.model.plan.shapes import common, joined, less, polygons, ring_of
from calcbook.model.plan.snap import Line, line_of, snap_rings
from calcbook.model.plan.tolerance import COINCIDE, SLIVER
from calcbook.parsing.hints import listed
from calcbook.reading.building import PlacedZones
from calcbook.reading.findings import SETTINGS, Findings
from calcbook.reading.plausible import doubt
from calcbook.reading.roofs import TypedRoof, with_abutments, with_roofs
from calcbook.units import Kind, System, quantity_text

_OUTLINE = 'Give the level an outline, such as outline = ["A-1", "B-2"].'


class Plans:
    """`sound` is false after a mistake in the members, when an outline drawn from them would mislead."""

    def __init__(self, members: Iterable[Member], findings: Findings, system: System, sound: bool) -> None:
        self.findings, self.system, self.sound = findings, system, sound
        self.located: dict[str, list[Member]] = defaultdict(list)
        for member in members:
            if member.start is not None:
                self.located[member.level].append(member)
        self._clipped: dict[Place, list[str]] = defaultdict(list)  # the levels that each zone sticks out of
        self._outlines: dict[frozenset[Line], Outline] = {}

    def fit(self, building: Building, zones: PlacedZones, roofs: list[TypedRoof]) -> Building:
        levels, inferred, unroofed = [], [], {}
        for typed in building.levels:
            members = self.located.get(typed.name, [])
            lines = sorted(filter(None, map(line_of, members)))
            posts = [member.start for member in members if member.is_post and member.start]
            own = [each for each in roofs if each.roof.level == typed.name]
            if typed.outline:
                outline = Outline(tuple(snap_rings(typed.outline, lines, posts)))
            elif typed.deck == "flat plate":
                outline = self._around_supports(typed, lines, posts)
            else:
                outline = self._derived(lines)
            unroofed[typed.name] = outline.rings
            if outline.inferred and _is_roofed_over(outline, own):
                outline = Outline()
            level = replace(typed, outline=outline.rings)
            if own:
                own = [each._replace(rings=tuple(snap_rings(each.rings, lines, posts))) for each in own]
                level = with_roofs(level, own, self.findings)
            if outline.inferred and outline.rings:
                inferred.append(level)
            placed = zones[level.name]
            if (model := self.findings.level_models.get(self.findings.level_entries[level.name])) and level.outline:
                beyond = [each for each in zones[model] if _is_thin(common(Polygon(each[0].outline), slab(level)))]
                placed = [each for each in placed if each not in beyond]
            if placed and (typed.outline or self.sound):
                edges = [(ring[corner - 1], ring[corner]) for ring in level.outline for corner in range(len(ring))]
                rings = snap_rings([zone.outline for zone, _ in placed], lines + edges, posts)
                placed = [(replace(zone, outline=ring), at) for (zone, at), ring in zip(placed, rings, strict=True)]
                level = replace(level, zones=self._checked_zones(level, placed))
            self._check_level(level, placed)
            levels.append(level)
        self._warn_inferred(inferred)
        for place, names in self._clipped.items():
            self.findings.warn(
                "zone-outside-level",
                place,
                f"Part of this zone is outside the level, and carries no load: {listed(names)}.",
                listed(names),
            )
        return with_abutments(replace(building, levels=tuple(levels)), unroofed)

    def _derived(self, lines: list[Line]) -> Outline:
        if (key := frozenset(lines)) not in self._outlines:
            self._outlines[key] = framing_outline(lines)
        return self._outlines[key]

    def _around_supports(self, level: Level, lines: list[Line], posts: list[Point]) -> Outline:
        """A flat plate's framing shows its edge only where walls or beams go all around it."""
        framed = self._derived(lines)
        closed = footprint(replace(level, outline=framed.rings))
        if (
            framed.rings
            and not framed.inferred
            and all(closed.dwithin(shapely.points(posts), COINCIDE) if posts else ())
        ):
            return framed
        hull = shapely.MultiPoint([*posts, *(end for line in lines for end in line)]).convex_hull.simplify(1e-6)
        if _is_thin(hull):
            return Outline()
        self.findings.warn(
            "flat-plate-outline",
            self.findings.level_key(level.name),
            "This flat plate has no outline, so its edge is drawn tight around the centers of its columns and walls "
            f"({quantity_text(hull.area, Kind.AREA, self.system)}), and any notch is filled. Give the slab's outline.",
            level.name,
        )
        return Outline(tuple(map(ring_of, polygons(hull))))

    def _warn_inferred(self, levels: list[Level]) -> None:
        if levels:
            areas = (
                f"{level.name} ({quantity_text(footprint(level).area, Kind.AREA, self.system)})" for level in levels
            )
            self.findings.warn(
                "inferred-outline",
                Place(SETTINGS, column="levels"),
                f"The framing does not close, so the outline was inferred for: {listed(areas, 30)}. "
                "Check it on the plans, or give each level an outline.",
                listed((level.name for level in levels), 30),
            )

    def _check_level(self, level: Level, zones: list[tuple[Zone, Place]]) -> None:
        findings, framed = self.findings, level.name in self.located
        if any(findings.has_refused(findings.level_key(level.name, key)) for key in ("deck", "outline", "load")):
            return
        if level.outline:
            west, south, east, north = footprint(level).bounds
            size = max(east - west, north - south)
            doubt(findings, findings.level_key(level.name, "outline"), "plan dimension", size, self.system)
        elif self.sound and framed and level.load:
            findings.refuse(
                findings.level_key(level.name, "load"),
                f'The members of level "{level.name}" enclose no area for its load',
                f"{_OUTLINE} If it has no deck, take the load out.",
                level.load,
            )
        elif self.sound and (level.cladding or level.parapet or level.overhang):
            message = f'Level "{level.name}" has no outline, so its cladding, parapet and overhang add no load.'
            findings.warn("level-without-outline", findings.level_key(level.name), f"{message} {_OUTLINE}", level.name)
        if framed and level.deck is None and _lacks_direction(level, [zone for zone, _ in zones]):
            findings.refuse(
                findings.level_key(level.name, "deck"),
                f'Level "{level.name}" has a load and located members, but no deck direction',
                'Add deck = "x", "y", an angle, or "two-way".',
            )
        loaded = level.load or any(zone.load for zone, _ in zones) or any(roof.load for roof in level.roofs)
        if level.deck is not None and not loaded:
            findings.warn(
                "deck-without-load",
                findings.level_key(level.name),
                f'Level "{level.name}" has a deck direction but no load.',
                level.name,
            )

        for roof in level.roofs:
            if not (roof.load or level.load) and (loaded or (framed and roof.deck is not None)):
                bare = less(Polygon(roof.outline), joined(Polygon(zone.outline) for zone, _ in zones))
                if not _is_thin(bare):
                    message = f'Roof "{roof.name}" has no load, and nor has its level, so it has no deck. Give it one.'
                    findings.warn("deck-without-load", findings.level_key(level.name), message, level.name)

    def _checked_zones(self, level: Level, zones: list[tuple[Zone, Place]]) -> tuple[Zone, ...]:
        deck = slab(level)
        shapes = [Polygon(zone.outline) for zone, _ in zones]
        tree = shapely.STRtree(shapes)
        checked = []
        for index, ((zone, place), shape) in enumerate(zip(zones, shapes, strict=True)):
            if not level.outline:
                self.findings.refuse(place, f'Level "{level.name}" has no outline for this zone to be in', _OUTLINE)
            elif _is_thin(common(shape, deck)):
                remedy = "Check its corners, or widen the level's outline."
                self.findings.refuse(place, f'This zone is outside level "{level.name}"', remedy)
            elif not zone.opening and not _is_thin(less(shape, deck)):
                self._clipped[place].append(level.name)
            rest: BaseGeometry = shape
            for earlier in sorted(other for other in tree.query(shape, "intersects").tolist() if other < index):
                if not _is_thin(shared := common(shape, shapes[earlier])):
                    message = f'On level "{level.name}" this zone overlaps {zones[earlier][1].column}'
                    self.findings.refuse(place, message, "Cut one of them back; an outline may be any polygon.")
                elif shared.area > SLIVER:
                    rest = less(rest, shapes[earlier])  # or the sliver would be loaded twice
            parts = [zone.outline] if rest is shape else map(ring_of, polygons(rest))
            checked += [replace(zone, outline=ring) for ring in parts]
        return tuple(checked)


def _is_roofed_over(outline: Outline, roofs: list[TypedRoof]) -> bool:
    """Whether typed roofs, with their eaves, account for all of an outline that was only inferred from rafter tails."""
    if not roofs or not all(each.rings for each in roofs):
        return False
    eaves = (overhung(replace(each.roof, outline=ring)) for each in roofs for ring in each.rings)
    return _is_thin(less(joined(map(Polygon, outline.rings)), joined(eaves)))


def _lacks_direction(level: Level, zones: list[Zone]) -> bool:
    """Whether any loaded part of a level that has no deck direction has none of its own."""
    if not level.roofs:
        return bool(level.load) or any(zone.load and zone.deck is None for zone in zones)
    directed = [roof.outline for roof in level.roofs if roof.deck is not None]
    directed += [zone.outline for zone in zones if zone.deck is not None or zone.opening]
    loaded = [*(roof.outline for roof in level.roofs if roof.load), *(zone.outline for zone in zones if zone.load)]
    loaded += level.outline if level.load else ()
    if any(roof.deck is None and (roof.load or level.load) for roof in level.roofs):
        directed = [zone.outline for zone in zones if zone.deck is not None or zone.opening]
    return not _is_thin(less(joined(map(Polygon, loaded)), joined(map(Polygon, directed))))


def _is_thin(shape: shapely.geometry.base.BaseGeometry) -> bool:
    return shape.area <= SLIVER or shape.buffer(-COINCIDE / 2).is_empty
