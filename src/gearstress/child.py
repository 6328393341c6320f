"""A Python process of our own that answers requests. Its crash or hang spares the caller."""

import atexit
import gc
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, NoReturn, cast

_ONE_THREAD = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
_SECONDS_TO_START = 120


class CannotStartError(ChildProcessError):
    """The process ended before it was ready."""


class Child:
    """Runs a module that calls `serve`, and runs it anew after any loss."""

    def __init__(self, module: str, title: str) -> None:
        self._module, self._title = module, title
        self._process: subprocess.Popen[bytes] | None = None
        self._errors: IO[bytes] | None = None
        self._is_ready = self._is_closed = False
        self._lock = threading.Lock()

    def start(self) -> "subprocess.Popen[bytes]":
        """Returns at once, so that the caller can work while the process loads."""
        with self._lock:
            if self._is_closed:
                raise ChildProcessError(f"The {self._title} was stopped.")
            if self._process is None or (self._is_ready and self._process.poll() is not None):
                self._discard()
                self._errors = tempfile.TemporaryFile()  # noqa: SIM115  (as long as the process)
                self._process = subprocess.Popen(
                    [sys.executable, "-P", "-m", self._module, str(os.getpid())],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=self._errors,
                    env=child_environment() | _ONE_THREAD,
                )
            return self._process

    def ask(self, request: object, seconds: float | None = None) -> Any:
        """Raises `ChildProcessError` if the process is lost, and `TimeoutError` if it is late."""
        process = self.start()
        if not self._is_ready:
            try:
                self._exchange(process, None, _SECONDS_TO_START)
            except OSError as error:
                raise CannotStartError(f"The {self._title} could not start. {error}") from None
            self._is_ready = True
        return self._exchange(process, request, seconds)

    def close(self) -> None:
        """Safe from any thread."""
        with self._lock:
            self._is_closed = True
            self._discard()

    def _exchange(
        self, process: "subprocess.Popen[bytes]", request: object, seconds: float | None
    ) -> Any:
        requests, replies = cast(IO[bytes], process.stdin), cast(IO[bytes], process.stdout)
        overdue = threading.Event()

        def stop() -> None:
            overdue.set()
            process.kill()

        timer = threading.Timer(seconds or 0, stop)
        timer.daemon = True
        if seconds:
            timer.start()
        try:
            if request is not None:
                pickle.dump(request, requests)
                requests.flush()
            return pickle.load(replies)
        except BaseException as error:  # after Ctrl-C too, its reply would answer the next request
            with suppress(subprocess.TimeoutExpired):  # one that is ending has the better status
                process.wait(2 if isinstance(error, EOFError) else 0)
            with self._lock:
                cause = self._cause(process.poll())
                self._discard()
            if not isinstance(error, OSError | EOFError | ValueError | pickle.UnpicklingError):
                raise
            if overdue.is_set():
                raise TimeoutError(f"Stopped at the time limit of {seconds:g} s.") from None
            raise ChildProcessError(cause) from None
        finally:
            timer.cancel()

    def _cause(self, status: int | None) -> str:
        if status is None or status == -9:
            return f"The {self._title} was killed, perhaps for want of memory."
        if status < 0:
            return f"The {self._title} crashed: {signal.strsignal(-status)}."
        said = ""
        if self._errors:
            self._errors.seek(max(self._errors.seek(0, os.SEEK_END) - 2000, 0))
            said = self._errors.read().decode(errors="replace").strip().rpartition("\n")[2]
        return f"The {self._title} ended with exit status {status}" + (f": {said}" if said else ".")

    def _discard(self) -> None:
        if process := self._process:
            process.kill()
            process.wait()
            for file in (process.stdin, process.stdout, self._errors):
                with suppress(OSError):
                    cast(IO[bytes], file).close()
        self._process, self._errors, self._is_ready = None, None, False


def child_environment() -> dict[str, str]:
    """In which another Python finds the packages that this one does."""
    path = [*filter(None, map(str, sys.path)), str(Path(__file__).parents[1])]
    return os.environ | {"PYTHONPATH": os.pathsep.join(path)}


def collect_rarely() -> None:
    """For a process that is ours alone. Searching the libraries' objects for garbage, again and
    again while they load and once more at the end, takes a fifth of a short run.
    """
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


def serve(load: Callable[[], Callable[..., object]]) -> NoReturn:
    """The child's side. `load` does the slow imports, and returns what answers a request.

    Only this thread reads the requests, and never during work: on Windows, a pending read of
    standard input stalls the loading of NumPy's and SciPy's libraries (NumPy's report 24290).
    """
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not mix with the replies
    collect_rarely()
    answer, reply = load(), None
    threading.Thread(target=_end_with_parent, args=(int(sys.argv[1]),), daemon=True).start()
    while True:
        try:
            pickle.dump(reply, replies)
            replies.flush()
            request = pickle.load(sys.stdin.buffer)
        except (EOFError, BrokenPipeError):
            os._exit(0)
        reply = answer(*request)


def _end_with_parent(pid: int) -> None:
    """Even in the middle of a solve."""
    time.sleep(0.5)  # the first request goes first
    import psutil

    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(pid)
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.5)
    os._exit(0)
