"""The solver process."""

from collections.abc import Callable
from pathlib import Path

from gearstress.batch.jobs import Job, JobReply, mishap
from gearstress.child import serve
from gearstress.errors import GearstressError, InputError, TooLargeError
from gearstress.kinds import KINDS


def solve(job: Job, scratch: Path) -> JobReply:
    from gearstress.cases.parsing import parse_case
    from gearstress.pipeline import analyse
    from gearstress.report.batch.records import record_of, refusal_of

    try:
        analysis = analyse(parse_case(job.case))
        record = record_of(analysis.result)
        if job.files == "none":
            return JobReply(record)
        from gearstress.report.folder import write_files

        problem = write_files(analysis, scratch, job.files == "pictures", "si", turnable=False)
    except InputError as error:
        return JobReply(refusal_of(error), lasting=not isinstance(error, TooLargeError))
    except GearstressError as error:
        return mishap(str(error))
    except Exception as error:  # one row's surprise must not end the batch
        return mishap(f"The solver failed: {type(error).__name__}: {error}")
    record["warnings"] += [problem] if problem else []
    return JobReply(record, lasting=not problem)


def _load() -> Callable[[Job, Path], JobReply]:
    from gearstress.fem.mesher import mesh_in_this_process

    # This imports the gearbox's recipe, and with it most others, before the first row is timed.
    assert KINDS["gearbox"].analyse
    mesh_in_this_process()
    return solve


if __name__ == "__main__":
    serve(_load)
