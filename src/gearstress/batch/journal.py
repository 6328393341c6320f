"""The finished rows of a batch, kept on disk so that it can carry on after any stop."""

import json
import sqlite3
import zlib
from collections.abc import Collection, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from gearstress.batch.jobs import Job, Outcome
from gearstress.errors import OutputError
from gearstress.report.atomic import replacing, writing_to

JOURNAL_FILE = ".journal.sqlite"
_SET_UP = """
    pragma locking_mode = exclusive;
    pragma journal_mode = wal;
    pragma synchronous = normal;
    create table if not exists rows (key text primary key, lasting int, files text, record blob);
"""


class Journal:
    def __init__(self, database: sqlite3.Connection, folder: Path) -> None:
        self._database, self._folder = database, folder

    def keep_only(self, wanted: Collection[str]) -> set[str]:
        """Forget every other row, with its files. Returns the keys that need no solving."""
        finished = set()
        for key, lasting, listed in self._run("select key, lasting, files from rows").fetchall():
            files = [self._folder / name for name in json.loads(listed) if ".." not in name]
            if key in wanted and lasting and all(file.exists() for file in files):
                finished.add(key)
                continue
            for file in files:
                with suppress(OSError):
                    file.unlink()
                    file.parent.rmdir()
            self._run("delete from rows where key = ?", key)
        return finished

    def add(self, job: Job, outcome: Outcome) -> None:
        files = {f"{job.folder}/{Path(name).name}": data for name, data in outcome.files.items()}
        for name, data in files.items():
            with replacing(self._folder / name) as draft:
                draft.write_bytes(data)
        record = zlib.compress(json.dumps(outcome.record).encode())
        values = job.key, outcome.lasting, json.dumps(list(files)), record
        self._run("replace into rows values (?, ?, ?, ?)", *values)

    def record(self, key: str) -> dict[str, Any]:
        (packed,) = self._run("select record from rows where key = ?", key).fetchone()
        return dict(json.loads(zlib.decompress(packed)))

    def _run(self, statement: str, *values: object) -> sqlite3.Cursor:
        return self._database.execute(statement, values)


@contextmanager
def open_journal(folder: Path) -> Iterator[Journal]:
    """It is locked while open, so two batches never write into one folder."""
    path = folder / JOURNAL_FILE
    with writing_to(folder):
        folder.mkdir(parents=True, exist_ok=True)
    try:
        with closing(_connect(path)) as database:
            yield Journal(database, folder)
    except sqlite3.OperationalError as error:
        if "locked" in str(error):
            raise OutputError(f"Another batch is writing to {folder}. Use another --out.") from None
        raise OutputError(
            f"{path}: cannot be written: {error}. Check the free space and permissions; "
            "the same command then carries on."
        ) from None
    except (sqlite3.DatabaseError, zlib.error):
        raise OutputError(f"{path} is damaged. Delete it, and run the batch again.") from None


def _connect(path: Path, may_start_afresh: bool = True) -> sqlite3.Connection:
    database = sqlite3.connect(path, timeout=0.5, isolation_level=None)
    try:
        database.executescript(_SET_UP)
    except sqlite3.DatabaseError as error:
        database.close()
        if isinstance(error, sqlite3.OperationalError) or not may_start_afresh:
            raise
        path.unlink()
        return _connect(path, may_start_afresh=False)
    return database
