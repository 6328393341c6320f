"""The figures of a shaft notch."""

from gearstress.records.common import ConvergenceStep, Record, SurfaceProfile

FIELD_NOMINAL_STRESS = 100.0
"""MPa, in the saved field of each single load."""


class NotchPeak(Record):
    """A place on the surface. x is along the axis, from the smallest section."""

    x: float
    diameter: float
    fillet_angle: float | None = None
    """The surface's slope: 0 at the small diameter, 90 at a wall."""
    angle: float = 0.0
    """Around the axis, from the side that a positive moment stretches."""


class StressConcentration(Record, extra="forbid"):
    fe: float
    """Peak principal stress (in torsion, shear) over the nominal stress on the small diameter."""
    fe_error: float
    fe_von_mises: float
    fe_gradient: float | None = None
    """How quickly the peak falls away under the surface: a share of it, per mm."""
    peterson: float | None
    tipton: float | None
    din743: float | None
    peak: NotchPeak
    fillet: SurfaceProfile | None
    convergence: tuple[ConvergenceStep, ...]


class StressConcentrations(Record):
    tension: StressConcentration
    bending: StressConcentration
    torsion: StressConcentration


class NominalStress(Record):
    tension: float
    bending: float
    torsion: float
    von_mises: float


class PeakStress(Record, extra="forbid"):
    """Under all the loads together."""

    fe: float
    """The greatest principal stress."""
    fe_error: float
    fe_compression: float
    """The least principal stress."""
    fe_von_mises: float
    peterson_von_mises: float | None
    """From each nominal stress times its Kt, as if the peaks lay at one point."""
    tipton_von_mises: float | None
    din743_von_mises: float | None
    peak: NotchPeak
    """Of `fe_von_mises`."""
