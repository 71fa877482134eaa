"""What a joist's or a joist girder's maker needs, to go under its checks."""

from calcbook.document import Block, Column, Facts, Rich, Table, Value
from calcbook.steps.steel.calc.joists.needs import Needs
from calcbook.steps.steel.report.joists.diagram import load_diagram
from calcbook.units import Kind

_WIDEST = 9  # panel points in a table


def joist_blocks(needs: Needs) -> list[Block]:
    facts: list[tuple[Rich, Rich]] = []
    method = needs.method.upper()
    if needs.designation:
        facts.append(("Designation needed", needs.designation))
    if needs.is_special:
        for title, kind, worst in (("moment", Kind.MOMENT, needs.moment), ("shear", Kind.FORCE, needs.shear)):
            facts.append((f"Required {title}, {method}", (Value(worst.demand, kind), f" ({worst.combination})")))
    if uplift := needs.uplift:
        where, most = "", Value(uplift.line_load, Kind.SMALL_LINE_LOAD)
        if needs.panel_loads:
            where, most = " on a panel point", Value(needs.panel_uplift, Kind.FORCE)
        facts.append((f"Maximum net uplift{where}, {method}", (most, f" ({uplift.combination})")))
        facts.append((f"Net uplift at a seat, {method}", Value(uplift.reaction, Kind.FORCE)))
    blocks: list[Block] = [Facts(tuple(facts))] if facts else []
    blocks += [_panel_loads(needs, first) for first in range(0, len(needs.panel_loads), _WIDEST)]
    if needs.is_special:
        blocks.append(load_diagram(needs.effects))
    return blocks


def _panel_loads(needs: Needs, first: int) -> Table:
    loads = needs.panel_loads[first : first + _WIDEST]
    columns = (Column(f"P{first + count}", Kind.FORCE) for count in range(1, len(loads) + 1))
    caption = f"Maximum {needs.method.upper()} load at each panel point, with the girder's own weight"
    return Table(tuple(columns), (loads,), "" if first else caption)
