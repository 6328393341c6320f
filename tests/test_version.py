"""A result names the code that made it, and never some other code."""

import json
import shutil
import subprocess

import pytest
from helpers import ROOT, gearstress, needs, notch

from gearstress import __version__, _version, load_result, run, run_batch
from gearstress.report.html import report_page

DIGITS = "0123456789ab"
FROM_GIT = {"url": "file:///clone", "vcs_info": {"vcs": "git", "commit_id": DIGITS + "c" * 28}}


@pytest.fixture
def package_in(monkeypatch):
    """Has the package seem to lie in another folder, and gives its commit there."""

    def package_in(folder):
        folder.mkdir(parents=True, exist_ok=True)
        monkeypatch.setattr(_version, "_BESIDE_PACKAGE", folder)
        _version.commit.cache_clear()
        return _version.commit()

    yield package_in
    _version.commit.cache_clear()


def git(folder, *arguments):
    author = ["-c", "user.name=A", "-c", "user.email=a@example.org", "-c", "commit.gpgsign=false"]
    return subprocess.check_output(["git", *author, *arguments], cwd=folder, text=True)


def committed(folder):
    git(folder, "init", "-q")
    git(folder, "add", ".")
    git(folder, "commit", "-qm", "First", "--allow-empty")
    return git(folder, "rev-parse", "HEAD")[:12]


def project(folder):
    folder.mkdir(exist_ok=True)
    shutil.copy(ROOT / "pyproject.toml", folder)
    return folder


def installed(site, record):
    (info := site / f"gearstress-{__version__}.dist-info").mkdir(parents=True)
    (info / "direct_url.json").write_text(record)
    return site


@needs("git")
def test_a_checkout_is_marked_once_a_tracked_file_changes(tmp_path, package_in):
    head = committed(project(tmp_path))
    (tmp_path / "my_case.toml").touch()
    assert package_in(tmp_path / "src") == head
    with (tmp_path / "pyproject.toml").open("a") as file:
        file.write("# changed\n")
    assert package_in(tmp_path / "src") == f"{head}-modified"


@needs("git")
def test_a_linked_worktree_is_a_checkout(tmp_path, package_in):
    head = committed(project(tmp_path / "clone"))
    git(tmp_path / "clone", "worktree", "add", "-q", tmp_path / "linked")
    assert package_in(tmp_path / "linked/src") == head


@needs("git")
def test_another_repositorys_commit_is_never_taken(tmp_path, package_in):
    (tmp_path / "pyproject.toml").write_text('[project]\nname = "mine"\n')
    committed(tmp_path)
    assert package_in(tmp_path / ".venv/lib/site-packages") is None
    assert package_in(tmp_path / "src") is None
    assert package_in(project(tmp_path / "unpacked") / "src") is None


@needs("git")
def test_a_checkout_with_no_commit_or_no_git_has_none(tmp_path, package_in, monkeypatch):
    git(project(tmp_path), "init", "-q")
    assert package_in(tmp_path / "src") is None
    committed(tmp_path)
    assert package_in(tmp_path / "installed_here") is None
    monkeypatch.setenv("PATH", str(tmp_path))
    assert package_in(tmp_path / "src") is None


@pytest.mark.parametrize(
    ("record", "commit"),
    [
        (json.dumps(FROM_GIT), DIGITS),
        ('{"url": "file:///clone", "dir_info": {}}', None),
        ("{", None),
    ],
    ids=["git URL", "folder", "damaged"],
)
def test_an_install_has_the_commit_that_pip_recorded(tmp_path, package_in, record, commit):
    assert package_in(installed(tmp_path, record)) == commit


@pytest.mark.parametrize("commit", [DIGITS, None])
def test_the_command_the_result_and_the_pages_name_the_code(tmp_path, package_in, commit):
    package_in(installed(tmp_path / "site", json.dumps(FROM_GIT if commit else {})))
    named = f"gearstress {__version__}" + (f", commit {commit}" if commit else "")
    assert gearstress("--version").stdout == f"{named}\n"
    run(notch(), out=tmp_path / "one", pictures=False)
    assert load_result(tmp_path / "one").commit == commit
    (tmp_path / "t.csv").write_text("D,d,r\n30,20,0\n")
    run_batch(tmp_path / "t.csv", tmp_path / "many", jobs=1)
    for page in ("one/report.html", "many/summary.html"):
        assert f"Computed by {named}." in (tmp_path / page).read_text(encoding="utf-8")


def test_a_stored_result_does_not_gain_todays_commit(tmp_path, package_in):
    assert package_in(installed(tmp_path, json.dumps(FROM_GIT)))
    result = load_result(ROOT / "tests/stored/format1/shoulder.json")
    assert result.commit is None
    assert "Computed by gearstress 0.1.0." in report_page(result, "si", tmp_path, with_plots=False)
