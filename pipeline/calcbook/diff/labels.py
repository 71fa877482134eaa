"""The building's results in an engineer's words, with their kinds."""

from collections.abc import Mapping

from calcbook.diff.values import Key
from calcbook.units import Kind

_NUMBER, _LENGTH, _FORCE, _MOMENT, _PRESSURE = Kind.NUMBER, Kind.LENGTH, Kind.FORCE, Kind.MOMENT, Kind.PRESSURE
Names = dict[str, tuple[str, Kind]]

# In a pattern, * is a name of the user's, ? is a word of ours that _WORDS spells out, and # is a place in a list.
_WILDCARDS = ("*", "?", "#")
_WORDS = {
    "lrfd": "LRFD",
    "asd": "ASD",
    "max": "greatest",
    "min": "least",
    "case1": "load case 1",
    "case2": "load case 2",
    "case3": "load case 3",
    "upper": "upper portion",
    "D": "dead load",
    "L": "live load",
    "Lr": "roof live load",
    "S": "snow load",
    "R": "rain load",
    "W": "wind load",
    "E": "seismic load",
    "F": "fluid load",
    "H": "soil load",
    "Fa": "flood load",
    "Tsu": "tsunami load",
    "Htsu": "soil load in a tsunami",
}
_PORTION: Names = {
    "Ta": ("approximate period Ta", Kind.TIME),
    "T": ("period T", Kind.TIME),
    "Cs": ("response coefficient Cs", _NUMBER),
    "k": ("distribution exponent k", _NUMBER),
    "W": ("effective weight W", _FORCE),
    "V": ("base shear V", _FORCE),
    "transfer": ("transfer factor", _NUMBER),
}
_SEISMIC: Names = _PORTION | {
    "overturning": ("overturning moment", _MOMENT),
    "rho": ("redundancy factor ρ", _NUMBER),
    "weights.*": ("weight of level {}", _FORCE),
    "forces.*": ("force at level {}", _FORCE),
    "shears.*": ("storey shear under level {}", _FORCE),
    "diaphragm.*": ("diaphragm force at level {}", _FORCE),
}
_WIND: Names = {
    "V": ("base shear", _FORCE),
    "forces.*": ("force at level {}", _FORCE),
    "overturning": ("overturning moment", _MOMENT),
    "minimum.forces.*": ("minimum force at level {}", _FORCE),
    "minimum.V": ("minimum base shear", _FORCE),
    "qh": ("velocity pressure qh", _PRESSURE),
    "Kzt": ("topographic factor Kzt", _NUMBER),
    "G": ("gust-effect factor G", _NUMBER),
    "windward.*": ("windward pressure at level {}", _PRESSURE),
    "leeward": ("leeward pressure", _PRESSURE),
    "side": ("side wall pressure", _PRESSURE),
    "roof_windward.?": ("{} windward roof pressure", _PRESSURE),
    "roof_leeward": ("leeward roof pressure", _PRESSURE),
    "zones.*": ("pressure in zone {}", _PRESSURE),
}
_CLADDING: Names = {
    "a": ("zone width a", _LENGTH),
    "areas.#": ("effective area {}", Kind.AREA),
    "zones.*.?.#": ("zone {}, {} pressure on area {}", _PRESSURE),
}
_SNOW: Names = {
    "pf": ("flat roof load pf", _PRESSURE),
    "ps": ("sloped roof load ps", _PRESSURE),
    "pm": ("minimum load pm", _PRESSURE),
    "rain_on_snow": ("rain-on-snow surcharge", _PRESSURE),
    "Cs": ("slope factor Cs", _NUMBER),
    "Ce": ("exposure factor Ce", _NUMBER),
    "Ct": ("thermal factor Ct", _NUMBER),
    "Is": ("importance factor Is", _NUMBER),
    "unbalanced.extent": ("extent of the unbalanced surcharge", _LENGTH),
    "unbalanced.?": ("unbalanced load, {}", _PRESSURE),
    "drifts.*.pd": ("drift at {}, surcharge pd", _PRESSURE),
    "drifts.*.?": ("drift at {}, {}", _LENGTH),
    "sliding.*.surcharge": ("sliding at {}, surcharge", _PRESSURE),
    "sliding.*.width": ("sliding at {}, width", _LENGTH),
}
_WALL: Names = {
    "pressure": ("pressure at the foot of the wall", _PRESSURE),
    "force": ("force on the wall", Kind.LINE_LOAD),
    "moment": ("moment about the foot of the wall", Kind.MOMENT_PER_LENGTH),
}
_FLOTATION: Names = {
    "uplift": ("uplift pressure", _PRESSURE),
    "buoyancy": ("buoyancy", _FORCE),
    "net_uplift": ("net uplift", _FORCE),
    "net_uplift.?": ("net uplift, {}", _FORCE),
    "floats": ("floats", _NUMBER),
}
_DRAG: Names = {"drag": ("drag", _FORCE), "forces.*": ("drag at level {}", _FORCE)}
_TOTALS: Names = {"applied": ("applied", _FORCE), "reactions": ("at the foundations", _FORCE)}


def _under(pattern: str, subject: str, names: Names) -> Names:
    return {f"{pattern}.{key}": (f"{subject}: {words}", kind) for key, (words, kind) in names.items()}


_NAMES: Names = {
    "code": ("Standard", _NUMBER),
    "seismic.SDS": ("Seismic: design acceleration SDS, in g", _NUMBER),
    "seismic.SD1": ("Seismic: design acceleration SD1, in g", _NUMBER),
    "seismic.category": ("Seismic design category", _NUMBER),
    **_under("seismic.?", "Seismic along {}", _SEISMIC),
    **_under("seismic.?.?", "Seismic along {}, {}", _PORTION),
    **_under("wind.components", "Cladding", _CLADDING),
    **_under("wind.components.lower", "Cladding of the lower part", _CLADDING),
    "wind.components.lower.level": ("Cladding of the lower part: top level", _NUMBER),
    **_under("wind.?", "Wind along {}", _WIND),
    "frames.*.overturning.?.*": ("Frame {}: {} overturning under level {}", _MOMENT),
    "frames.*.?.*": ("Frame {}: {} shear under level {}", _FORCE),
    "lateral.?.governs.*": ("Governing load along {} under level {}", _NUMBER),
    "lateral.?.torsion.*.ratio": ("Torsion along {}: irregularity ratio at level {}", _NUMBER),
    "lateral.?.torsion.*.Ax": ("Torsion along {}: amplification Ax at level {}", _NUMBER),
    **_under("snow", "Snow", _SNOW),
    "rain.R": ("Rain: load R", _PRESSURE),
    "rain.hydraulic_head": ("Rain: hydraulic head", _LENGTH),
    "tsunami.debris": ("Tsunami: debris impact", _FORCE),
    "tsunami.components.*.?": ("Tsunami: drag on {}, {}", _FORCE),
    "tsunami.walls.*.force": ("Tsunami: force on {}", _FORCE),
    "tsunami.retained.*.pressure": ("Tsunami: water retained on level {}", _PRESSURE),
    **_under("tsunami.objects.*", "Tsunami, {}", _FLOTATION),
    **_under("tsunami.?", "Tsunami, {}", _DRAG),
    **_under("tsunami.?.?", "Tsunami along {}, {}", _DRAG),
    **_under("tsunami", "Tsunami", _FLOTATION),
    **_under("flood", "Flood", _FLOTATION),
    **_under("soil", "Groundwater", _FLOTATION),
    **_under("flood.wall", "Flood", _WALL),
    **_under("soil.wall", "Soil", _WALL),
    **_under("flood.with_soil.?", "Soil and flood, {}", _WALL),
    **_under("totals.?", "Total {}", _TOTALS),
    **_under("totals.?.arrangements.*", "Total {} ({})", _TOTALS),
}
_PATTERNS = [(pattern.split("."), words, kind) for pattern, (words, kind) in _NAMES.items()]


def result_name(key: Key, effect_kinds: Mapping[str, Kind]) -> tuple[str, Kind | None]:
    """The kind is None for a result that this release does not know, as in a later release's archive."""
    if key[0] == "effects" and len(key) > 3:
        bound, _, combination = key[-1].partition("_")
        words = " ".join(_WORDS.get(part, part) for part in (*key[2:-1], bound))
        if combination:
            return f"Effect {key[1]}: combination for the {words}", _NUMBER
        return f"Effect {key[1]}: {words}", effect_kinds.get(key[1])
    for pattern, words, kind in _PATTERNS:
        pairs = list(zip(pattern, key, strict=False))
        if len(pattern) == len(key) and all(want in (*_WILDCARDS, got) for want, got in pairs):
            return words.format(*(_spelled(want, got) for want, got in pairs if want in _WILDCARDS)), kind
    return ", ".join(key).replace("_", " "), None


def _spelled(wildcard: str, part: str) -> str:
    if wildcard == "#" and part.isdecimal():
        return str(int(part) + 1)
    return _WORDS.get(part, part) if wildcard == "?" else part
