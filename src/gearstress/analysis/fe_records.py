"""FE output as the records that results store."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from gearstress.fem.convergence import Peak, Step
from gearstress.geometry.curves import Array
from gearstress.records.common import ConvergenceStep, SurfaceProfile


def convergence(steps: Iterable[Step], stress_scale: float = 1.0) -> tuple[ConvergenceStep, ...]:
    return tuple(
        ConvergenceStep(mesh=s.mesh, order=s.order, unknowns=s.unknowns, peak=s.peak * stress_scale)
        for s in steps
    )


def path_length(points: Array) -> Array:
    return np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(points)))])


def shortened(values: Array, digits: int) -> Any:
    """The array as nested lists, rounded to so many significant digits to keep a result small."""
    return np.vectorize(lambda value: float(f"{value:.{digits}g}"))(values).tolist()


def profile(distance: Array, stress: Array) -> SurfaceProfile:
    """The stress along a fillet, thinned for a plot but keeping the ends and the peak."""
    kept = np.unique(np.r_[np.arange(0, len(stress), 3), np.abs(stress).argmax(), len(stress) - 1])
    kept = kept[np.argsort(distance[kept], kind="stable")]
    return SurfaceProfile(distance=distance[kept].tolist(), stress=stress[kept].tolist())


def peaks(tension: Peak, compression: Peak, von_mises: Peak) -> dict[str, object]:
    """The peak stresses under several loads together. `compression` comes as a magnitude."""
    governing = max(tension, compression, key=lambda peak: peak.value)
    return {
        "fe": tension.value,
        "fe_error": max(governing.error, von_mises.error),
        "fe_compression": -compression.value,
        "fe_von_mises": von_mises.value,
    }
