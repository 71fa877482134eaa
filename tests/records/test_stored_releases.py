"""Projects and archives of every release must open in this one. store_release.py adds a release."""

from pathlib import Path

import pytest

from calcbook.archive.findings import Verdict
from calcbook.archive.verification import differing_results, verify_archive
from calcbook.diff.changes import list_changes
from calcbook.diff.revision import read_revision

RELEASES = sorted((Path(__file__).parent / "stored").iterdir())
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


@each_release
def test_a_stored_archive_is_rebuilt_to_the_same_numbers(release):
    verdict, details = verify_archive(release / "rev-B.zip", pdf=False)
    assert verdict is Verdict.SAME_NUMBERS, "\n".join(details)


@each_release
def test_a_stored_project_gives_the_same_numbers_and_lists_its_changes(release):
    then, now = read_revision(release / "rev-B.zip"), read_revision(release / "project")
    assert differing_results(then.results, now.results, other_release=True) == []
    assert "Roof/B-A1-1" in list_changes(now.project, release / "project", now.results).changed
