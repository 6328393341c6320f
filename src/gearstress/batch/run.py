"""A whole batch: plan, solve what the journal lacks, and write the tables."""

from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gearstress.batch.jobs import Files, Job
from gearstress.batch.journal import open_journal
from gearstress.batch.plan import in_chunks, job_for
from gearstress.batch.pool import solve_locally
from gearstress.errors import InputError
from gearstress.formats.tables.rows import CaseTable
from gearstress.machine import available_cores
from gearstress.report.batch.records import OUTPUT_FILES, Solved

DEFAULT_TIME_LIMIT = 600.0
MOST_JOBS = 512
Progress = Callable[[int, int], None]
"""Called with the number of rows done, and the number in all."""


@dataclass(frozen=True)
class Settings:
    jobs: int | None = None
    scheduler: str | None = None
    time_limit: float = DEFAULT_TIME_LIMIT
    files: Files = "none"
    plots: bool = True

    def __post_init__(self) -> None:
        if self.jobs is not None and not 1 <= self.jobs <= MOST_JOBS:
            raise InputError(f"is {self.jobs}. Give a number from 1 to {MOST_JOBS}.", "--jobs")
        if not 0 < self.time_limit <= 1e6:
            raise InputError("must be seconds, over 0 and at most a million.", "--time-limit")


@dataclass(frozen=True)
class BatchResult:
    """What became of a batch. The numbers are in the file `table`."""

    table: Path
    rows: int
    reused: int
    """Rows that an earlier run had finished."""
    failing: int
    """Rows that were solved, and miss a requirement."""
    errors: tuple[str, ...]
    """The message of each row that could not be solved."""
    notes: tuple[str, ...]
    """What was assumed in reading the input, and which files were moved out of the way."""
    passing: int = 0
    unrated: int = 0
    """Rows that miss no requirement, but have a part that lacks the data to be rated."""

    def to_pandas(self) -> Any:
        """The file `table`, as a `pandas.DataFrame`."""
        from gearstress.report.batch.frame import read_frame

        return read_frame(self.table)

    def _repr_html_(self) -> str:
        """What a notebook shows."""
        return str(self.to_pandas()._repr_html_())


def run_table(
    table: CaseTable, out: Path, settings: Settings, progress: Progress = lambda *_: None
) -> BatchResult:
    if any((out / name).exists() and (out / name).samefile(table.source) for name in OUTPUT_FILES):
        raise InputError(
            f"the results would overwrite {table.source}. Use another folder.", "--out"
        )
    planned = [job_for(table, row, n, settings.files) for n, row in enumerate(table.rows, 1)]
    jobs = {job.key: job for job in planned if isinstance(job, Job)}
    with open_journal(out) as journal:
        finished, notes = journal.keep_only(jobs), [*table.notes, *journal.notes]
        progress(len(finished), len(jobs))
        chunks = in_chunks(job for key, job in jobs.items() if key not in finished)
        if settings.scheduler and chunks:
            from gearstress.batch.cluster import solve_on_cluster

            replies = solve_on_cluster(chunks, settings.scheduler, settings.time_limit)
        else:
            replies = solve_locally(chunks, settings.jobs or available_cores(), settings.time_limit)
        with closing(replies):
            for done, (job, reply) in enumerate(replies, len(finished) + 1):
                notes += journal.add(job, reply)
                progress(done, len(jobs))

        def solved() -> Iterator[Solved]:
            for row, job in zip(table.rows, planned, strict=True):
                if isinstance(job, Job):
                    yield Solved(table, row, job.folder, **journal.record(job.key))
                else:
                    yield Solved(table, row, **job)

        from gearstress.report.batch.outputs import save

        saved = save(table, solved, out, settings.plots)
    reused = sum(isinstance(job, Job) and job.key in finished for job in planned)
    return BatchResult(
        table=out / OUTPUT_FILES[0],
        rows=len(planned),
        reused=reused,
        failing=saved.verdicts["fails"],
        errors=saved.errors,
        notes=(*notes, *saved.notes),
        passing=saved.verdicts["passes"],
        unrated=saved.verdicts["not rated"],
    )
