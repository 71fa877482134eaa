"""Kills, overlapping builds and disks that refuse. Each runs in a fork, which starts with its imports done."""

import errno
import itertools
import multiprocessing
import os
import shutil
import signal
import sys
import threading
import zipfile
from pathlib import Path

import pytest

import small_building as small
from calcbook.storage.files import remove
from calcbook.workflow.build import attempt, build

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="forks a process that has loaded Pango")


def start(folder, at_change=None):
    """Build in another process, calling `at_change` with a count before each file is written, renamed or deleted."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    count = itertools.count()

    def audit(event, arguments):
        writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
        if (writes or event in ("os.rename", "os.remove")) and str(folder) in str(arguments[0]) and at_change:
            at_change(next(count), event)

    def child():
        sys.addaudithook(audit)
        sender.send((attempt([folder], cores=1)[0], next(count)))

    process = context.Process(target=child)
    process.start()
    sender.close()
    return process, receiver


def finish(process, receiver):
    """The outcome and the number of changes to files, or None if it died."""
    try:
        return receiver.recv()
    except EOFError:
        return None
    finally:
        process.join()


@pytest.fixture(scope="module")
def edited(first_book, tmp_path_factory):
    """A built project with an edit still to build; the right outputs; and how many file changes the build makes."""
    folder = shutil.copytree(first_book, tmp_path_factory.mktemp("edited") / "waiting")
    small.edit(folder / "members.csv", ",20,", ",30,")
    done = shutil.copytree(folder, folder.with_name("done"))
    _, changes = finish(*start(done, lambda count, event: None))
    return folder, small.outputs(done), changes


def kill_at(moment):
    return lambda count, event: count == moment and os.kill(os.getpid(), signal.SIGKILL)


@pytest.mark.parametrize("share", [0.05, 0.3, 0.5, 0.7, 0.85, 0.95])
def test_after_kill_9_a_plain_rerun_gives_the_right_book(edited, first_book, tmp_path, share):
    waiting, right, changes = edited
    folder = shutil.copytree(waiting, tmp_path / "project")
    assert finish(*start(folder, kill_at(int(share * changes)))) is None
    left = small.outputs(folder).items()
    assert left <= right.items() or left <= small.outputs(first_book).items()
    assert share < 0.1 or left <= right.items()
    build([folder], cores=1)
    assert small.outputs(folder) == right


@pytest.mark.parametrize("share", [0.1, 0.4, 0.6, 0.85])
def test_a_full_disk_is_named_and_leaves_no_outputs(edited, tmp_path, share):
    waiting, right, changes = edited
    folder = shutil.copytree(waiting, tmp_path / "project")

    def fill_up(count, event):
        if count >= share * changes and event == "open":
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    built, _ = finish(*start(folder, fill_up))
    assert built.errors
    assert all("Free some disk space" in error for error in built.errors)
    assert small.outputs(folder) == {}
    build([folder], cores=1)
    assert small.outputs(folder) == right


@pytest.mark.parametrize("share", [0.3, 0.9])
def test_a_cache_deleted_during_a_build_gives_the_right_outputs_or_none(edited, tmp_path, share):
    waiting, right, changes = edited
    folder = shutil.copytree(waiting, tmp_path / "project")
    moment = int(share * changes)
    built, _ = finish(*start(folder, lambda count, event: count == moment and remove(folder / "build" / ".cache")))
    assert small.outputs(folder) == ({} if built.errors else right)
    build([folder], cores=1)
    assert small.outputs(folder) == right


def test_of_two_builds_at_once_one_waits_and_finds_nothing_to_do(edited, tmp_path):
    waiting, right, _ = edited
    folder = shutil.copytree(waiting, tmp_path / "project")
    both = [start(folder), start(folder)]
    outcomes = [finish(*each)[0] for each in both]
    assert [built.errors for built in outcomes] == [(), ()]
    assert sorted(bool(built.ran) for built in outcomes) == [False, True]
    assert small.outputs(folder) == right


@pytest.mark.parametrize("refusal", [errno.EROFS, errno.EACCES])
def test_a_project_that_is_up_to_date_is_archived_from_a_read_only_drive(book, tmp_path, refusal):
    """Permissions do not bind the administrator, so every change under the folder is made to fail."""

    def refuse(event, arguments):
        writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR | os.O_CREAT)
        changes = event in ("os.rename", "os.remove", "os.mkdir", "os.rmdir", "os.utime", "os.chmod")
        if (writes or changes) and str(book) in str(arguments[0]):
            raise OSError(refusal, os.strerror(refusal), str(arguments[0]))

    def archive(name):
        sys.addaudithook(refuse)
        sys.exit(small.calcbook("archive", book, "-o", tmp_path / name).exit_code)

    def exit_status(name):
        process = multiprocessing.get_context("fork").Process(target=archive, args=(name,))
        process.start()
        process.join()
        return process.exitcode

    assert exit_status("current.zip") == 0
    with zipfile.ZipFile(tmp_path / "current.zip") as archived:
        assert archived.read("calcbook.pdf") == small.outputs(book)["calcbook.pdf"]
    small.edit(book / "members.csv", ",20,", ",30,")
    assert exit_status("stale.zip") == 1
    assert not (tmp_path / "stale.zip").exists()


def test_no_path_that_a_build_writes_is_much_longer_than_the_projects(tmp_path):
    """Windows allows 260 characters. Snakemake's own marks, which it names after the outputs, must not grow either."""
    folder = small.write(tmp_path / ("Job 2041 - Harbor Street, structural calculations" * 3), *small.SMALLEST)
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def child():
        paths = set()

        def audit(event, arguments):
            writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
            if writes or event in ("os.rename", "os.mkdir"):
                named = arguments[: 2 if event == "os.rename" else 1]
                paths.update(str(Path(each).absolute()) for each in named if not isinstance(each, int))

        sys.addaudithook(audit)
        sender.send((attempt([folder], cores=1)[0].errors, set(paths)))

    process = context.Process(target=child)
    process.start()
    sender.close()
    errors, paths = finish(process, receiver)
    assert not errors
    inside = {path for path in paths if path.startswith(str(folder))}
    assert any(path.endswith(".pdf") for path in inside)
    assert max(map(len, inside)) <= len(str(folder)) + 80
    assert max(map(len, paths - inside)) < len(str(folder))


def test_ctrl_c_is_an_interruption_and_not_a_failed_job(edited, tmp_path, monkeypatch):
    from calcbook.workflow.jobs import results

    folder = shutil.copytree(edited[0], tmp_path / "project")
    main = threading.main_thread().ident
    monkeypatch.setattr(results, "collect", lambda job: signal.pthread_kill(main, signal.SIGINT))
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            build([folder], pdf=False, cores=1)
    finally:
        signal.signal(signal.SIGINT, before)
    assert small.outputs(folder) == {}
