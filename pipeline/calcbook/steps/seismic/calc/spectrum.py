"""The design spectrum as it is drawn."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcbook.formula import var
from calcbook.model import Point
from calcbook.standards.asce7 import seismic_site as site
from calcbook.units import Kind


@dataclass(frozen=True)
class Spectrum:
    """`stated` is the multi-period spectrum, if there is one."""

    SDS: float
    SD1: float
    Ts: float
    TL: float | None
    branch: site.Branch
    stated: Sequence[Point]

    def two_period(self, period: float) -> float:
        return site.spectral_acceleration(period, self.SDS, self.SD1, self.TL)

    def for_Cs(self, period: float, cap: float | None) -> float:
        """The ordinate behind Cs, which is flat below the peak. `cap` is the capped SDS, where that is used."""
        ordinate = self._uncapped(period)
        return ordinate if cap is None else min(ordinate, cap)

    def _uncapped(self, period: float) -> float:
        if self.stated:
            return site.multi_period_acceleration(self.stated, var("T", period, Kind.TIME))[0].value
        is_long = self.TL is not None and period > self.TL
        if self.branch == "none" or (period <= self.Ts and not is_long):
            return self.SDS
        falling = site.falling_acceleration(period, self.SD1, self.TL)
        return min(self.SDS, 1.5 * falling if self.branch == "raised" else falling)

    def curves(self, periods: Sequence[float], cap: float | None) -> tuple[tuple[Point, ...], tuple[Point, ...]]:
        """The design spectrum, and the one behind Cs, to beyond the building's periods."""
        last = max(2.0, 2 * self.Ts, 1.25 * max(periods, default=0))
        if self.stated:
            design = tuple(point for point in self.stated if point[0] <= last)
        else:
            stations = {0.2 * self.Ts, self.Ts, 1.5 * self.Ts, *periods, *(last * step / 60 for step in range(61))}
            design = tuple((period, self.two_period(period)) for period in sorted(stations))
        return design, tuple((period, self.for_Cs(period, cap)) for period, _ in design)
