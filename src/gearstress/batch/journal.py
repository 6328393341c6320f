"""The finished rows of a batch, kept on disk so that it can carry on after any stop."""

import json
import sqlite3
import zlib
from collections.abc import Collection, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from gearstress.batch.jobs import Job, JobReply
from gearstress.errors import OutputError
from gearstress.formats import publishing
from gearstress.formats.atomic import writing_to
from gearstress.report.batch.records import OUTPUT_FILES

JOURNAL_FILE = ".journal.sqlite"
_SET_UP = """
    pragma locking_mode = exclusive;
    pragma journal_mode = wal;
    pragma synchronous = normal;
"""
_CREATE = """
    begin;
    create table if not exists rows (key text primary key, lasting int, files text, record blob);
    pragma user_version = 1;
    commit;
"""


class Journal:
    def __init__(self, database: sqlite3.Connection, folder: Path, notes: list[str]) -> None:
        self.notes = notes
        """A note for each file that was moved out of the way to open the journal."""
        self._database, self._folder = database, folder

    def keep_only(self, wanted: Collection[str]) -> set[str]:
        """Forget every other row, with its files. Returns the keys that need no solving."""
        finished = set()
        for key, lasting, listed in self._run("select key, lasting, files from rows").fetchall():
            files = [self._folder / name for name in json.loads(listed) if ".." not in name]
            if key in wanted and lasting and all(file.exists() for file in files):
                finished.add(key)
                continue
            for folder in {file.parent for file in files}:
                publishing.withdraw(folder, "run", (file.name for file in files))
            self._run("delete from rows where key = ?", key)
        return finished

    def add(self, job: Job, reply: JobReply) -> tuple[str, ...]:
        """Store a row and its files. Returns a note for each file that was moved out of the way."""

        def write(draft: Path) -> None:
            for name, data in reply.files.items():
                (draft / Path(name).name).write_bytes(data)

        files = [f"{job.folder}/{Path(name).name}" for name in reply.files]
        notes = publishing.publish(self._folder / job.folder, "run", write) if files else ()
        record = zlib.compress(json.dumps(reply.record).encode())
        values = job.key, reply.lasting, json.dumps(files), record
        self._run("replace into rows values (?, ?, ?, ?)", *values)
        return notes

    def record(self, key: str) -> dict[str, Any]:
        (packed,) = self._run("select record from rows where key = ?", key).fetchone()
        return dict(json.loads(zlib.decompress(packed)))

    def _run(self, statement: str, *values: object) -> sqlite3.Cursor:
        return self._database.execute(statement, values)


@contextmanager
def open_journal(folder: Path) -> Iterator[Journal]:
    """Open a folder's journal and lock it, so that two batches never write into one folder."""
    path = folder / JOURNAL_FILE
    with writing_to(folder):
        folder.mkdir(parents=True, exist_ok=True)
    try:
        notes = [publishing.move_aside(path)] if _is_foreign(path) else []
        with closing(sqlite3.connect(path, timeout=0.5, isolation_level=None)) as database:
            database.executescript(_SET_UP)
            _adopt_unlisted_outputs(database, folder)
            database.executescript(_CREATE)
            yield Journal(database, folder, notes)
    except sqlite3.OperationalError as error:
        if "locked" in str(error):
            raise OutputError(f"Another batch is writing to {folder}. Use another --out.") from None
        raise OutputError(
            f"{path}: cannot be written: {error}. Check the free space and permissions; "
            "the same command then carries on."
        ) from None
    except (sqlite3.DatabaseError, zlib.error):
        raise OutputError(f"{path} is damaged. Delete it, and run the batch again.") from None


def _is_foreign(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as file:
        return file.read(16) not in (b"", b"SQLite format 3\0")
    return False


def _adopt_unlisted_outputs(database: sqlite3.Connection, folder: Path) -> None:
    """A journal of version 0 has no list of outputs. Take them as ours if we wrote the summary."""
    (version,) = database.execute("pragma user_version").fetchone()
    if version == 0 and database.execute("select * from sqlite_master").fetchall():
        with suppress(OSError):
            if b"Computed by gearstress" in (folder / OUTPUT_FILES[2]).read_bytes():
                publishing.adopt(folder, "batch", OUTPUT_FILES)
