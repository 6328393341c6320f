"""The process that solves for the page."""

from collections.abc import Callable
from pathlib import Path

from gearstress.child import serve


def _load() -> Callable[..., object]:
    from gearstress.fem.mesher import warm_up

    warm_up()
    from gearstress.app import jobs
    from gearstress.errors import GearstressError, OutputError
    from gearstress.progress import listening

    def answer(progress_file: Path, job: str, arguments: tuple[object, ...]) -> object:
        def tell(step: str) -> None:
            progress_file.write_text(step, encoding="utf-8", errors="replace")

        try:
            with listening(tell):
                return getattr(jobs, job)(*arguments)
        except GearstressError as error:
            return error
        except OSError as error:
            return OutputError(f"A temporary file could not be written: {error.strerror}.")

    return answer


if __name__ == "__main__":
    serve(_load)
