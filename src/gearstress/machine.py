"""What this machine has to offer."""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
_Item = TypeVar("_Item")
_Answer = TypeVar("_Answer")


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def available_memory() -> float:
    """In bytes, within any limit on this container or process."""
    import psutil

    limits = [psutil.virtual_memory().available]
    for name in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            limits.append(int(Path(name).read_text(encoding="ascii")))
    with suppress(AttributeError):  # only some systems have it
        limits.append(psutil.Process().rlimit(psutil.RLIMIT_AS)[0])
    return float(min(limit for limit in limits if limit > 0))


def side_by_side(work: Callable[[_Item], _Answer], items: Sequence[_Item]) -> list[_Answer]:
    """A thread for each of a few items, for work that is done outside the interpreter's lock.

    The threads are daemons, so that Ctrl-C need not wait for them.
    """
    from multiprocessing.pool import ThreadPool

    with ThreadPool(min(len(items), available_cores())) as pool:
        return pool.map(work, items, chunksize=1)
