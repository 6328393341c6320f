"""The one table of the ways in which each kind of part can fail."""

from enum import StrEnum, auto


class PartKind(StrEnum):
    MESH = auto()
    GEAR = auto()
    SHAFT = auto()
    PLACE = auto()
    """A notch or a plain section of a shaft, or a planet's pin."""
    BEARING = auto()
    KEY = auto()
    PRESS_FIT = auto()
    SPLINE = auto()
    LOAD = auto()
    """What sits on a shaft. That shaft answers for it."""
    PLANETARY_SET = auto()
    CLUTCH = auto()
    GEARBOX = auto()


class Mode(StrEnum):
    BENDING = auto()
    PITTING = auto()
    ROOT_OVERLOAD = auto()
    FLANK_OVERLOAD = auto()
    MICROPITTING = auto()
    SCUFFING = auto()
    WEAR = auto()
    BODY = auto()
    INTERFERENCE = auto()
    CONTACT_RATIO = auto()
    BACKLASH = auto()
    ALIGNMENT = auto()
    FATIGUE = auto()
    YIELD = auto()
    CRACKING = auto()
    BUCKLING = auto()
    SLOPE = auto()
    TWIST = auto()
    WHIRL = auto()
    VIBRATION = auto()
    JOINT = auto()
    FRETTING = auto()
    BEARING_LIFE = auto()
    DENTING = auto()
    THRUST = auto()
    SPEED = auto()
    FIT = auto()
    PRESSURE = auto()
    LOOSENING = auto()
    SLIP = auto()
    HUB = auto()
    CARRIER = auto()
    CLEARANCE = auto()
    HOUSING = auto()


class Method(StrEnum):
    AGMA = "AGMA"
    AGMA_908 = "AGMA 908"
    ISO = "ISO"
    ISO_6336 = "ISO 6336"
    VDI_2736 = "VDI 2736"
    FE = "FE"
    LEWIS = "Lewis"
    LEWIS_TABLE = "The Lewis table"
    LEWIS_BUCKINGHAM = "Lewis-Buckingham"
    BUCKINGHAM = "Buckingham"
    PETERSON = "Peterson"
    TIPTON = "Tipton"
    SHIGLEY = "Shigley"
    ASME = "ASME code"
    DIN_743 = "DIN 743"
    DIN_743_FE = "DIN 743 with FE"
    DIN_6892 = "DIN 6892"
    DIN_7190 = "DIN 7190"
    ISO_281 = "ISO 281"


COUNTS = None
"""Marks a mode whose silence makes the verdict incomplete."""

# Any other mode has the code of its entry in `not_checked`, which stands if nothing answers it.
FAILURE_MODES: dict[PartKind, dict[Mode, str | None]] = {
    PartKind.MESH: {
        **dict.fromkeys((Mode.CONTACT_RATIO, Mode.BACKLASH, Mode.SCUFFING), COUNTS),
        Mode.ALIGNMENT: "mesh.surroundings",
        Mode.WEAR: "mesh.wear",
    },
    PartKind.GEAR: {
        **dict.fromkeys((Mode.BENDING, Mode.PITTING, Mode.INTERFERENCE, Mode.BODY), COUNTS),
        **dict.fromkeys((Mode.ROOT_OVERLOAD, Mode.FLANK_OVERLOAD), COUNTS),
        Mode.MICROPITTING: "gear.micropitting",
    },
    PartKind.SHAFT: {
        **dict.fromkeys((Mode.BUCKLING, Mode.WHIRL, Mode.SLOPE, Mode.FIT, Mode.JOINT), COUNTS),
        Mode.TWIST: "shaft.twist",
        Mode.FRETTING: "shaft.fretting",
        Mode.VIBRATION: "shaft.vibration",
    },
    PartKind.PLACE: dict.fromkeys((Mode.FATIGUE, Mode.YIELD, Mode.CRACKING, Mode.BUCKLING), COUNTS),
    PartKind.BEARING: {
        **dict.fromkeys((Mode.BEARING_LIFE, Mode.DENTING, Mode.THRUST, Mode.FIT), COUNTS),
        Mode.SLOPE: "bearing.slope",
        Mode.SPEED: "bearing.limits",
    },
    PartKind.KEY: dict.fromkeys((Mode.PRESSURE, Mode.LOOSENING), COUNTS),
    PartKind.PRESS_FIT: dict.fromkeys((Mode.SLIP, Mode.HUB, Mode.YIELD), COUNTS),
    PartKind.SPLINE: {Mode.PRESSURE: "spline.flanks"},
    PartKind.LOAD: {},
    PartKind.PLANETARY_SET: {Mode.FIT: COUNTS, Mode.CARRIER: "set.carrier"},
    PartKind.CLUTCH: {Mode.SLIP: "gearbox.clutches"},
    PartKind.GEARBOX: {Mode.CLEARANCE: COUNTS, Mode.FIT: COUNTS, Mode.HOUSING: "gearbox.housing"},
}
