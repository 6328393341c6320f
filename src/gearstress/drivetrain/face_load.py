"""The load across the face of teeth that are skewed or crowned.

The teeth are a bed of springs. Without crowning this is ISO 6336-1's KH beta, with no running-in.
"""

import numpy as np

_ACROSS = (np.arange(2000) + 0.5) / 1000 - 1


def face_load_factor(approach: float, skew: float, crowning: float = 0.0) -> float:
    """The greatest line load over the mean.

    `approach` is the mean line load over the mesh stiffness. `skew` is the gap at one end when the
    other just touches, and `crowning` is taken off both ends as a parabola. All share one unit.
    """
    gaps = np.sort(skew * _ACROSS / 2 + crowning * _ACROSS**2)
    # How far the teeth would close if only the nearest 1, 2, 3 ... slices carried the load.
    closings = (approach * len(gaps) + gaps.cumsum()) / np.arange(1, len(gaps) + 1)
    return float((closings.min() - gaps[0]) / approach)


def skew_for(approach: float, factor: float) -> float:
    """The skew of uncrowned teeth that gives this face load factor."""
    return approach * (2 * (factor - 1) if factor <= 2 else factor**2 / 2)
