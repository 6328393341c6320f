"""The result of a gear pair."""

from typing import Literal

from gearstress.cases.gear_pair.schema import GearPairCase
from gearstress.records.common import ConvergenceStep, PlotData, Record, Result, SurfaceProfile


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
    fe_3d: float | None = None
    """The peak over the face width and the mesh cycle."""
    fe_3d_error: float | None = None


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
    force: float
    root_y: float
    """Where the root circle crosses the tooth's centreline."""


class LewisFactors(Record):
    y: float | None = None
    y_table: float | None = None


class AgmaBendingFactors(Record):
    j: float | None = None
    kf: float | None = None


class IsoFactors(Record):
    yf: float | None = None
    ys: float | None = None
    ybeta: float | None = None
    yb: float | None = None


class CycleCurve(PlotData):
    """At the most stressed point of each fillet."""

    roll_angle: tuple[float, ...]
    loaded: tuple[float, ...]
    opposite: tuple[float, ...]


class MeshCycle(Record):
    peak: float
    """The greatest tension in the loaded fillet, with the load shared between teeth."""
    peak_roll_angle: float
    maximum: float
    minimum: float
    stress_range: float
    """These three are at the point with the widest range, with any load on the other flank."""
    curve: CycleCurve


class StressGrid(PlotData):
    """The greatest stress along the fillet, for each roll angle and position."""

    peak: tuple[float, float, float]
    """In the saved field."""
    positions: tuple[float, ...]
    roll_angles: tuple[float, ...]
    stress: tuple[tuple[float, ...], ...]


class RootStressMap(Record):
    """Where `fe_3d` lies. Positions are along x from mid-face; roll angles are at mid-face."""

    position: float
    roll_angle: float
    grid: StressGrid


class ContactGrid(PlotData):
    """A row is one pair of teeth at one step of the cycle."""

    positions: tuple[float, ...]
    rolls: tuple[float, ...]
    steps: tuple[int, ...]
    teeth: tuple[int, ...]
    line_load: tuple[tuple[float, ...], ...]
    """Along the transverse line of action, for each mm of face."""
    pressure: tuple[tuple[float, ...], ...]
    phases: tuple[float, ...]
    lag: tuple[float, ...]
    """For each step: the pinion's roll angle, and the transmission error in micrometres."""


class SpokeStress(Record):
    fe: float
    fe_error: float
    beam: float


class GearRating(Record):
    """A life is in hours, to a safety factor of 1; None if that is beyond 1e10 cycles."""

    cycles: float
    ks: float
    kb: float
    j: float | None = None
    yn: float | None = None
    zn: float | None = None
    ch: float | None = None
    reversal_factor: float | None = None
    bending_stress: float | None = None
    bending_strength: float | None = None
    bending_safety: float | None = None
    bending_life: float | None = None
    contact_stress: float
    contact_strength: float | None = None
    pitting_safety: float | None = None
    pitting_life: float | None = None
    fe_stress: float | None = None
    fe_strength: float | None = None
    fe_safety: float | None = None
    fe_life: float | None = None


class MeshRating(Record):
    operating_force: float
    pitch_line_velocity: float
    ko: float
    kv: float
    kh: float
    ze: float
    i: float
    kr: float
    kt: float


class Buckingham(Record):
    dynamic_load: float
    pinion_beam_strength: float | None = None
    gear_beam_strength: float | None = None
    wear_load: float | None = None


class GearResult(Record):
    name: str
    root_stress: RootStress
    peak: RootPeak
    lewis: LewisFactors
    agma: AgmaBendingFactors
    iso: IsoFactors
    cycle: MeshCycle
    solid: RootStressMap | None = None
    spoke_stress: SpokeStress | None
    rating: GearRating | None = None
    shift: float
    virtual_teeth: float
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
    mesh_stiffness: float | None = None
    iso_mesh_stiffness: float | None = None
    transmission_error: float | None = None
    peak_pressure: float | None = None
    face_load_factor: float | None = None
    agma_face_load_factor: float | None = None
    grid: ContactGrid | None = None


class GearPairResult(Result):
    kind: Literal["gear_pair"] = "gear_pair"
    inputs: GearPairCase
    tangential_force: float
    radial_force: float
    axial_force: float
    normal_force: float
    torque: float
    contact_ratio: float
    overlap_ratio: float
    centre_distance: float
    backlash: float
    operating_pressure_angle: float
    pinion: GearResult
    gear: GearResult
    agma: AgmaPairFactors
    contact: Contact
    rating: MeshRating | None
    buckingham: Buckingham | None
