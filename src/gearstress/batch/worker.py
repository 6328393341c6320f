"""The solver process: jobs arrive on standard input, and outcomes leave on standard output."""

import os
import pickle
import queue
import signal
import sys
import threading
from pathlib import Path
from typing import BinaryIO

from gearstress.batch.jobs import Job, Outcome, mishap
from gearstress.errors import GearstressError, InputError


def solve(job: Job, scratch: Path) -> Outcome:
    from gearstress.cases.kinds import analyse, parse_case
    from gearstress.report.batch.records import record_of

    try:
        analysis = analyse(parse_case(job.case))
        record = record_of(analysis.result)
        if job.files == "none":
            return Outcome(record)
        from gearstress.report.folder import save

        problem = save(analysis, scratch, job.files == "pictures", "si")
    except InputError as error:
        return Outcome({"message": str(error)})
    except GearstressError as error:
        return mishap(str(error))
    except Exception as error:  # one row's surprise must not end the batch
        return mishap(f"The solver failed: {type(error).__name__}: {error}")
    record["warnings"] += [problem] if problem else []
    return Outcome(record, lasting=not problem)


def _listen(jobs: "queue.SimpleQueue[tuple[Job, Path]]", channel: BinaryIO) -> None:
    """Ends the process when its parent goes, even in the middle of a solve."""
    try:
        while True:
            jobs.put(pickle.load(channel))
    finally:
        os._exit(0)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not mix with the replies
    jobs: queue.SimpleQueue[tuple[Job, Path]] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(jobs, sys.stdin.buffer), daemon=True).start()
    import gearstress.cases.gear_pair.analysis  # noqa: F401  (not on the first row's clock)

    reply: Outcome | None = None
    while True:
        pickle.dump(reply, replies)
        replies.flush()
        reply = solve(*jobs.get())


if __name__ == "__main__":
    main()
