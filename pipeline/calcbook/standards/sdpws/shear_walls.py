"""§4.3: segmented shear walls of wood structural panels."""

from dataclasses import dataclass

from calcbook.formula import Expr, Step, step, var
from calcbook.standards.sdpws import panels
from calcbook.standards.sdpws.editions import SDPWS, SdpwsEdition
from calcbook.standards.sdpws.panels import Hazard, Panel, PanelMaterial
from calcbook.units import INCH, Kind

NOMINAL_SHEAR = SDPWS.clause("Nominal unit shear of a panel shear wall", "SDPWS Table 4.3A", "SDPWS Table 4.3A")
ALLOWABLE_SHEAR = SDPWS.clause("Allowable unit shear", "SDPWS §4.3.3*", "SDPWS §4.1.4*")
ASPECT_LIMIT = SDPWS.clause("Maximum aspect ratio of a shear wall", "SDPWS Table 4.3.4*", "SDPWS Table 4.3.3*")
ASPECT_FACTOR = SDPWS.clause("Aspect ratio factor", "SDPWS §4.3.4.2*", "SDPWS §4.3.3.2*")
SHARED_SHEAR = SDPWS.clause("Narrow piers that share a line's shear", "SDPWS §4.3.3.4.1*", "SDPWS §4.3.5.5.1*")
DEFLECTION = SDPWS.clause("Deflection of a shear wall", "SDPWS Eq. 4.3-1", "SDPWS Eq. 4.3-1")
CHORDS = SDPWS.clause("End posts of a shear wall", "SDPWS §4.3.6.1*", "SDPWS §4.3.6.1*")
UPLIFT = SDPWS.clause("Hold-downs", "SDPWS §4.3.6.4.2*", "SDPWS §4.3.6.4.2*")
FRAMING = SDPWS.clause("Studs, and 3x framing at panel joints", "SDPWS §4.3.7.1*", "SDPWS §4.3.7.1*")

MOST_SLENDER = 3.5  # height over length, of a blocked wall
WIDEST_STUD_SPACING = 24 * INCH
_UNREDUCED = 2.0  # the aspect ratio up to which a pier has its full strength
_HEAVY_SEISMIC_SHEAR = 350.0  # plf, allowable, on one side

_REDUCTION = SDPWS.table({"2015": {"wind": 2.0, "seismic": 2.0}, "2021": {"wind": 2.0, "seismic": 2.8}})
_INSIDE_HOLD_DOWN = SDPWS.table({"2015": 1.0, "2021": 0.92})  # with 10d nails


@dataclass(frozen=True)
class Sheathing:
    """`spacing` is of the edge nails, in inches, and `gravity` is the framing's specific gravity."""

    edition: SdpwsEdition
    panel: Panel
    spacing: int
    gravity: float
    material: PanelMaterial = "plywood"
    sides: int = 1
    close_studs: bool = False
    hold_down_inside: bool = True
    green: bool = False


def allowable_shear(wall: Sheathing, hazard: Hazard) -> Step:
    """Of a pier that is not narrow. It is set against 0.6W or 0.7ρQE, and takes no load duration factor."""
    edition, table = wall.edition, NOMINAL_SHEAR.of(wall.edition)
    panel = panels.on_close_studs(wall.panel) if wall.close_studs else wall.panel
    note = (
        "" if panel == wall.panel else "That of a 15/32 in panel, since the studs are close or the panels cross them."
    )
    tabulated = panels.nominal_shear(edition, panel, wall.spacing, hazard)
    shear: Expr = step("v_n", tabulated, Kind.SMALL_LINE_LOAD, "Nominal unit shear of one side", table, note=note)
    if wall.sides > 1:
        shear = var("n_s", wall.sides) * shear
    if wall.gravity < 0.5:
        shear *= step("C_G", 1 - (0.5 - var("G", wall.gravity)), Kind.NUMBER, "Factor for the framing's species", table)
    if wall.hold_down_inside and wall.panel.nail == "10d" and (factor := _INSIDE_HOLD_DOWN[edition]) < 1:
        shear *= step("C_hd", factor, Kind.NUMBER, "Factor for 10d nails with a hold-down inside the end post", table)
    title = f"Allowable unit shear for {hazard}"
    return step("v_a", shear / _REDUCTION[edition][hazard], Kind.SMALL_LINE_LOAD, title, ALLOWABLE_SHEAR.of(edition))


def is_too_slender(height: float, length: float) -> bool:
    return height / length > MOST_SLENDER * (1 + 1e-9)


def aspect_factor(edition: SdpwsEdition, h: Expr, b: Expr, *, is_alone: bool) -> Step:
    """Piers that share a line's shear by length do not deflect alike, so a narrow one among them loses more."""
    title, narrow = "Factor for the aspect ratio", h / b > _UNREDUCED
    if not narrow:
        return step("C_ar", 1, Kind.NUMBER, title, ASPECT_FACTOR.of(edition), when=narrow)
    if is_alone:
        return step("C_ar", 1.25 - 0.125 * h / b, Kind.NUMBER, title, ASPECT_FACTOR.of(edition), when=narrow)
    return step("C_ar", 2 * b / h, Kind.NUMBER, title, SHARED_SHEAR.of(edition), when=narrow)


def shear_stiffness(wall: Sheathing) -> Step:
    one_side = panels.apparent_stiffness(wall.panel, wall.spacing, wall.material)
    title, table = f"Apparent shear stiffness, {wall.material}", NOMINAL_SHEAR.of(wall.edition)
    if wall.sides == 1 and not wall.green:
        return step("G_a", one_side, Kind.STIFFNESS, title, table)
    stiffness = var("G_a1", one_side, Kind.STIFFNESS)
    stiffness = var("n_s", wall.sides) * stiffness if wall.sides > 1 else stiffness
    note = "Halved, since the framing is green when it is nailed." if wall.green else ""
    return step("G_a", 0.5 * stiffness if wall.green else stiffness, Kind.STIFFNESS, title, table, note=note)


def deflection(edition: SdpwsEdition, *, v: Expr, h: Expr, b: Expr, EA: Expr, Ga: Expr, slip: Expr) -> Step:
    """From bending, shear and the anchorage. The printed 8 and 1000 hold a change of units, not made here."""
    terms = 2 * v * h**3 / (3 * EA * b) + v * h / Ga + h * slip / b
    return step("δ_sw", terms, Kind.THICKNESS, "Deflection of the pier", DEFLECTION.of(edition))


def reasons_for_3x(wall: Sheathing, *, seismic_shear: float, category: str) -> list[str]:
    """Why framing at panel joints must be 3x. `seismic_shear` is the ASD unit shear that the wall must be good for."""
    reasons = []
    if wall.spacing == 2:
        reasons.append("the closest nailing")
    elif wall.spacing == 3 and wall.panel.nail == "10d":
        reasons.append("close 10d nails")
    if category in ("D", "E", "F") and seismic_shear / wall.sides > _HEAVY_SEISMIC_SHEAR:
        reasons.append(f"high seismic shear in category {category}")
    if wall.sides > 1 and wall.spacing < 6:
        reasons.append("close nails on both sides, unless the joints are offset")
    return reasons
