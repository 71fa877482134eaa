"""Chapter 11: from mapped accelerations to the design spectrum and the seismic design category."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from calcbook.formula import Expr, Step, Test, const, interpolate, step, unit
from calcbook.model import Edition, RiskCategory
from calcbook.standards.asce7.editions import ASCE7, unchanged
from calcbook.units import Kind

Category = Literal["A", "B", "C", "D", "E", "F"]
# How a site study's exception changes the falling branch of the spectrum.
Branch = Literal["usual", "raised", "none"]

GROUND_MOTION = unchanged("Seismic ground motion values", "§11.4")
FA = ASCE7.clause("Short-period site coefficient", "Table 11.4-1", "Table 11.4-1", None)
FV = ASCE7.clause("Long-period site coefficient", "Table 11.4-2", "Table 11.4-2", None)
SMS = ASCE7.clause("Site-adjusted acceleration, short period", "Eq. 11.4-1", "Eq. 11.4-1", None)
SM1 = ASCE7.clause("Site-adjusted acceleration at 1 s", "Eq. 11.4-2", "Eq. 11.4-2", None)
SDS = ASCE7.clause("Design acceleration, short period", "Eq. 11.4-3", "Eq. 11.4-3", "Eq. 11.4-1")
SD1 = ASCE7.clause("Design acceleration at 1 s", "Eq. 11.4-4", "Eq. 11.4-4", "Eq. 11.4-2")
SPECTRUM = ASCE7.clause("Design response spectrum", "§11.4.5", "§11.4.6", "§11.4.5")
SITE_STUDY = ASCE7.clause("Sites that need a study of their own", "§11.4.7", "§11.4.8", "§11.4.7")
SUPPLEMENT_3 = ASCE7.clause("Exceptions to the site study under Supplement 3", None, "§11.4.8, Supplement 3*", None)
IMPORTANCE = unchanged("Seismic importance factor", "Table 1.5-2")
CATEGORY = unchanged("Seismic design category", "§11.6")
CATEGORY_BY_SDS = unchanged("Seismic design category from SDS", "Table 11.6-1")
CATEGORY_BY_SD1 = unchanged("Seismic design category from SD1", "Table 11.6-2")
QUIET_SITE = ASCE7.clause("Category A from the mapped accelerations alone", "§11.4.1*", "§11.4.2", None)

_SS_COLUMNS = (0.25, 0.5, 0.75, 1.0, 1.25, 1.5)
_S1_COLUMNS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6)
INTERMEDIATE_CLASSES = ("BC", "CD", "DE")


class SiteRules(NamedTuple):
    Fa: Mapping[str, Sequence[float]]  # by site class; empty where the maps allow for the soil
    Fv: Mapping[str, Sequence[float]]
    penalizes_unknown_soil: bool  # in class B with no measured velocity, and in the default class
    has_soft_soil_exceptions: bool  # classes D and E need a site study, or an exception to it
    has_intermediate_classes: bool
    has_multi_period_spectrum: bool
    permits_quiet_site: bool  # category A from Ss and S1 alone

    @property
    def has_site_coefficients(self) -> bool:
        return bool(self.Fa)


EDITION = ASCE7.table(
    {
        "7-10": SiteRules(
            Fa={
                "A": (0.8,),
                "B": (1.0,),
                "C": (1.2, 1.2, 1.1, 1.0, 1.0),
                "D": (1.6, 1.4, 1.2, 1.1, 1.0),
                "E": (2.5, 1.7, 1.2, 0.9, 0.9),
            },
            Fv={
                "A": (0.8,),
                "B": (1.0,),
                "C": (1.7, 1.6, 1.5, 1.4, 1.3),
                "D": (2.4, 2.0, 1.8, 1.6, 1.5),
                "E": (3.5, 3.2, 2.8, 2.4, 2.4),
            },
            penalizes_unknown_soil=False,
            has_soft_soil_exceptions=False,
            has_intermediate_classes=False,
            has_multi_period_spectrum=False,
            permits_quiet_site=True,
        ),
        # Class E: Fa from 1.0 is class C's, by the exception to §11.4.8, and Fv from 0.2 is Supplement 1's.
        "7-16": SiteRules(
            Fa={
                "A": (0.8,),
                "B": (0.9,),
                "C": (1.3, 1.3, 1.2, 1.2, 1.2, 1.2),
                "D": (1.6, 1.4, 1.2, 1.1, 1.0, 1.0),
                "E": (2.4, 1.7, 1.3, 1.2, 1.2, 1.2),
            },
            Fv={
                "A": (0.8,),
                "B": (0.8,),
                "C": (1.5, 1.5, 1.5, 1.5, 1.5, 1.4),
                "D": (2.4, 2.2, 2.0, 1.9, 1.8, 1.7),
                "E": (4.2, 3.3, 2.8, 2.4, 2.2, 2.0),
            },
            penalizes_unknown_soil=True,
            has_soft_soil_exceptions=True,
            has_intermediate_classes=False,
            has_multi_period_spectrum=False,
            permits_quiet_site=True,
        ),
        "7-22": SiteRules(
            Fa={},
            Fv={},
            penalizes_unknown_soil=False,
            has_soft_soil_exceptions=False,
            has_intermediate_classes=True,
            has_multi_period_spectrum=True,
            permits_quiet_site=False,  # probably: one secondary source lacks it, and none shows it
        ),
    }
)
_UNMEASURED = "Site class B, with the shear wave velocity not measured."
_HELD = "Site class E. As first published the row ends here, so the value holds up to {}, as in the USGS design maps."


def _read(row: Sequence[float], columns: Sequence[float], acceleration: Expr) -> Expr:
    return interpolate(acceleration, list(zip(columns, row, strict=False)))


def soil_class(site_class: str) -> str:
    """The row of the site coefficient tables."""
    return "D" if site_class == "default" else site_class


def short_period_coefficient(edition: Edition, site_class: str, Ss: Expr, *, measured: bool = False) -> Step:
    rules = EDITION[edition]
    Fa = _read(rules.Fa[soil_class(site_class)], _SS_COLUMNS, Ss)
    note = f"Site class {soil_class(site_class)}."
    if rules.penalizes_unknown_soil and site_class == "B" and not measured:
        Fa, note = const(1.0), _UNMEASURED
    elif rules.penalizes_unknown_soil and site_class == "default":
        Fa = Fa.at_least(1.2, "the minimum value for a site class taken by default")
    elif rules.has_soft_soil_exceptions and site_class == "E" and Ss > 0.75 and Ss < 1.0:
        Fa, note = const(rules.Fa["E"][_SS_COLUMNS.index(0.75)]), _HELD.format("Ss = 1.0")
    elif rules.has_soft_soil_exceptions and site_class == "E" and Ss >= 1.0:
        note = "Site class E. From Ss = 1.0 the value is that of class C, by the exception to §11.4.8."
    return step("F_a", Fa, Kind.NUMBER, "Short-period site coefficient", FA.of(edition), note=note)


def long_period_coefficient(edition: Edition, site_class: str, S1: Expr, *, measured: bool = False) -> Step:
    rules = EDITION[edition]
    Fv = _read(rules.Fv[soil_class(site_class)], _S1_COLUMNS, S1)
    note = f"Site class {soil_class(site_class)}."
    if rules.penalizes_unknown_soil and site_class == "B" and not measured:
        Fv, note = const(1.0), _UNMEASURED
    elif rules.has_soft_soil_exceptions and site_class == "E" and S1 > 0.1 and S1 < 0.2:
        Fv, note = const(rules.Fv["E"][0]), _HELD.format("S1 = 0.2")
    elif rules.has_soft_soil_exceptions and site_class == "E" and S1 >= 0.2:
        note = "Site class E, with the values of Supplement 1."
    return step("F_v", Fv, Kind.NUMBER, "Long-period site coefficient", FV.of(edition), note=note)


def adjusted_short(edition: Edition, Fa: Expr, Ss: Expr) -> Step:
    return step("S_MS", Fa * Ss, Kind.NUMBER, "Site-adjusted acceleration, short period", SMS.of(edition))


def adjusted_long(edition: Edition, Fv: Expr, S1: Expr) -> Step:
    return step("S_M1", Fv * S1, Kind.NUMBER, "Site-adjusted acceleration at 1 s", SM1.of(edition))


def design_short(edition: Edition, adjusted: Expr, symbol: str = "S_DS") -> Step:
    return step(symbol, const(2) / 3 * adjusted, Kind.NUMBER, "Design acceleration, short period", SDS.of(edition))


def design_long(edition: Edition, adjusted: Expr, symbol: str = "S_D1") -> Step:
    return step(symbol, const(2) / 3 * adjusted, Kind.NUMBER, "Design acceleration at 1 s", SD1.of(edition))


class StudyException(NamedTuple):
    """How 7-16 §11.4.8 is met without a site study. `terms` says so in words, and is empty where none is needed."""

    terms: str = ""
    branch: Branch = "usual"
    only_on_plateau: bool = False  # it holds only while T is within Ts


def study_exception(soil: str, *, high_S1: bool, high_Ss: bool, supplement_3: bool) -> StudyException:
    """S1 is high from 0.2, and Ss from 1.0."""
    if soil == "D" and high_S1:
        if supplement_3:
            return StudyException(
                "under Supplement 3 for site class D: SM1, and so SD1, is raised by 50% for every use"
            )
        terms = "as first published for site class D: beyond 1.5 Ts the upper limit on Cs is raised by 50%"
        return StudyException(terms, "raised")
    if soil == "E" and (high_S1 or high_Ss):
        if supplement_3:
            terms = "under Supplement 3 for site class E: Cs takes its short-period value at every period"
            return StudyException(terms, "none")
        conditions = ["Fa is that of class C"] * high_Ss + ["the period may not exceed Ts"] * high_S1
        terms = "as first published for site class E: " + " and ".join(conditions)
        return StudyException(terms, "none" if high_S1 else "usual", only_on_plateau=high_S1)
    return StudyException()


def raised_for_class_d(edition: Edition, design: Expr) -> Step:
    title = "Design acceleration at 1 s, raised in place of a site study"
    return step("S_D1", 1.5 * design, Kind.NUMBER, title, SUPPLEMENT_3.of(edition))


def plateau_end(edition: Edition, short: Expr, long: Expr) -> Step:
    return step("T_s", long / short * unit(Kind.TIME), Kind.TIME, "End of the spectrum's plateau", SPECTRUM.of(edition))


def plateau_start(edition: Edition, Ts: Expr) -> Step:
    return step("T_0", 0.2 * Ts, Kind.TIME, "Start of the spectrum's plateau", SPECTRUM.of(edition))


def spectral_acceleration(period: float, short: float, long: float, TL: float | None) -> float:
    """The two-period design spectrum, for drawing."""
    Ts = long / short
    if period < 0.2 * Ts:
        return short * (0.4 + 0.6 * period / (0.2 * Ts))
    if period <= Ts:
        return short
    return falling_acceleration(period, long, TL)


def falling_acceleration(period: float, long: float, TL: float | None) -> float:
    return long / period if TL is None or period <= TL else long * TL / period**2


def multi_period_acceleration(spectrum: Sequence[tuple[float, float]], period: Expr) -> tuple[Expr, Test]:
    """Sa for Method 1 of 7-22, and the test of whether T is short of the peak, where the peak is taken."""
    peak_period, peak = max(spectrum, key=lambda point: (point[1], point[0]))
    rising = period < const(peak_period, Kind.TIME)
    return const(peak) if rising else interpolate(period, spectrum, Kind.TIME), rising


def importance_factor(edition: Edition, risk: RiskCategory) -> Step:
    factor = {"I": 1.0, "II": 1.0, "III": 1.25, "IV": 1.5}[risk]
    return step("I_e", factor, Kind.NUMBER, "Importance factor", IMPORTANCE.of(edition), note=f"Risk category {risk}.")


def _category(acceleration: Expr, thresholds: Sequence[float], risk: RiskCategory) -> Category:
    letters: Sequence[Category] = ("A", "C", "D", "D") if risk == "IV" else ("A", "B", "C", "D")
    return letters[sum(bool(acceleration >= threshold) for threshold in thresholds)]


def category_by_short(short: Expr, risk: RiskCategory) -> Category:
    return _category(short, (0.167, 0.33, 0.5), risk)


def category_by_long(long: Expr, risk: RiskCategory) -> Category:
    return _category(long, (0.067, 0.133, 0.2), risk)


def category_near_fault(S1: Expr, risk: RiskCategory) -> Category | None:
    if S1 < 0.75:
        return None
    return "F" if risk == "IV" else "E"


def is_quiet_site(Ss: Expr, S1: Expr) -> bool:
    """Whether category A is permitted whatever the soil."""
    return bool(Ss <= 0.15 and S1 <= 0.04)


def may_need_study(edition: Edition, long: float) -> bool:
    """Whether this SD1 means an S1 of 0.2 or more on class D, the default."""
    return long >= 2 / 3 * 0.2 * EDITION[edition].Fv["D"][_S1_COLUMNS.index(0.2)]


def greatest_mapped(edition: Edition, long: float, site_class: str | None, *, tabulated: bool) -> float:
    """The most that S1 can be, given SD1. Unless SD1 is `tabulated`, Fv is taken as the least in any row for it."""
    import numpy as np  # here, since the step's records import this module

    soil = soil_class(site_class or "")
    row = EDITION[edition].Fv.get(soil) if tabulated else None
    if row is None:
        return 1.5 * long / {"C": 1.3, "D": 1.5, "E": 2.0}.get(soil, 0.8)
    mapped = np.linspace(0, 12, 2401)
    return float(np.interp(1.5 * long, mapped * np.interp(mapped, _S1_COLUMNS[: len(row)], row), mapped))
