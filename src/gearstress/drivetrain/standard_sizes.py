"""Keys, ring grooves and reliefs by the shaft's diameter. Lengths are in mm."""

from typing import NamedTuple


class KeySize(NamedTuple):
    width: float
    height: float
    depth: float
    hub_depth: float
    radius: float
    """The least radius at the bottom of the seat."""


# DIN 6885-1, for shafts from 6 mm up to each diameter. Over 50 mm, the hub's depth is the key's
# height less the shaft's depth, plus 0.4 mm of clearance.
_KEYS = {
    8: (2, 2, 1.2, 1.0, 0.08), 10: (3, 3, 1.8, 1.4, 0.08), 12: (4, 4, 2.5, 1.8, 0.08),
    17: (5, 5, 3, 2.3, 0.16), 22: (6, 6, 3.5, 2.8, 0.16), 30: (8, 7, 4, 3.3, 0.16),
    38: (10, 8, 5, 3.3, 0.25), 44: (12, 8, 5, 3.3, 0.25), 50: (14, 9, 5.5, 3.8, 0.25),
    58: (16, 10, 6, 4.4, 0.25), 65: (18, 11, 7, 4.4, 0.25), 75: (20, 12, 7.5, 4.9, 0.4),
    85: (22, 14, 9, 5.4, 0.4), 95: (25, 14, 9, 5.4, 0.4), 110: (28, 16, 10, 6.4, 0.4),
    130: (32, 18, 11, 7.4, 0.4), 150: (36, 20, 12, 8.4, 0.7), 170: (40, 22, 13, 9.4, 0.7),
    200: (45, 25, 15, 10.4, 0.7), 230: (50, 28, 17, 11.4, 0.7), 260: (56, 32, 20, 12.4, 1.2),
    290: (63, 32, 20, 12.4, 1.2), 330: (70, 36, 22, 14.4, 1.2), 380: (80, 40, 25, 15.4, 2),
    440: (90, 45, 28, 17.4, 2), 500: (100, 50, 31, 19.4, 2),
}  # fmt: skip
KEYED_DIAMETERS = 6, 500

# DIN 471: the groove's depth and width, and the shafts that have it.
_RING_GROOVES = {
    (0.1, 0.5): (3, 4),
    (0.1, 0.7): (5,),
    (0.15, 0.8): (6,),
    (0.15, 0.9): (7,),
    (0.2, 0.9): (8,),
    (0.2, 1.1): (9, 10),
    (0.25, 1.1): (11, 12),
    (0.3, 1.1): (13, 14),
    (0.35, 1.1): (15,),
    (0.4, 1.1): (16, 17),
    (0.5, 1.3): (18, 19, 20, 21, 22),
    (0.55, 1.3): (24, 25, 26),
    (0.7, 1.6): (28, 29, 30),
    (0.85, 1.6): (32, 34),
    (1, 1.6): (35,),
    (1, 1.85): (36, 38),
    (1.25, 1.85): (40, 42, 45, 48),
    (1.5, 2.15): (50, 52, 55, 56, 58, 60, 62, 63),
    (1.5, 2.65): (65, 68, 70, 72, 75, 78),
    (1.75, 2.65): (80, 82),
    (1.75, 3.15): (85, 88, 90, 95, 100),
    (2, 4.15): (105, 110, 115, 120, 125, 130, 135, 140, 145),
    (2.5, 4.15): (150, 155, 160, 165, 170, 175, 180, 185, 190, 195, 200),
    (3, 5.15): (210, 220, 230, 240, 250),
    (4, 5.15): (260, 270, 280, 290, 300),
}  # fmt: skip
RING_GROOVES = {shaft: sizes for sizes, shafts in _RING_GROOVES.items() for shaft in shafts}


class Relief(NamedTuple):
    radius: float
    depth: float
    width: float
    face_depth: float
    """The depth of the cut into the shoulder's face, in form F."""


# DIN 509: for shafts up to each diameter under the usual loads, and then the other sizes.
_USUAL_RELIEFS = {
    3: Relief(0.2, 0.1, 1, 0.1),
    18: Relief(0.4, 0.2, 2, 0.1),
    80: Relief(0.8, 0.3, 2.5, 0.2),
    float("inf"): Relief(1.2, 0.4, 4, 0.3),
}
RELIEFS = (
    *_USUAL_RELIEFS.values(),
    Relief(0.6, 0.2, 2, 0.1), Relief(0.6, 0.3, 2.5, 0.2), Relief(1, 0.4, 4, 0.3),
    Relief(1, 0.2, 2.5, 0.1), Relief(1.2, 0.2, 2.5, 0.1), Relief(1.6, 0.3, 4, 0.2),
    Relief(2.5, 0.4, 5, 0.3), Relief(4, 0.5, 7, 0.3),
)  # fmt: skip


def key_size(diameter: float) -> KeySize:
    """The standard key for a shaft. Beyond the table, it is the key at the table's end."""
    return KeySize(*next((row for most, row in _KEYS.items() if diameter <= most), _KEYS[500]))


def hub_keyway_depth(diameter: float) -> float:
    """The keyway's depth in the hub. Beyond the table, it is in proportion to the ends."""
    return min(key_size(diameter).hub_depth * max(diameter / 500, 1), diameter / 6)


def ring_groove_radius(width: float) -> float:
    """A tenth of the ring's thickness, which is the most that DIN 471 allows."""
    return round((width - (0.15 if width > 2 else 0.1)) / 10, 3)


def usual_relief(diameter: float) -> Relief:
    return next(relief for most, relief in _USUAL_RELIEFS.items() if diameter <= most)
