"""Solve jobs on a Dask cluster. Cases and files travel in the messages, not on a shared disk."""

import threading
from collections import deque
from collections.abc import Generator, Sequence
from typing import Any

from gearstress._version import __version__
from gearstress.batch.jobs import Job, Outcome, mishap, source_digest
from gearstress.batch.solver import Solver
from gearstress.errors import InputError, SolveError

_SECONDS_TO_CONNECT = 10
_SECONDS_FOR_A_WORKER = 60
_per_thread = threading.local()


def solve_chunk(chunk: Sequence[Job], time_limit: float, digest: str) -> list[Outcome]:
    """Runs on a Dask worker, which keeps a solver process for each of its threads."""
    if digest != source_digest():
        raise SolveError(f"it has another gearstress ({__version__}) than this machine")
    if not hasattr(_per_thread, "solver"):
        _per_thread.solver = Solver()
    return [_per_thread.solver.solve(job, time_limit) for job in chunk]


def solve_on_cluster(
    chunks: Sequence[Sequence[Job]], address: str, time_limit: float
) -> Generator[tuple[Job, Outcome], None, None]:
    with _connect(address) as client:
        from distributed import KilledWorker, as_completed

        waiting, arrivals = deque(chunks), as_completed(loop=client.loop)
        sent: dict[Any, Sequence[Job]] = {}
        threads = sum(client.nthreads().values())
        while waiting or sent:
            while waiting and len(sent) < max(4 * threads, 64):
                chunk = waiting.popleft()
                future = client.submit(solve_chunk, chunk, time_limit, source_digest(), pure=False)
                sent[future] = chunk
                arrivals.add(future)
            future = next(arrivals)
            chunk = sent.pop(future)
            try:
                outcomes = future.result()
            except KilledWorker:
                if len(chunk) > 1:  # find the row that is to blame
                    waiting.extend([job] for job in chunk)
                    continue
                outcomes = [mishap("Each Dask worker that took this row died.")]
            except Exception as error:  # of a lost connection, or of any worker
                raise SolveError(
                    f"The cluster at {address} failed: {error}. Check that it is running, with "
                    "the same gearstress on every worker; the same command then carries on."
                ) from None
            yield from zip(chunk, outcomes, strict=True)


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        message = "needs Dask. Install it with: pip install 'dask[distributed]'"
        raise InputError(message, "--scheduler") from None
    try:
        client = Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except Exception:  # a bad address and a silent host raise all sorts
        message = f"no Dask scheduler answers at {address}. Start one, or check the address."
        raise InputError(message, "--scheduler") from None
    try:
        client.wait_for_workers(1, timeout=_SECONDS_FOR_A_WORKER)
    except TimeoutError:
        client.close()
        raise SolveError(f"The scheduler has no workers. Run: dask worker {address}") from None
    return client
