"""What the benchmarks share."""

import time
from collections.abc import Callable
from typing import TypeVar

Value = TypeVar("Value")


def timed(work: Callable[[], Value], repeats: int = 7) -> tuple[float, Value]:
    """The quickest time after one run to warm up, and the work's value."""
    value, seconds = work(), []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - start)
    return min(seconds), value


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
