"""A keyseat, a cross hole or any notch in 3D, as the records that its result stores."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from gearstress.analysis import fe_records
from gearstress.analysis.shaft.sites import solid_kt
from gearstress.fem.convergence import Peak
from gearstress.fem.field import Field
from gearstress.fem.solid.bar import BarStress, greatest, von_mises
from gearstress.geometry.curves import Array
from gearstress.geometry.notch import Loading
from gearstress.records import shaft_notch as records


@dataclass(frozen=True)
class SolidNotch:
    fe: BarStress
    diameter: float

    @property
    def peaks(self) -> dict[Loading, Peak]:
        return solid_kt(self.fe)

    @property
    def gradients(self) -> dict[Loading, float]:
        return {}

    def concentration(self, loading: Loading) -> dict[str, object]:
        peak, point, steps = self.fe.kt(loading)
        return {
            "fe": peak.value,
            "fe_error": peak.error,
            "fe_von_mises": self.fe.kt_von_mises(loading),
            "peak": self._place(point),
            "fillet": None,
            "convergence": fe_records.convergence(steps),
        }

    def combined(self, nominal: Mapping[Loading, float]) -> dict[str, object]:
        equivalent, point, _ = self.fe.peak(nominal, von_mises)
        tension = self.fe.peak(nominal, greatest)[0]
        compression = self.fe.peak({name: -size for name, size in nominal.items()}, greatest)[0]
        return fe_records.peaks(tension, compression, equivalent) | {"peak": self._place(point)}

    def field(self, nominal: Mapping[Loading, float]) -> Field:
        return self.fe.field(nominal)

    def _place(self, point: Array) -> records.NotchPeak:
        x, y, z = point * self.diameter
        return records.NotchPeak(
            x=x, diameter=2 * math.hypot(y, z), angle=math.degrees(math.atan2(z, y)) % 360
        )
