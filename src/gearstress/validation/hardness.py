"""Hardness scales of steel, after ISO 18265 and ASTM E140."""

import numpy as np

BRINELL_PER_VICKERS = 0.95
_ROCKWELL_C = (20, 25, 30, 35, 40, 45, 50, 55, 58, 60, 62, 65, 68)
_VICKERS = (238, 266, 302, 345, 392, 446, 513, 595, 653, 697, 746, 832, 940)
ROCKWELL_C_RANGE = _ROCKWELL_C[0], _ROCKWELL_C[-1]


def vickers_from_rockwell_c(hardness: float) -> float:
    return float(np.interp(hardness, _ROCKWELL_C, _VICKERS))
