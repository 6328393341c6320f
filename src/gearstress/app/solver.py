"""The page's side of a solver process, which may crash or be cancelled at any time."""

import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

from gearstress.batch.run import DEFAULT_TIME_LIMIT
from gearstress.child import Child
from gearstress.errors import GearstressError, SolveError


class CancelledError(GearstressError):
    pass


class Solver:
    """Does one job of `app.worker` at a time."""

    def __init__(self, progress_file: Path) -> None:
        self._progress_file, self._turn = progress_file, threading.Lock()
        self._child = self._new_child()

    def ask(self, job: str, *arguments: object, seconds: float | None = DEFAULT_TIME_LIMIT) -> Any:
        with self._turn:
            child = self._child
            try:
                reply = child.ask((self._progress_file, job, arguments), seconds)
            except OSError as error:
                if child is not self._child:
                    raise CancelledError("Cancelled.") from None
                raise SolveError(
                    f"{error} Nothing is lost: change an input, or try again."
                ) from None
            finally:
                self._progress_file.unlink(missing_ok=True)
        if isinstance(reply, GearstressError):
            raise reply
        return reply

    def progress(self) -> str:
        with suppress(OSError):
            return self._progress_file.read_text(encoding="utf-8", errors="replace")
        return ""

    def warm_up(self) -> None:
        self._child.start()

    def cancel(self) -> None:
        if self._turn.locked():
            running, self._child = self._child, self._new_child()
            running.close()
            self.warm_up()

    def close(self) -> None:
        self._child.close()

    @staticmethod
    def _new_child() -> Child:
        return Child("gearstress.app.worker", "solver")
