"""What a K or LH joist can carry: its tabulated uniform load, and the moments and shears which that load implies."""

from typing import assert_never

from calcbook.formula import Expr, Step, const, maximum, step, var
from calcbook.model import Method
from calcbook.standards.sji.editions import EDITION, SJI
from calcbook.standards.sji.tables import LoadTable, TableRow
from calcbook.units import Kind

K_TABLE = SJI.clause("Loads on K-series joists", "SJI K table")
LH_TABLE = SJI.clause("Loads on LH-series joists", "SJI LH table*")
WEB_SHEAR = SJI.clause("Minimum shear that a joist's web is designed for", "SJI 100 §4.4.2*")

TABLES = {"K": K_TABLE, "LH": LH_TABLE}
LEAST_SHEAR = 0.25  # of the end reaction
LRFD_OVER_ASD = 1.5
LONGEST_UNBRACED = 3.0  # ft, of the top chord
STEEPEST = 0.5 / 12  # rise over run; a steeper joist is designed on its slope, with an axial force


def _read(table: LoadTable, span: Expr, loads: list[float], rows: tuple[TableRow, ...]) -> Expr:
    if not rows:
        raise ValueError(f"The table of {table.designation} does not reach this span.")
    first, last = (const(load, Kind.SMALL_LINE_LOAD) for load in (loads[0], loads[-1]))
    if first.value == last.value:
        return first
    shorter, longer = (const(row.span, Kind.LENGTH) for row in rows)
    return first - (first - last) * ((span - shorter) / (longer - shorter))


def _for_all(load: Expr, plies: int) -> Expr:
    return load if plies == 1 else var("n", plies) * load


def total_load(table: LoadTable, span: Expr, method: Method, plies: int = 1) -> Step:
    """The uniform load that `plies` joists side by side may carry, with their own weight."""
    rows, clause = table.rows_at(span.value), TABLES[table.series].of(EDITION)
    load = _for_all(_read(table, span, [row.total_load for row in rows], rows), plies)
    match method:
        case "asd":
            return step("w_t", load, Kind.SMALL_LINE_LOAD, "Total load of the table, ASD", clause)
        case "lrfd":
            return step("w_t", LRFD_OVER_ASD * load, Kind.SMALL_LINE_LOAD, "Total load of the table, LRFD", clause)
        case _:
            assert_never(method)


def rigidity(table: LoadTable, span: Expr, plies: int = 1) -> Step:
    """That of a solid beam which the table's load deflects by span/360, so the web's own strain is in it."""
    rows, clause = table.rows_at(span.value), TABLES[table.series].of(EDITION)
    load = _for_all(_read(table, span, [row.deflection_load for row in rows], rows), plies)
    w360 = step("w_360", load, Kind.SMALL_LINE_LOAD, "Load of the table that deflects it by L/360", clause)
    return step("EI", 360 * (5 * w360 * span**3 / 384), Kind.RIGIDITY, "Effective stiffness")


def moment_envelope(load: Expr, span: Expr, at: Expr) -> Step:
    return step("M_c", load * at * (span - at) / 2, Kind.MOMENT, "Moment of the table's load there")


def shear_envelope(load: Expr, span: Expr, at: Expr) -> Step:
    shear = maximum(load * abs(span / 2 - at), LEAST_SHEAR * (load * span / 2))
    return step("V_c", shear, Kind.FORCE, "Shear of the table's load there", WEB_SHEAR.of(EDITION))
