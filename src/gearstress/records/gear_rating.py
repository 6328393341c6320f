"""The ratings of a mesh and of its gears. A life is in hours, to a safety factor of 1."""

from gearstress.records.common import Record


class GearRating(Record):
    """By AGMA and by FE. A life is None if it is beyond 1e10 cycles."""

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
    static_safety: float | None = None
    """Of the root against yield, under the greatest load."""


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


class IsoMeshRating(Record):
    ka: float
    kv: float
    resonance_ratio: float
    kh_beta: float
    kf_beta: float
    kh_alpha: float
    kf_alpha: float
    single_stiffness: float
    mesh_stiffness: float
    zh: float
    ze: float
    z_epsilon: float
    z_beta: float
    zl: float
    zv: float
    zr: float
    nominal_contact_stress: float


class IsoRating(Record):
    """Of each strength, `limit` is the test gear's, and `endurance` this gear's at the knee."""

    bending_stress: float | None = None
    bending_limit: float | None = None
    y_delta: float | None = None
    yr: float | None = None
    yx: float | None = None
    ym: float | None = None
    ynt: float | None = None
    bending_endurance: float | None = None
    static_bending_strength: float | None = None
    bending_strength: float | None = None
    bending_safety: float | None = None
    bending_life: float | None = None
    static_bending_safety: float | None = None
    zb: float
    """ZB, or ZD for the larger gear."""
    contact_stress: float
    contact_limit: float | None = None
    zw: float | None = None
    znt: float | None = None
    contact_endurance: float | None = None
    static_contact_strength: float | None = None
    contact_strength: float | None = None
    pitting_safety: float | None = None
    pitting_life: float | None = None
    static_pitting_safety: float | None = None


class PlasticRating(Record):
    """By VDI 2736."""

    bending_stress: float | None = None
    bending_strength: float
    bending_safety: float | None = None
    contact_stress: float
    contact_strength: float | None = None
    pitting_safety: float | None = None


class Scuffing(Record):
    """Temperatures are in °C."""

    friction: float
    flash_temperature: float
    bulk_temperature: float
    contact_temperature: float
    scuffing_temperature: float
    safety: float
