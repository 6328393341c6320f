"""Put a set of files into a folder: all of them or none, and at the cost of no one else's.

A hidden list in the folder records the digest of each file written. Only a file that still has its
recorded digest is ours to replace or remove.
"""

import hashlib
import json
import os
import shutil
import tempfile
import time
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Literal

from gearstress.formats.atomic import write_text, writing_to

Command = Literal["run", "batch", "validate", "optimise"]
"""Each command has its own list, so that they can share a folder."""
_DRAFTS = ".gearstress-draft-"
_SECONDS_UNTIL_ABANDONED = 86_400


def publish(
    folder: Path, command: Command, write: Callable[[Path], object], unlisted: Iterable[str] = ()
) -> tuple[str, ...]:
    """`write` fills an empty folder, whose files then take the place of the command's last ones.

    `unlisted` names our files in a folder that has no list. Returns a note for each file that was
    moved out of the way.
    """
    with writing_to(folder):
        folder.mkdir(parents=True, exist_ok=True)
        _remove_abandoned_drafts(folder)
        drafts = Path(tempfile.mkdtemp(prefix=_DRAFTS, dir=folder))
        try:
            new, old = drafts / "new", drafts / "old"
            new.mkdir()
            old.mkdir()
            write(new)
            names = sorted(file.name for file in new.glob("[!.]*"))
            record = _list_of(new, command)
            record.write_text(json.dumps({name: _digest(new / name) for name in names}), "utf-8")
            for file in new.iterdir():
                with file.open("rb+") as opened:
                    os.fsync(opened.fileno())
            ours = _ours(folder, command, unlisted)
            aside = {
                name: _free_name(folder / name)
                for name in names
                if name not in ours and os.path.lexists(folder / name)
            }
            # The old all leave before the new come, so not even a kill leaves them mixed. Until the
            # list changes it accounts for the old, and from then on for the new.
            moves = [(folder / name, old / name) for name in ours]
            moves += [(folder / name, place) for name, place in aside.items()]
            if os.path.lexists(folder / record.name):
                moves.append((folder / record.name, old / record.name))
            _move_all(moves + [(new / name, folder / name) for name in (record.name, *names)])
        finally:
            shutil.rmtree(drafts, ignore_errors=True)
    return tuple(_note(folder / name, place) for name, place in aside.items())


def withdraw(folder: Path, command: Command, unlisted: Iterable[str] = ()) -> None:
    """Remove our files, and the folder too if that empties it."""
    with suppress(OSError):
        for name in _ours(folder, command, unlisted):
            (folder / name).unlink()
        _list_of(folder, command).unlink(missing_ok=True)
        folder.rmdir()


def adopt(folder: Path, command: Command, names: Collection[str]) -> None:
    """Record files that we wrote without a list."""
    if not (record := _list_of(folder, command)).exists():
        write_text(record, json.dumps({name: _digest(folder / name) for name in names}))


def move_aside(path: Path) -> str:
    with writing_to(path):
        return _note(path, path.rename(_free_name(path)))


def _list_of(folder: Path, command: Command) -> Path:
    return folder / f".gearstress-{command}.json"


def _ours(folder: Path, command: Command, unlisted: Iterable[str]) -> list[str]:
    recorded: Mapping[str, str | None] = {}
    if (record := _list_of(folder, command)).exists():
        with suppress(ValueError, TypeError, RecursionError):
            recorded = dict(json.loads(record.read_bytes()))
    else:
        recorded = {name: _digest(folder / name) for name in unlisted}
    present = {file.name for file in folder.iterdir()}
    listed = {name: digest for name, digest in recorded.items() if digest and name in present}
    return [name for name, digest in listed.items() if digest == _digest(folder / name)]


def _digest(path: Path) -> str | None:
    """A file's SHA-256, or None for anything but a plain file that can be read."""
    with suppress(OSError):
        if path.is_file() and not path.is_symlink():
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return None


def _free_name(path: Path) -> Path:
    names = (path.with_name(f"{path.stem}.kept-{number}{path.suffix}") for number in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _note(path: Path, place: Path) -> str:
    return f"{path} was in the way, and is not as gearstress wrote it. It is kept as {place.name}."


def _move_all(moves: Iterable[tuple[Path, Path]]) -> None:
    begun = []
    try:
        for source, target in moves:
            begun.append((source, target))
            with writing_to(min(source, target, key=lambda path: len(path.parts))):
                source.replace(target)
    except BaseException:
        for source, target in reversed(begun):
            if not os.path.lexists(source):
                with suppress(OSError):
                    target.replace(source)
        raise


def _remove_abandoned_drafts(folder: Path) -> None:
    """Remove the drafts of runs that were killed."""
    for drafts in folder.glob(f"{_DRAFTS}*"):
        with suppress(OSError):
            if time.time() - drafts.stat().st_mtime > _SECONDS_UNTIL_ABANDONED:
                shutil.rmtree(drafts)
