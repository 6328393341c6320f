"""From rows to jobs, grouped so that each shape is solved as few times as may be."""

import hashlib
import json
import math
import re
from collections.abc import Hashable, Iterable
from typing import Any

from gearstress.batch.jobs import Files, Job, product
from gearstress.cases.keys import nest
from gearstress.cases.parsing import parse_case, resolve
from gearstress.errors import InputError
from gearstress.formats.case_file import with_catalogue
from gearstress.formats.tables.rows import CaseTable, Row
from gearstress.report.batch.records import refusal_of

_LONGEST_CHUNK = 250
"""Rows of one shape take milliseconds each. Beyond this many, a second process pays."""


def job_for(table: CaseTable, row: Row, number: int, files: Files) -> Job | dict[str, Any]:
    """The row's job or, if the row cannot be read, the record of what is wrong with it."""
    if row.problem:
        return {"message": row.problem}
    try:
        case = dict(with_catalogue(nest({**table.shared, **row.keys}), table.source.parent))
    except InputError as error:
        return refusal_of(error)
    folder = ""
    if files != "none":
        case["name"] = row.name
        slug = re.sub(r"[^A-Za-z0-9]+", "-", row.name)[:40].strip("-")
        folder = f"rows/{number:05d}-{slug}".rstrip("-")
    identity = json.dumps([product(), case, files, folder], sort_keys=True, default=str)
    return Job(hashlib.sha256(identity.encode()).hexdigest(), case, files, folder)


def in_chunks(jobs: Iterable[Job]) -> list[list[Job]]:
    by_shape: dict[Hashable, list[Job]] = {}
    for job in jobs:
        by_shape.setdefault(_shape(job), []).append(job)
    chunks = []
    for group in by_shape.values():
        parts = math.ceil(len(group) / (_LONGEST_CHUNK if group[0].files == "none" else 1))
        chunks += [group[part::parts] for part in range(parts)]
    return chunks


def _shape(job: Job) -> Hashable:
    try:
        return hash(resolve(parse_case(job.case)).shape)
    except Exception:  # the solver meets the same fault, and reports it for this row
        return None
