"""Chapter 12: the equivalent lateral force procedure."""

from collections.abc import Sequence
from typing import NamedTuple

from calcbook.formula import Expr, Step, const, maximum, step, unit
from calcbook.model import Edition
from calcbook.standards.asce7.combinations import vertical_share
from calcbook.standards.asce7.editions import ASCE7, unchanged
from calcbook.standards.asce7.seismic_site import SITE_STUDY, Branch, Category, multi_period_acceleration
from calcbook.units import Kind, exceeds

WEIGHT = unchanged("Effective seismic weight", "§12.7.2")
PROCEDURE = unchanged("Equivalent lateral force procedure", "§12.8")
CATEGORY_A = ASCE7.clause("Lateral force in category A", "§11.7, Eq. 1.4-1*", "§11.7, Eq. 1.4-1", "§11.7, Eq. 1.4-1*")
APPROXIMATE_PERIOD = ASCE7.clause("Approximate period", "Eq. 12.8-7", "Eq. 12.8-7", "Eq. 12.8-8")
STORY_PERIOD = ASCE7.clause("Approximate period from the number of stories", "Eq. 12.8-8", "Eq. 12.8-8", "Eq. 12.8-9")
PERIOD = unchanged("Fundamental period", "§12.8.2")
CU = unchanged("Upper limit on a calculated period", "Table 12.8-1")
CS = unchanged("Seismic response coefficient", "§12.8.1.1")
CS_SPECTRUM = ASCE7.clause("Cs from the multi-period spectrum", None, None, "Eq. 12.8-2")
CS_PLATEAU = ASCE7.clause("Cs at short periods", "Eq. 12.8-2", "Eq. 12.8-2", "Eq. 12.8-3")
CS_FALLING = ASCE7.clause("Upper limit on Cs up to TL", "Eq. 12.8-3", "Eq. 12.8-3", "Eq. 12.8-4")
CS_LONG = ASCE7.clause("Upper limit on Cs beyond TL", "Eq. 12.8-4", "Eq. 12.8-4", "Eq. 12.8-5")
CS_FLOOR = ASCE7.clause("Lower limit on Cs", "Eq. 12.8-5", "Eq. 12.8-5", "Eq. 12.8-6")
CS_NEAR_FAULT = ASCE7.clause("Lower limit on Cs where S1 is 0.6 or more", "Eq. 12.8-6", "Eq. 12.8-6", "Eq. 12.8-7")
SHORT_PERIOD_CAP = ASCE7.clause("Cap on SDS for low, regular buildings", "§12.8.1.3", "§12.8.1.3", "§12.8.1.3")
BASE_SHEAR = unchanged("Seismic base shear", "Eq. 12.8-1")
EXPONENT = unchanged("Vertical distribution exponent", "§12.8.3")
DISTRIBUTION = ASCE7.clause("Vertical distribution factor", "Eq. 12.8-12", "Eq. 12.8-12", "Eq. 12.8-13")
LEVEL_FORCE = ASCE7.clause("Seismic force at a level", "Eq. 12.8-11", "Eq. 12.8-11", "Eq. 12.8-12")
STORY_SHEAR = ASCE7.clause("Seismic story shear", "Eq. 12.8-13", "Eq. 12.8-13", "Eq. 12.8-14")
OVERTURNING = unchanged("Seismic overturning", "§12.8.5")
DIAPHRAGM = unchanged("Diaphragm design force", "Eqs. 12.10-1 to -3")
VERTICAL = unchanged("Vertical seismic load effect", "§12.4.2")
REDUNDANCY = unchanged("Redundancy factor", "§12.3.4")
TWO_STAGE = unchanged("Two-stage analysis", "§12.2.3.2")

STORAGE_SHARE = 0.25
LEAST_PARTITIONS = 10.0


class ForceRules(NamedTuple):
    snow_share: float  # of the flat roof snow, in the seismic weight
    heavy_snow: tuple[float, float]  # psf and kPa, over which that share counts
    cap_is_on_Ss: bool  # the short-period cap, which is otherwise on SDS
    cap_is_restricted: bool  # by ρ, the site class and the risk category
    cap_counts_every_floor: bool  # mezzanines too, from the lower of the base and grade
    least_R_for_cap: float
    podium_takes_upper_R: bool


EDITION = ASCE7.table(
    {
        "7-10": ForceRules(
            snow_share=0.2,
            heavy_snow=(30, 1.44),
            cap_is_on_Ss=True,
            cap_is_restricted=False,
            cap_counts_every_floor=False,
            least_R_for_cap=0,
            podium_takes_upper_R=False,
        ),
        "7-16": ForceRules(
            snow_share=0.2,
            heavy_snow=(30, 1.44),
            cap_is_on_Ss=False,
            cap_is_restricted=True,
            cap_counts_every_floor=True,
            least_R_for_cap=0,
            podium_takes_upper_R=False,
        ),
        "7-22": ForceRules(
            snow_share=0.15,
            heavy_snow=(45, 2.16),
            cap_is_on_Ss=False,
            cap_is_restricted=True,
            cap_counts_every_floor=True,
            least_R_for_cap=3,
            podium_takes_upper_R=True,
        ),
    }
)


def snow_share(edition: Edition, flat_roof_snow: float) -> float:
    rules = EDITION[edition]
    return rules.snow_share if exceeds(flat_roof_snow, *rules.heavy_snow, "kPa") else 0.0


def approximate_period(edition: Edition, Ct: Expr, x: Expr, hn: Expr) -> Step:
    Ta = Ct * (hn / unit(Kind.LENGTH)) ** x * unit(Kind.TIME)
    return step("T_a", Ta, Kind.TIME, "Approximate period", APPROXIMATE_PERIOD.of(edition))


def period_from_stories(edition: Edition, N: Expr) -> Step:
    return step("T_a", const(0.1, Kind.TIME) * N, Kind.TIME, "Approximate period", STORY_PERIOD.of(edition))


def design_period(edition: Edition, Ta: Expr, analyzed: Expr | None, SD1: Expr) -> Step:
    if analyzed is None:
        return step("T", Ta, Kind.TIME, "Fundamental period", PERIOD.of(edition))
    factor = next((Cu for limit, Cu in ((0.1, 1.7), (0.15, 1.6), (0.2, 1.5)) if limit >= SD1), 1.4)
    note = "Between two rows of the table the lower value is taken."
    Cu = step("C_u", factor, Kind.NUMBER, "Coefficient for the upper limit on the period", CU.of(edition), note=note)
    return step("T", analyzed.at_most(Cu * Ta, "the upper limit"), Kind.TIME, "Fundamental period", PERIOD.of(edition))


def capped_acceleration(edition: Edition, SDS: Expr, Fa_at_cap: Expr | None) -> Step:
    """A cap on Ss needs the site coefficient there."""
    cap = maximum(1.0, 0.7 * SDS) if Fa_at_cap is None else const(2) / 3 * Fa_at_cap * 1.5
    title = "Short-period acceleration for a low, regular building"
    return step("S_DS,cap", SDS.at_most(cap, "the cap"), Kind.NUMBER, title, SHORT_PERIOD_CAP.of(edition))


def two_period_coefficient(
    edition: Edition, *, SDS: Expr, SD1: Expr, T: Expr, TL: Expr | None, R: Expr, Ie: Expr, branch: Branch
) -> Expr:
    """Cs before its lower limits."""
    title, second = "Response coefficient at short periods", unit(Kind.TIME)
    plateau = step("C_s,short", SDS / (R / Ie), Kind.NUMBER, title, CS_PLATEAU.of(edition))
    if branch == "none":
        return plateau
    beyond = [] if TL is None else [T > TL]
    if TL is not None and beyond[0]:
        falling, clause = SD1 * TL * second / (T**2 * (R / Ie)), CS_LONG
    else:
        falling, clause = SD1 * second / (T * (R / Ie)), CS_FALLING
    cap = step("C_s,max", falling, Kind.NUMBER, "Upper limit", clause.of(edition), when=beyond)
    if branch == "raised":
        # Below 1.5 Ts this exceeds the plateau, so one limit gives both halves of the exception.
        title = "Upper limit, raised in place of a site study"
        note = "It can govern only where T is over 1.5 Ts."
        cap = step("C_s,site", 1.5 * cap, Kind.NUMBER, title, SITE_STUDY.of(edition), note=note)
    return plateau.at_most(cap, "the upper limit")


def multi_period_coefficient(
    edition: Edition, spectrum: Sequence[tuple[float, float]], *, T: Expr, R: Expr, Ie: Expr
) -> Expr:
    """Cs by Method 1 of 7-22, before its lower limits."""
    acceleration, rising = multi_period_acceleration(spectrum, T)
    clause, note = CS_SPECTRUM.of(edition), "The peak is taken at all shorter periods." if rising else ""
    Sa = step("S_a", acceleration, Kind.NUMBER, "Design spectral acceleration", clause, when=rising, note=note)
    return step("C_s,spectrum", Sa / (R / Ie), Kind.NUMBER, "Response coefficient by Method 1", clause)


def response_coefficient(
    edition: Edition, unbounded: Expr, *, SDS: Expr, S1: Expr | None, R: Expr, Ie: Expr, branch: Branch
) -> Step:
    floor = step("C_s,min", (0.044 * SDS * Ie).at_least(0.01, "0.01"), Kind.NUMBER, "Lower limit", CS_FLOOR.of(edition))
    Cs = unbounded.at_least(floor, "the lower limit")
    tests = [] if S1 is None else [S1 >= 0.6]
    if S1 is not None and tests[0]:
        title = "Lower limit near a fault"
        near = step("C_s,S1", 0.5 * S1 / (R / Ie), Kind.NUMBER, title, CS_NEAR_FAULT.of(edition), when=tests.pop())
        Cs = Cs.at_least(near, "the lower limit near a fault")
    title = "Seismic response coefficient"
    note = "On site class E, in place of a site study, the upper limits are not applied." if branch == "none" else ""
    return step("C_s", Cs, Kind.NUMBER, title, CS.of(edition), when=tests, note=note)


def base_shear(edition: Edition, Cs: Expr, W: Expr) -> Step:
    return step("V", Cs * W, Kind.FORCE, "Base shear", BASE_SHEAR.of(edition))


def distribution_exponent(edition: Edition, period: Expr) -> Step:
    short, long = const(0.5, Kind.TIME), const(2.5, Kind.TIME)
    if stiff := period <= short:
        k, tests = const(1), [stiff]
    elif slow := period >= long:
        k, tests = const(2), [slow]
    else:
        k, tests = 1 + (period - short) / const(2, Kind.TIME), [stiff, slow]
    return step("k", k, Kind.NUMBER, "Distribution exponent", EXPONENT.of(edition), when=tests)


def weighted_height(edition: Edition, *, wx: Expr, hx: Expr, hn: Expr, k: Expr) -> Step:
    """Heights are taken over hn, which cancels in Cvx and keeps the terms in one unit."""
    return step("m_x", wx * (hx / hn) ** k, Kind.FORCE, "Weight, scaled for its height", DISTRIBUTION.of(edition))


def distribution_factor(edition: Edition, own: Expr, summed: Expr) -> Step:
    return step("C_vx", own / summed, Kind.NUMBER, "Vertical distribution factor", DISTRIBUTION.of(edition))


def level_force(edition: Edition, Cvx: Expr, V: Expr) -> Step:
    return step("F_x", Cvx * V, Kind.FORCE, "Force at the level", LEVEL_FORCE.of(edition))


def notional_force(edition: Edition, weight: Expr, symbol: str, title: str) -> Step:
    return step(symbol, 0.01 * weight, Kind.FORCE, title, CATEGORY_A.of(edition))


def diaphragm_terms(*, forces: Expr, weights: Expr, wpx: Expr, SDS: Expr, Ie: Expr) -> tuple[Expr, Expr, Expr]:
    """Fpx by its equation, and its lower and upper limits."""
    return forces / weights * wpx, 0.2 * SDS * Ie * wpx, 0.4 * SDS * Ie * wpx


def diaphragm_force(edition: Edition, *, forces: Expr, weights: Expr, wpx: Expr, SDS: Expr, Ie: Expr) -> Step:
    """`forces` and `weights` are summed from the level up."""
    unbounded, least, greatest = diaphragm_terms(forces=forces, weights=weights, wpx=wpx, SDS=SDS, Ie=Ie)
    Fpx = unbounded.at_most(greatest, "the upper limit").at_least(least, "the lower limit")
    return step("F_px", Fpx, Kind.FORCE, "Diaphragm force", DIAPHRAGM.of(edition))


def vertical_factor(edition: Edition, SDS: Expr, category: Category) -> Step:
    title = "Vertical effect, over D"
    if category == "A":
        return step("e_v", 0, Kind.NUMBER, title, CATEGORY_A.of(edition), note="None applies in category A.")
    return step("e_v", vertical_share(SDS), Kind.NUMBER, title, VERTICAL.of(edition))


def default_redundancy(category: Category) -> float:
    return 1.3 if category in "DEF" else 1.0


def podium_transfer(edition: Edition, *, R_upper: Expr, rho_upper: Expr, R_lower: Expr, rho_lower: Expr) -> Step:
    """The factor that turns the upper portion's QE into the podium's: the ratio applies to reactions that hold ρ."""
    clause = TWO_STAGE.of(edition)
    ratio = (R_upper / rho_upper / (R_lower / rho_lower)).at_least(1, "the lower limit")
    amplifier = step("a", ratio, Kind.NUMBER, "Amplification of the upper portion's reactions", clause)
    title = "The same, on forces before ρ"
    return step("a_Q", amplifier * rho_upper / rho_lower, Kind.NUMBER, title, clause)
