"""The result of a gear pair."""

from typing import Literal

from gearstress.cases.gear_pair.schema import GearPairCase
from gearstress.cases.result import ConvergenceStep, PlotData, Record, Result, SurfaceProfile


class RootStress(Record):
    fe: float
    """Peak principal stress in the loaded fillet."""
    fe_error: float
    fe_compression: float
    fe_von_mises: float
    lewis: float | None
    lewis_table: float | None
    agma: float | None
    iso: float | None


class RootPeak(Record):
    """Where `fe` lies. The gear's centre is the origin; the loaded tooth is on the y axis."""

    diameter: float
    tangent_angle: float
    x: float
    y: float


class LoadPoint(PlotData):
    x: float
    y: float
    angle: float
    """Of the force, below the -x direction."""


class LewisFactors(Record):
    y: float | None
    y_table: float | None


class AgmaBendingFactors(Record):
    j: float | None
    kf: float | None


class IsoFactors(Record):
    yf: float | None
    ys: float | None


class GearResult(Record):
    root_stress: RootStress
    peak: RootPeak
    lewis: LewisFactors
    agma: AgmaBendingFactors
    iso: IsoFactors
    reference_diameter: float
    base_diameter: float
    root_diameter: float
    form_diameter: float
    tip_diameter: float
    load_diameter: float
    tip_thickness: float
    effective_face_width: float
    undercut: bool
    load_point: LoadPoint
    loaded_fillet: SurfaceProfile
    opposite_fillet: SurfaceProfile
    convergence: tuple[ConvergenceStep, ...]


class AgmaPairFactors(Record):
    i: float


class Contact(Record):
    hertz_pitch: float


class GearPairResult(Result):
    kind: Literal["gear_pair"] = "gear_pair"
    inputs: GearPairCase
    tangential_force: float
    normal_force: float
    torque: float
    contact_ratio: float
    centre_distance: float
    operating_pressure_angle: float
    pinion: GearResult
    gear: GearResult
    agma: AgmaPairFactors
    contact: Contact
