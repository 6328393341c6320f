"""Progress on standard error: a bar on a terminal, and plain lines otherwise."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from gearstress.cli.options import tell
from gearstress.progress import listening

_SECONDS_BETWEEN_LINES = 5


@contextmanager
def showing_progress(noun: str) -> Iterator[Callable[[int, int], None]]:
    if not sys.stderr.isatty():
        last = -float("inf")

        def line(done: int, total: int) -> None:
            nonlocal last
            if done == total or time.monotonic() - last > _SECONDS_BETWEEN_LINES:
                last = time.monotonic()
                tell(f"{done} of {total} {noun} done")

        yield line
        return

    from rich import progress
    from rich.console import Console

    columns = progress.BarColumn(), progress.MofNCompleteColumn(), noun + ", time left"
    with progress.Progress(
        *columns, progress.TimeRemainingColumn(), console=Console(stderr=True), transient=True
    ) as bar:

        def advance(done: int, total: int) -> None:
            if not bar.task_ids:  # what an earlier run finished says nothing of the speed
                bar.add_task("", completed=done, total=total)
            bar.update(bar.task_ids[0], completed=done)

        yield advance


@contextmanager
def showing_steps() -> Iterator[None]:
    """What a long job announces: beside a spinner on a terminal, and as plain lines otherwise."""
    if not sys.stderr.isatty():
        with listening(tell):
            yield
        return

    from rich.console import Console

    from gearstress.report.terminal import plain

    with (
        Console(stderr=True).status("Working") as status,
        listening(lambda step: status.update(plain(step))),
    ):
        yield
