"""Speeds and torques of a gear train, without losses.

Each link (a mesh, a planetary set, a clutch or a brake) ties speeds together: its weights times the
speeds add up to nothing. By virtual work, the torques that it applies are in the same proportion.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from gearstress.errors import InputError

Link = Mapping[str, float]
"""A weight for each shaft."""
_SMALL = 1e-9


@dataclass(frozen=True)
class Flow:
    """The speeds and torques of a train, for a unit speed and torque at the input."""

    speeds: dict[str, float]
    """The speed of each shaft that the input drives."""
    loads: dict[str, float]
    """For each link: the torque that it applies to a shaft, per unit of weight."""
    output_torque: float
    is_split: bool
    """Parallel paths, which are taken to share the load evenly."""


def solve_flow(
    links: Mapping[str, Link], source: str, sink: str, others: Sequence[tuple[str, float]] = ()
) -> Flow:
    """`others` are more torques from outside, each with its shaft."""
    shafts = _reached(links, source)
    if sink not in shafts:
        raise InputError(f"nothing joins {source!r} to the output {sink!r}. Add or engage a mesh.")
    active = {name: link for name, link in links.items() if set(link) & set(shafts)}
    weights = [link.get(shaft, 0.0) for link in active.values() for shaft in shafts]
    matrix = np.reshape(weights, (-1, len(shafts)))
    sizes = np.maximum(np.linalg.norm(matrix, axis=1), _SMALL)
    matrix = matrix / sizes[:, None]
    _, singular, rows = np.linalg.svd(matrix) if len(matrix) else (None, np.zeros(0), np.eye(1))
    rank = int(np.sum(singular > _SMALL))
    motions, at_sink = rows[rank:], shafts.index(sink)
    if np.linalg.norm(motions[:, 0]) < _SMALL:
        raise InputError(
            f"the train is locked: {', '.join(active)} cannot all turn at once. Make their ratios "
            "agree, or engage them in different speeds."
        )
    speeds = motions[:, 0] @ motions / (motions[:, 0] @ motions[:, 0])
    if np.abs(motions[:, at_sink] - speeds[at_sink] * motions[:, 0]).max() > _SMALL:
        raise InputError(
            f"the output {sink!r} can turn without the input, so no torque reaches it. "
            f"Hold or drive the free member of "
            f"{' or '.join(n for n, link in active.items() if len(link) > 2)}."
        )
    if abs(speeds[at_sink]) < _SMALL:
        raise InputError(f"the output {sink!r} is held still. Release it.")
    outside = np.zeros(len(shafts))
    outside[0] += 1
    for shaft, torque in others:
        outside[shafts.index(shaft)] += torque
    output_torque = -(1 + sum(t * speeds[shafts.index(s)] for s, t in others)) / speeds[at_sink]
    outside[at_sink] += output_torque
    loads = np.linalg.lstsq(matrix.T, -outside)[0] if len(matrix) else np.zeros(0)
    loads[np.abs(loads) < _SMALL] = 0
    speeds[np.abs(speeds) < _SMALL] = 0
    return Flow(
        dict(zip(shafts, speeds.tolist(), strict=True)),
        dict(zip(active, (loads / sizes).tolist(), strict=True)),
        float(output_torque) if abs(output_torque) > _SMALL else 0.0,
        rank < len(matrix),
    )


def _reached(links: Mapping[str, Link], source: str) -> list[str]:
    shafts = [source]
    for shaft in shafts:
        for link in links.values():
            shafts += [other for other in link if shaft in link and other not in shafts]
    return shafts
