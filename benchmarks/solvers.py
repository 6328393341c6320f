"""Our solves beside NGSolve and CalculiX: meshing included, warm, and at the same accuracy."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import calculix_peer
import ngsolve_peer
from timing import row, timed

from gearstress import load_case, run
from gearstress.fem.gear_model import ToothModel
from gearstress.fem.mesher import mesh_in_this_process
from gearstress.fem.notch import solve_notch
from gearstress.fem.shaft import solve_shaft
from gearstress.fem.tooth import solve_tooth
from gearstress.geometry.body import Body
from gearstress.geometry.notch import LOADINGS, Notch
from gearstress.geometry.tooth import Tooth
from gearstress.selfcheck.checks import reference_rows

Work = Callable[[], Sequence[float]]
TOLERANCE = 0.005
"""The default."""
ACCURACY = 0.001
"""Of both sides, against the reference."""


def measured(work: Work, reference: Sequence[float], repeats: int = 9) -> tuple[float, float]:
    seconds, values = timed(work, repeats)
    return seconds, max(abs(a / b - 1) for a, b in zip(values, reference, strict=True))


def coarsest(
    work: Callable[[float], Sequence[float]],
    settings: Sequence[float],
    reference: Sequence[float],
    accuracy: float = ACCURACY,
    repeats: int = 9,
) -> tuple[float, float]:
    """The peer with the first of its ever finer mesh settings that is accurate enough."""
    for setting in settings:
        if max(abs(a / b - 1) for a, b in zip(work(setting), reference, strict=True)) <= accuracy:
            break
    return measured(partial(work, setting), reference, repeats)


def afresh(shaft: object) -> None:
    solve_shaft.cache_clear()
    solve_notch.cache_clear()
    run(shaft)


def compare(
    title: str, ours: tuple[float, float], peer: tuple[float, float], accuracy: float = ACCURACY
) -> None:
    cells = [f"{1e3 * seconds:.0f} ms, off by {error:.2%}" for seconds, error in (ours, peer)]
    accurate = max(ours[1], peer[1]) <= accuracy
    row(title, *cells, f"{peer[0] / ours[0]:.1f}" if accurate else "not at the same accuracy")


def compare_with_peers() -> None:
    mesh_in_this_process()  # as in a batch
    row("Work and peer", "gearstress", "Peer", "Times faster")
    for case in reference_rows("fe_tooth")[:2]:
        teeth, module = int(case["teeth"]), float(case["module"])
        bore, load = (float(case[key]) / module / 2 for key in ("bore", "load_diameter"))
        tooth = Tooth(teeth, math.radians(20), 0, teeth / 2 + 1, 1.25, 0.38)
        model, stress = ToothModel(tooth, Body(bore), load, 0.3), [float(case["tension"])]
        # __wrapped__ passes by the cache of solved shapes.
        ours = measured(
            lambda m=model: [solve_tooth.__wrapped__(m, TOLERANCE).tension.value], stress
        )
        for name, neighbours in (("whole gear", None), ("our three-tooth model", 1)):
            peer = coarsest(
                lambda pieces, m=model, n=neighbours: [ngsolve_peer.tooth(m, n, pieces)],
                range(4, 20),
                stress,
            )
            compare(f"Tooth of {teeth}; NGSolve, {name}", ours, peer)

    notch = Notch("shoulder", 30, 20, 2)
    rows = reference_rows("fe_notch")
    case = next(
        r for r in rows if [r[k] for k in ("feature", *"Ddr")] == ["shoulder", "30", "20", "2"]
    )
    kt = [float(case[loading]) for loading in LOADINGS]

    def three_kt() -> list[float]:
        solved = solve_notch.__wrapped__(notch.normalised(), 0.3, TOLERANCE)
        return [solved.loadings[loading].peak.value for loading in LOADINGS]

    ours = measured(three_kt, kt)
    sizes = [notch.radius / parts for parts in range(3, 20)]
    compare("Three Kt; NGSolve", ours, coarsest(partial(ngsolve_peer.shoulder, notch), sizes, kt))
    peer = coarsest(
        lambda size: [calculix_peer.shoulder_in_bending(notch, size)],
        (0.3, 0.16, 0.12, 0.09),
        kt[1:2],
        TOLERANCE,
        repeats=1,
    )
    compare("Three Kt; CalculiX, bending alone", ours, peer, TOLERANCE)

    row("Work", "Tuned", "Plain scikit-fem", "Times faster")
    shaft = load_case(Path(__file__).parents[1] / "cases" / "countershaft.toml")
    works = {
        "A tooth of 40": lambda name: solve_tooth.__wrapped__(model, TOLERANCE, name),
        "Three Kt": lambda name: solve_notch.__wrapped__(notch.normalised(), 0.3, TOLERANCE, name),
        "The countershaft": lambda name: afresh(shaft.model_copy(update={"solver": name})),
    }
    for title, work in works.items():
        tuned, plain = (timed(partial(work, name), 3)[0] for name in ("tuned", "scikit-fem"))
        row(title, f"{1e3 * tuned:.0f} ms", f"{1e3 * plain:.0f} ms", f"{plain / tuned:.0f}")
