"""Real processes, really stopped."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time

import psutil
import pytest
from helpers import COMMAND, ROOT, gearstress, gearstress_process, pair, results_in

from gearstress import SolveError
from gearstress.batch import worker
from gearstress.batch.cluster import solve_chunk
from gearstress.batch.jobs import Job, product
from gearstress.cases import limits

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals"),
]
ROWS = 24
SWEEP = f"""kind = "shaft_notch"
large_diameter = 30
small_diameter = 20
radius = {{ from = 1, to = 3, count = {ROWS} }}
"""
BATCH = ["batch", "s.toml", "--jobs", "1"]
IMPATIENT = [
    sys.executable,
    "-c",
    "from unittest.mock import patch; from gearstress.cli.app import main\n"
    "with patch('gearstress.batch.cluster._SECONDS_FOR_A_WORKER', 2): main()",
]
"""The command, but it soon gives up waiting for a worker."""


def wait_for(condition):
    deadline = time.monotonic() + 90
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return value


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    folder = tmp_path_factory.mktemp("unbroken")
    (folder / "s.toml").write_text(SWEEP)
    assert gearstress(*BATCH, cwd=folder).returncode == 0
    return results_in(folder / "results")


@pytest.fixture
def start(tmp_path):
    """Starts a program in the test's folder, and ends it with the test."""
    (tmp_path / "s.toml").write_text(SWEEP)
    started = []

    def start(*command, **options):
        options = {"cwd": tmp_path, "stderr": subprocess.PIPE, "text": True} | options
        started.append(psutil.Popen(command, start_new_session=True, **options))
        return started[-1]

    yield start
    for process in started:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def under_way(start, folder, *options, command=COMMAND):
    batch, log = start(*command, *BATCH, *options), folder / "results/.journal.sqlite-wal"
    wait_for(lambda: log.exists() and log.stat().st_size > 40_000)
    return batch


def assert_carries_on(folder, unbroken):
    done = gearstress(*BATCH, cwd=folder)
    assert done.returncode == 0 and "kept from an earlier run" in done.stdout
    assert results_in(folder / "results") == unbroken


@pytest.mark.parametrize(
    ("name", "reason"), [("SIGKILL", "killed"), ("SIGSEGV", "crashed"), ("SIGSTOP", "time limit")]
)
def test_a_lost_solver_costs_one_row(start, tmp_path, unbroken, name, reason):
    batch = under_way(start, tmp_path, "--time-limit", "5")
    solver = batch.children()[0]
    solver.suspend()
    time.sleep(0.3)  # by now it has been handed a row
    solver.send_signal(getattr(signal, name))
    if name == "SIGSEGV":
        solver.resume()
    assert batch.wait() == 1
    (lost,) = (row for row in results_in(tmp_path / "results") if row["status"] != "ok")
    assert reason in lost["message"]
    assert_carries_on(tmp_path, unbroken)


@pytest.mark.parametrize("how", ["Ctrl-C", "kill -9"])
def test_a_stopped_batch_carries_on(start, tmp_path, unbroken, how):
    batch = under_way(start, tmp_path)
    solver = batch.children()[0]
    if how == "Ctrl-C":
        os.killpg(batch.pid, signal.SIGINT)
    else:
        batch.kill()
    assert "Traceback" not in batch.communicate()[1] and batch.returncode
    wait_for(lambda: not solver.is_running() or solver.status() == psutil.STATUS_ZOMBIE)
    assert_carries_on(tmp_path, unbroken)


def test_a_full_disk_is_named_and_loses_nothing(start, tmp_path, unbroken, monkeypatch):
    monkeypatch.delenv("COVERAGE_PROCESS_CONFIG", raising=False)  # its data would not fit either
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")  # Python would keep a .pyc that is cut short
    batch = start("sh", "-c", 'ulimit -f 128; exec "$@"', "sh", *COMMAND, *BATCH)
    message = batch.communicate()[1]
    assert batch.returncode == 1 and "free space" in message and "Traceback" not in message
    assert_carries_on(tmp_path, unbroken)


def test_two_batches_never_share_a_folder(start, tmp_path):
    under_way(start, tmp_path).suspend()
    assert "Another batch" in gearstress(*BATCH, cwd=tmp_path).stderr


def cluster(start, tmp_path, size):
    """Its address, its scheduler and its workers, once they have all joined."""
    from distributed import Client

    (elsewhere := tmp_path / "elsewhere").mkdir()
    dask, contact = [sys.executable, "-m", "dask"], elsewhere / "scheduler.json"
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    quiet = {"cwd": elsewhere, "stderr": subprocess.DEVNULL}
    scheduler = start(
        *dask, "scheduler", *local, "--port", "0", "--scheduler-file", contact, **quiet
    )
    address = json.loads(wait_for(lambda: contact.exists() and contact.read_text()))["address"]
    workers = [
        start(*dask, "worker", address, *local, "--nthreads", "1", "--no-nanny", **quiet)
        for _ in range(size)
    ]
    with Client(address, set_as_default=False) as client:
        client.wait_for_workers(size, timeout=90)
    return address, scheduler, workers


@pytest.mark.parametrize("lost", ["workers", "scheduler"])
def test_a_batch_stops_when_its_cluster_is_gone(start, tmp_path, unbroken, lost):
    address, scheduler, workers = cluster(start, tmp_path, 1)
    batch = under_way(start, tmp_path, "--scheduler", address, command=IMPATIENT)
    for process in workers if lost == "workers" else [scheduler]:
        process.kill()
    message = batch.communicate(timeout=120)[1]
    assert batch.returncode == 1 and "The cluster at" in message and "Traceback" not in message
    assert_carries_on(tmp_path, unbroken)


def test_a_cluster_gives_the_same_table_though_a_worker_dies(start, tmp_path, unbroken):
    address, _, workers = cluster(start, tmp_path, 2)
    batch = under_way(start, tmp_path, "--scheduler", address, "--fields")
    workers[0].kill()
    assert batch.wait() == 0
    rows = results_in(tmp_path / "results")
    assert all((tmp_path / "results" / row.pop("folder") / "bending.vtu").exists() for row in rows)
    assert rows == unbroken


def test_a_worker_with_other_libraries_is_not_trusted():
    with pytest.raises(SolveError, match=r"numpy [\d.]+ in place of 1\.0"):
        solve_chunk([], 1, product() | {"numpy": "1.0"})


def test_a_solver_that_cannot_start_says_why(tmp_path):
    (tmp_path / "s.toml").write_text(SWEEP)
    (tmp_path / "threadpoolctl.py").write_text("raise ImportError('DLL load failed')")
    done = gearstress_process(*BATCH, cwd=tmp_path, first_on_path=tmp_path)
    assert done.returncode == 1 and "could not start" in done.stderr
    assert "ImportError: DLL load failed" in results_in(tmp_path / "results")[-1]["message"]


def test_too_little_memory_is_not_remembered_as_the_rows_fault(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "available_memory", lambda: 1e6)
    outcome = worker.solve(Job("", pair(model="3d")), tmp_path)
    assert "memory" in outcome.record["message"] and not outcome.lasting
    assert worker.solve(Job("", pair(module=-1)), tmp_path).lasting


def test_a_changed_data_file_is_another_product(tmp_path):
    changing = shutil.ignore_patterns("__pycache__")  # other tests write there meanwhile
    shutil.copytree(ROOT / "src/gearstress", tmp_path / "gearstress", ignore=changing)
    command = [sys.executable, "-c", "from gearstress.batch.jobs import product; print(product())"]
    before = subprocess.check_output(command, cwd=tmp_path)
    assert subprocess.check_output(command, cwd=tmp_path) == before
    (table,) = tmp_path.rglob("deep_groove.toml")
    table.write_text(table.read_text().replace("19.5", "9.75"))
    assert subprocess.check_output(command, cwd=tmp_path) != before
