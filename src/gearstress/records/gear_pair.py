"""The figures of a gear pair."""

from gearstress.records.common import ConvergenceStep, PlotData, Record, SurfaceProfile
from gearstress.records.gear_rating import GearRating, IsoRating, PlasticRating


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
    """Where `fe` lies. The gear's centre is the origin; the loaded tooth is on the y axis.

    A rack has its reference line on the x axis, and no diameters.
    """

    diameter: float | None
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
    qs: float | None = None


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
    corner_load: float | None = None
    """The greatest line load on the corner of this gear's tip."""
    relief_to_clear: float | None = None
    """The tip relief that would unload it."""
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


class DrawingData(Record):
    """What the workshop measures. A size is None where these teeth do not allow it."""

    tooth_thickness: float
    whole_depth: float
    span: float | None = None
    span_teeth: int | None = None
    over_pins: float | None = None
    """Between them in a ring. On a rack, from the reference line over one pin."""
    pin_diameter: float | None = None
    fillet_radius: float
    lead: float | None = None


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
    iso_rating: IsoRating | None = None
    plastic_rating: PlasticRating | None = None
    drawing: DrawingData | None = None
    shift: float
    virtual_teeth: float | None
    reference_diameter: float | None
    base_diameter: float | None
    root_diameter: float | None
    form_diameter: float | None
    tip_diameter: float | None
    load_diameter: float | None
    tip_thickness: float
    effective_face_width: float
    undercut: bool
    load_point: LoadPoint
    loaded_fillet: SurfaceProfile
    opposite_fillet: SurfaceProfile
    convergence: tuple[ConvergenceStep, ...]

    @property
    def whole_depth(self) -> float:
        if self.drawing:
            return self.drawing.whole_depth
        return abs((self.tip_diameter or 0.0) - (self.root_diameter or 0.0)) / 2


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
