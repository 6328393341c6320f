"""Solve jobs on this machine's cores."""

import queue
import threading
from collections.abc import Generator, Sequence
from contextlib import suppress

from gearstress.batch.jobs import Job, JobReply, mishap
from gearstress.batch.solver import Solver


def solve_locally(
    chunks: Sequence[Sequence[Job]], processes: int, time_limit: float
) -> Generator[tuple[Job, JobReply], None, None]:
    """Yield each reply as it comes. A chunk stays with one process, which remembers its shape."""
    waiting: queue.SimpleQueue[Sequence[Job]] = queue.SimpleQueue()
    for chunk in chunks:
        waiting.put(chunk)
    finished: queue.SimpleQueue[tuple[Job, JobReply]] = queue.SimpleQueue()
    stopped = threading.Event()

    def serve(solver: Solver) -> None:
        with suppress(queue.Empty):
            while not stopped.is_set():
                for job in waiting.get_nowait():
                    try:
                        finished.put((job, solver.solve(job, time_limit)))
                    except Exception as error:  # else the batch would wait for ever
                        finished.put((job, mishap(f"The solver failed: {error!r}")))

    solvers = [Solver() for _ in range(min(processes, len(chunks)))]
    try:
        for solver in solvers:
            threading.Thread(target=serve, args=(solver,), daemon=True).start()
        remaining = sum(map(len, chunks))
        while remaining:
            with suppress(queue.Empty):  # on Windows, an endless wait would not see Ctrl-C
                yield finished.get(timeout=1)
                remaining -= 1
    finally:
        stopped.set()
        for solver in solvers:
            solver.close()
