"""Parallel keys of DIN 6885-1. Lengths are in mm."""

# The hub's depth t2, for shafts up to each diameter. Over 50 mm, it is the key's height less the
# shaft's depth, plus 0.4 mm of clearance.
_HUB_DEPTHS = (
    (8, 1.0), (10, 1.4), (12, 1.8), (17, 2.3), (22, 2.8), (44, 3.3), (50, 3.8), (65, 4.4),
    (75, 4.9), (95, 5.4), (110, 6.4), (130, 7.4), (150, 8.4), (170, 9.4), (200, 10.4),
    (230, 11.4), (290, 12.4), (330, 14.4), (380, 15.4), (440, 17.4), (500, 19.4),
)  # fmt: skip


def hub_keyway_depth(diameter: float) -> float:
    """Beyond the table, in proportion to its ends."""
    listed = next((depth for most, depth in _HUB_DEPTHS if diameter <= most), 0.04 * diameter)
    return min(listed, diameter / 6)
