"""A handle on one solver process. A crash or a hang costs the job in hand and nothing else."""

import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
from contextlib import ExitStack, suppress
from dataclasses import replace
from pathlib import Path
from typing import IO, Any, cast

from gearstress.batch.jobs import Job, Outcome, mishap

_ONE_THREAD = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
_SECONDS_TO_START = 120


class Solver:
    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._closed = False
        self._lock = threading.Lock()

    def solve(self, job: Job, time_limit: float) -> Outcome:
        with ExitStack() as cleanup:
            try:
                scratch = Path()
                if job.files != "none":
                    folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
                    scratch = Path(cleanup.enter_context(folder))
                outcome: Outcome = self._exchange(self.start(), (job, scratch), time_limit)
                if job.files == "none":
                    return outcome
                return replace(outcome, files={f.name: f.read_bytes() for f in scratch.iterdir()})
            except OSError as error:
                return mishap(str(error))

    def start(self) -> "subprocess.Popen[bytes]":
        with self._lock:
            if self._closed:
                raise ChildProcessError("The batch was stopped.")
            if self._process and self._process.poll() is None:
                return self._process
            self._discard()
            process = self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "gearstress.batch.worker"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | _ONE_THREAD,
            )
        self._exchange(process, None, _SECONDS_TO_START)
        return process

    def close(self) -> None:
        """Safe from any thread."""
        with self._lock:
            self._closed = True
            self._discard()

    def _discard(self) -> None:
        if process := self._process:
            process.kill()
            process.wait()
            for pipe in (process.stdin, process.stdout):
                with suppress(OSError):
                    cast(IO[bytes], pipe).close()
        self._process = None

    @staticmethod
    def _exchange(process: "subprocess.Popen[bytes]", request: object, seconds: float) -> Any:
        requests, replies = cast(IO[bytes], process.stdin), cast(IO[bytes], process.stdout)
        overdue = threading.Event()

        def stop() -> None:
            overdue.set()
            process.kill()

        timer = threading.Timer(seconds, stop)
        timer.daemon = True
        timer.start()
        try:
            if request:
                pickle.dump(request, requests)
                requests.flush()
            return pickle.load(replies)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            process.kill()
            status = process.wait()
            if overdue.is_set():
                raise ChildProcessError(
                    f"Stopped at the time limit of {seconds:g} s. Raise --time-limit."
                ) from None
            raise ChildProcessError(f"{_cause(status)} Run the batch again to retry.") from None
        finally:
            timer.cancel()


def _cause(status: int) -> str:
    if status >= 0:
        return f"The solver process crashed, with exit status {status}."
    if status == -9:
        return "The solver process was killed, perhaps for want of memory."
    return f"The solver process crashed: {signal.strsignal(-status)}."
