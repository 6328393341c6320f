"""Solve jobs on a Dask cluster. Cases and files travel in the messages, not on a shared disk."""

import threading
import time
from collections import deque
from collections.abc import Collection, Generator, Mapping, Sequence
from typing import Any

from gearstress.batch.jobs import Job, JobReply, mishap, product
from gearstress.batch.solver import Solver
from gearstress.errors import InputError, SolveError

_SECONDS_TO_CONNECT = 10
_SECONDS_FOR_A_WORKER = 30
_per_thread = threading.local()


def solve_chunk(
    chunk: Sequence[Job], time_limit: float, wanted: Mapping[str, str]
) -> list[JobReply]:
    """Runs on a Dask worker, which keeps a solver process for each of its threads."""
    if others := [name for name in wanted if product().get(name) != wanted[name]]:
        listed = (f"{name} {product().get(name)} in place of {wanted[name]}" for name in others)
        raise SolveError(f"a worker has {', and '.join(listed)}")
    if not hasattr(_per_thread, "solver"):
        _per_thread.solver = Solver()
    return [_per_thread.solver.solve(job, time_limit) for job in chunk]


def solve_on_cluster(
    chunks: Sequence[Sequence[Job]], address: str, time_limit: float
) -> Generator[tuple[Job, JobReply], None, None]:
    with _connect(address) as client:
        try:
            yield from _solve(client, chunks, time_limit)
        except Exception as error:  # of a lost connection, or of any worker
            raise SolveError(
                f"The cluster at {address} failed: {str(error) or 'it does not answer'}. Check "
                "that it is running, with the same gearstress and libraries on every worker; the "
                "same command then carries on."
            ) from None


def _solve(
    client: Any, chunks: Sequence[Sequence[Job]], time_limit: float
) -> Generator[tuple[Job, JobReply], None, None]:
    from distributed import KilledWorker

    waiting, most_sent = deque(chunks), max(4 * _threads(client), 64)
    sent: dict[Any, Sequence[Job]] = {}
    while waiting or sent:
        while waiting and len(sent) < most_sent:
            chunk = waiting.popleft()
            sent[client.submit(solve_chunk, chunk, time_limit, product(), pure=False)] = chunk
        future = _first_done(client, sent)
        chunk = sent.pop(future)
        try:
            replies = future.result(timeout=_SECONDS_FOR_A_WORKER)
        except (KilledWorker, TimeoutError) as error:  # the latter: lost between done and fetched
            if len(chunk) > 1 or isinstance(error, TimeoutError):
                waiting.extend([job] for job in chunk)  # alone, the row to blame shows
                continue
            replies = [mishap("Each Dask worker that took this row died.")]
        yield from zip(chunk, replies, strict=True)


def _first_done(client: Any, futures: Collection[Any]) -> Any:
    """Wait for a future to finish. Unlike Dask's own wait, give up if no worker is left."""
    last_seen = asked = time.monotonic()
    while not (done := next((future for future in futures if future.done()), None)):
        time.sleep(0.02)
        if (now := time.monotonic()) > asked + 1:
            asked, last_seen = now, now if _threads(client) else last_seen
            if now > last_seen + _SECONDS_FOR_A_WORKER:
                raise SolveError(f"it has had no workers for {_SECONDS_FOR_A_WORKER} s")
    return done


def _threads(client: Any) -> int:
    if client.scheduler is None:
        raise SolveError("its scheduler is gone")
    return sum(client.sync(client.scheduler.ncores, callback_timeout=_SECONDS_TO_CONNECT).values())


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
