"""The figures of a shaft. Slopes are in radians, and lives in hours."""

from gearstress.records.common import PlotData, Record


class Concentration(Record):
    fe: float | None = None
    fe_error: float | None = None
    peterson: float | None = None
    used: float


class Concentrations(Record):
    tension: Concentration
    bending: Concentration
    torsion: Concentration


class ShaftPeak(Record):
    """Von Mises stress under the real loads."""

    nominal: float
    fe: float | None = None
    fe_error: float | None = None
    peterson: float | None = None
    x: float | None = None
    diameter: float | None = None
    angle: float | None = None
    """Of FE's peak, from +y towards +z."""


class Fatigue(Record):
    kf_bending: float
    kf_torsion: float
    ka: float
    kb: float
    ke: float
    endurance_limit: float
    amplitude: float
    mean: float
    safety: float
    """By the case's criterion."""
    goodman: float
    gerber: float
    soderberg: float
    asme_ellipse: float
    handbook_safety: float | None
    """With Peterson's Kt."""
    yield_safety: float
    life: float | None
    """None if unlimited, or if the speed is unknown."""
    cycles: float | None
    least_diameter: float
    least_radius: float | None = None
    cycle: str = "turns"
    """What `cycles` counts: turns, or reversals, or starts."""


class DinLoading(PlotData):
    """DIN 743's figures in tension, bending or torsion. Stresses are nominal."""

    alpha: float | None
    gradient: float | None
    support: float | None
    """These three are None where beta comes from tests."""
    beta: float
    k2: float
    kf: float
    total_factor: float
    reversed_strength: float
    psi: float
    yield_strength: float
    amplitude: float = 0.0
    mean: float = 0.0
    """The equivalent one, of all three loads."""
    allowable_amplitude: float = 0.0


class DinProof(PlotData):
    fatigue_safety: float
    yield_safety: float
    tension: DinLoading
    bending: DinLoading
    torsion: DinLoading


class Din743(Record):
    fatigue_safety: float
    yield_safety: float
    fe_fatigue_safety: float | None
    fe_yield_safety: float | None
    """These two have FE's Kt and stress gradient in the place of the standard's."""
    crack_safety: float | None
    """Of a hardened layer."""
    least_diameter: float | None
    """Where DIN 743 counts."""
    ultimate_strength: float
    yield_strength: float
    by_standard: DinProof
    by_fe: DinProof | None


class AsmeCode(Record):
    equivalent_torque: float
    shear: float
    allowable_shear: float | None
    least_diameter: float | None


class Place(Record):
    """A notch or a plain section, under the duty that stresses it most."""

    name: str
    form: str
    position: float
    diameter: float
    radius: float | None
    duty: str
    axial_force: float
    moment: float
    torque: float
    kt: Concentrations
    peak: ShaftPeak
    fatigue: Fatigue | None
    asme: AsmeCode
    yield_safety: float | None = None
    """Also where fatigue is not rated."""
    buckling_safety: float | None = None
    """Of a tube's wall, in torsion."""
    din743: Din743 | None = None


class PressFitResult(Record):
    name: str
    least_interference: float
    greatest_interference: float
    least_pressure: float
    """At the highest speed."""
    greatest_pressure: float
    slip_torque: float
    slip_safety: float | None
    hub_stress: float
    """The hoop stress at its bore, if that stayed elastic."""
    hub_safety: float | None
    """Against yield there; for a brittle hub, against bursting."""
    plastic_share: float | None


class KeyResult(Record):
    name: str
    pressure: float
    allowable_pressure: float
    safety: float


class BearingResult(Record):
    """Forces act on the shaft, in the duty that loads this bearing most."""

    name: str
    designation: str | None
    force_y: float
    force_z: float
    radial_force: float
    axial_force: float
    slope: float
    equivalent_load: float
    dynamic_rating: float | None = None
    required_rating: float | None = None
    l10: float | None = None
    adjusted_life: float | None = None
    smallest_fitting: str | None = None
    static_load: float | None = None
    static_rating: float | None = None


class LoadResult(Record):
    """In the duty that loads it most."""

    name: str
    force_y: float
    force_z: float
    radial_force: float
    axial_force: float
    torque: float
    deflection: float
    slope: float


class Diagrams(PlotData):
    """In the duty that governs the weakest place. A pair is the y plane and the z plane."""

    duty: str
    x: tuple[float, ...]
    shear: tuple[tuple[float, ...], ...]
    moment: tuple[tuple[float, ...], ...]
    torque: tuple[float, ...]
    deflection: tuple[tuple[float, ...], ...]
    slope: tuple[tuple[float, ...], ...]
    fe_deflection: tuple[float, ...]
