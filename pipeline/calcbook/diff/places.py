"""Where in the book a change can be seen."""

from typing import Self

from calcbook.diff.values import Key

_SECTIONS = {
    **dict.fromkeys(("snow", "rain"), "Snow and rain"),
    **dict.fromkeys(("seismic", "parapets"), "Seismic"),
    **dict.fromkeys(("frames", "lateral", "lateral_loads", "diaphragms", "drift"), "Lateral distribution"),
    **dict.fromkeys(("flood", "soil"), "Flood and soil"),
    **dict.fromkeys(("foundations", "footings"), "Foundations"),
    **dict.fromkeys(("grids", "levels", "zones", "roof", "roofs"), "Plans"),
    "shear_walls": "Lateral distribution",
    "wind": "Wind",
    "tsunami": "Tsunami",
    "combinations": "Combinations",
    "design": "Summary",
    "totals": "Proof",
}
_SHEETS = {"totals": "equilibrium", "shear_walls": "shear walls", "parapets": "seismic-components"}
_OF_EQUIPMENT = {"seismic": "seismic-components", "wind": "wind-equipment", "uplift": "wind-equipment"}


class Placed(str):
    """Text that the book links to the first of its `sheets` that it has. "section:Wind" is that section's first."""

    sheets: tuple[str, ...]

    def __new__(cls, text: str, key: Key = ()) -> Self:
        """`key` is that of a result or a setting, or the start of one."""
        self = super().__new__(cls, text)
        self.sheets = _sheets_of(key) if key and key[0] not in ("project", "book") else ()
        if key[:1] == ("equipment",):
            self.sheets = *(sheet for word, sheet in _OF_EQUIPMENT.items() if word in text.lower()), "loads"
        return self


def _sheets_of(key: Key) -> tuple[str, ...]:
    table, item = (*key, "")[:2]
    own = {"members": f"member:{item}", "frames": f"frame:{item}"}.get(table, f"{table}-{item}")
    section = f"section:{_SECTIONS.get(table, 'Design criteria')}"
    return own, _SHEETS.get(table, table), section
