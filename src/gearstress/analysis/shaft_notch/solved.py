"""A notch's FE solution, in 2D or in 3D, as the records that its result stores."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearstress.analysis import fe_records
from gearstress.analysis.shaft.sites import solid_kt
from gearstress.fem.convergence import Peak, find_peak
from gearstress.fem.field import Field, revolved_field
from gearstress.fem.notch import ANGLES, LoadingStress, NotchStress
from gearstress.fem.solid.bar import BarStress, greatest, von_mises
from gearstress.fem.surface import SurfaceStress
from gearstress.geometry.curves import Array
from gearstress.geometry.notch import Loading, Notch
from gearstress.records import shaft_notch as records
from gearstress.records.common import SurfaceProfile


@dataclass(frozen=True)
class RevolvedNotch:
    """A shoulder or a groove, solved on its meridian section."""

    fe: NotchStress
    notch: Notch

    @property
    def peaks(self) -> dict[Loading, Peak]:
        return {name: stress.peak for name, stress in self.fe.loadings.items()}

    @cached_property
    def gradients(self) -> dict[Loading, float]:
        unit, diameter = self.fe.notch, self.notch.small_diameter
        return {name: stress.gradient(unit) / diameter for name, stress in self.fe.loadings.items()}

    def concentration(self, loading: Loading) -> dict[str, object]:
        stress = self.fe.loadings[loading]
        return {
            "fe": stress.peak.value,
            "fe_error": stress.peak.error,
            "fe_von_mises": stress.von_mises,
            "fe_gradient": self.gradients[loading],
            "peak": _place(stress.surfaces[-1], stress.peak.index, self.notch),
            "fillet": _fillet_profile(stress, self.notch),
            "convergence": fe_records.convergence(self.fe.steps[loading]),
        }

    def combined(self, nominal: Mapping[Loading, float]) -> dict[str, object]:
        by_order = self.fe.combined(nominal)
        equivalent = find_peak([surface.von_mises for surface in by_order])
        tension = find_peak([surface.max_principal for surface in by_order])
        compression = find_peak([-surface.min_principal for surface in by_order])
        place = _place(by_order[-1], equivalent.index, self.notch)
        return fe_records.peaks(tension, compression, equivalent) | {"peak": place}

    def field(self, nominal: Mapping[Loading, float]) -> Field:
        parts = ((self.fe.loadings[name].solution, size, 0.0) for name, size in nominal.items())
        return revolved_field(parts)


@dataclass(frozen=True)
class SolidNotch:
    """A keyseat, a cross hole or any other notch, solved in 3D."""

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


SolvedNotch = RevolvedNotch | SolidNotch


def _place(surface: SurfaceStress, index: int, notch: Notch) -> records.NotchPeak:
    around, sample = divmod(index, surface.points.shape[1])
    x, radius = surface.points[:, sample] * notch.small_diameter
    along_x, along_y = np.abs(surface.tangents[:, sample])
    return records.NotchPeak(
        x=x,
        diameter=2 * radius,
        fillet_angle=math.degrees(math.atan2(along_y, along_x)),
        angle=round(math.degrees(ANGLES[around]), 6),
    )


def _fillet_profile(stress: LoadingStress, notch: Notch) -> SurfaceProfile:
    """The stress by distance from the smallest section, positive up the shoulder."""
    points = stress.surfaces[-1].points * notch.small_diameter
    distance = fe_records.path_length(points)
    foot = np.hypot(points[0], points[1] - notch.small_diameter / 2).argmin()
    distance = distance[foot] - distance
    fillet_length = notch.radius * notch.sweep
    outside = points[1] > (notch.bore + notch.small_diameter) / 4
    near = outside & (np.abs(distance) <= 1.001 * fillet_length)
    return fe_records.profile(distance[near], stress.samples[-1][near])
