"""A handle on one solver process. A crash or a hang costs the job in hand and nothing else."""

import tempfile
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from gearstress.batch.jobs import Job, JobReply, mishap
from gearstress.child import CannotStartError, Child

_TRIES_TO_START = 3


class Solver:
    def __init__(self) -> None:
        self._child = Child("gearstress.batch.worker", "solver process")
        self._failed_starts: list[str] = []

    def solve(self, job: Job, time_limit: float) -> JobReply:
        if len(self._failed_starts) >= _TRIES_TO_START:
            return mishap(self._failed_starts[-1])
        try:
            reply = self._solve(job, time_limit)
        except CannotStartError as error:
            self._failed_starts.append(str(error))
            return mishap(str(error))
        except TimeoutError as error:
            return mishap(f"{error} Raise --time-limit.")
        except OSError as error:
            return mishap(f"{error} Run the batch again to retry.")
        self._failed_starts.clear()
        return reply

    def close(self) -> None:
        """Stop the process. Any thread may call this."""
        self._child.close()

    def _solve(self, job: Job, time_limit: float) -> JobReply:
        with ExitStack() as cleanup:
            scratch = Path()
            if job.files != "none":
                folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
                scratch = Path(cleanup.enter_context(folder))
            reply: JobReply = self._child.ask((job, scratch), time_limit)
            if job.files == "none":
                return reply
            return replace(reply, files={f.name: f.read_bytes() for f in scratch.glob("[!.]*")})
