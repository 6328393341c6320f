"""Larger 3D gears: their time and memory, and CalculiX on the same load cases."""

import resource
import time
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from calculix_peer import run_calculix
from timing import row

import gearstress
from gearstress.analysis.gear_pair.solid import SolidAnalysis
from gearstress.analysis.gear_pair.solid_loads import solve_solid
from gearstress.cases.gear_pair.design import resolve
from gearstress.formats.exports import write_export
from gearstress.selfcheck.checks import example

STEPS_TIMED = 3


def measured(title: str, start: float) -> float:
    seconds, memory = (
        time.perf_counter() - start,
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss,
    )
    row(title, f"{seconds:.0f} s", f"at most {memory / 2**20:.1f} GB so far")
    return seconds


def calculix(solid: SolidAnalysis, index: int) -> tuple[float, float]:
    """Its time for the whole cycle, from a few steps, and how far its peak is from ours.

    It is handed the mesh and the contact loads, and factorises afresh for each step.
    """
    cycle, own = solid.cycle, solid.cycle.gears[index]
    deck = solid.deck(
        index,
        [own.row, *range(0, len(cycle.rows), len(cycle.rows) // STEPS_TIMED)][:STEPS_TIMED],
        parts=1,
    )
    times = []
    for loads in (deck.loads[:1], deck.loads[::-1]):  # the worst step comes last
        with TemporaryDirectory() as folder:
            write_export(file := Path(folder, "gear.inp"), replace(deck, loads=loads))
            start, stress = time.perf_counter(), run_calculix(file.read_text())
            times.append(time.perf_counter() - start)
    tensors = np.array([stress[node + 1] for node in deck.fillet])[
        :, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]
    ]
    per_step = (times[1] - times[0]) / (STEPS_TIMED - 1)
    whole = times[0] + per_step * (len(cycle.phases) - 1)
    return whole, np.linalg.eigvalsh(tensors).max() / own.peak.value - 1


def main() -> None:
    for name in ("nrel_stage_3", "iso_example_1"):
        start = time.perf_counter()
        case = gearstress.GearPairCase(**example(name)[0], model="3d")
        solid = solve_solid(resolve(case).model).shown
        ours = measured(f"{name}: both gears, {len(solid.cycle.phases)} positions", start)
    seconds, gap = calculix(solid, 0)
    row(
        "CalculiX, the pinion alone",
        f"{seconds:.0f} s",
        f"peak off by {gap:+.1%}",
        f"{seconds / ours:.1f} times ours",
    )


if __name__ == "__main__":
    main()
