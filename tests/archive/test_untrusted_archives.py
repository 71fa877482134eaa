"""Each of these is refused on opening, before any of it is unpacked."""

import io
import stat
import struct
import warnings
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcbook.archive.findings import Verdict
from calcbook.archive.verification import verify_archive
from calcbook.errors import CalcbookError
from calcbook.reading.archives import entries
from calcbook.reading.archives.container import Manifest, open_archive, pack

FILES = {"inputs/project.toml": b"format = 1\n", "results.json": b'{"V": 258}', "calcbook.pdf": b"%PDF-"}
MANIFEST = Manifest(1, "0.1.0")


def entries_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        return {name: package.read(name) for name in package.namelist()}


GOOD = entries_of(pack(FILES, MANIFEST))


def write_zip(folder, items, method=zipfile.ZIP_DEFLATED):
    with warnings.catch_warnings(action="ignore"), zipfile.ZipFile(folder / "a.zip", "w", method) as package:
        for name, content in items:
            package.writestr(name, content)
    return folder / "a.zip"


def assert_tampered(path, message):
    verdict, details = verify_archive(path, keep=path.parent / "kept")
    assert verdict is Verdict.TAMPERED
    assert message in "\n".join(details)
    assert list(path.parent.iterdir()) == [path]


def test_zipping_the_same_files_again_is_not_tampering(tmp_path):
    with open_archive(write_zip(tmp_path, [("inputs/", b""), *GOOD.items()], zipfile.ZIP_STORED)) as archive:
        assert archive.results() == {"V": 258}


@pytest.mark.parametrize("name", [*FILES, "manifest.json"])
def test_a_changed_file_is_named(tmp_path, name):
    assert_tampered(write_zip(tmp_path, (GOOD | {name: GOOD[name] + b" "}).items()), f"{name} has been changed")


@pytest.mark.parametrize("name", GOOD)
def test_a_missing_file_is_named(tmp_path, name):
    assert_tampered(write_zip(tmp_path, [item for item in GOOD.items() if item[0] != name]), f"{name} is missing")


def test_an_added_file_is_named(tmp_path):
    assert_tampered(write_zip(tmp_path, [*GOOD.items(), ("inputs/loads.csv", b"")]), "inputs/loads.csv has been added")


def test_calling_an_archive_abridged_does_not_excuse_a_missing_book(tmp_path):
    items = [item for item in GOOD.items() if item[0] != "calcbook.pdf"]
    assert_tampered(write_zip(tmp_path, [*items, ("ABRIDGED", b"")]), "abridged copy")


@pytest.mark.parametrize(
    ("name", "message"),
    [
        *(
            (name, "not a safe file name")
            for name in [
                "../outside",
                "inputs/../../outside",
                "inputs//outside",
                "/outside",
                "C:/outside",
                "inputs/..\\..\\outside",
                "inputs/NUL.csv",
                "inputs/project.toml.",
                "inputs/project.toml:stream",
                "inputs/.snakemake/log",
                "inputs/\x1b[2J",
                "inputs/" + "long" * 99,
            ]
        ),
        ("inputs/PROJECT.toml", "more than once"),
        ("inputs/project.toml/inner", "more than once"),
        ("inputs/build/results.json", "does not belong"),
        ("Snakefile", "does not belong"),
    ],
)
def test_a_bad_name_is_refused_even_with_a_true_digest(tmp_path, name, message):
    (tmp_path / "a.zip").write_bytes(pack(FILES | {name: b"x"}, MANIFEST))
    assert_tampered(tmp_path / "a.zip", message)


def test_an_abridged_copy_cannot_list_a_path_outside(tmp_path):
    listed = GOOD["SHA256SUMS"] + b"0" * 64 + b"  inputs/../../outside.pdf\n"
    path = write_zip(tmp_path, (GOOD | {"SHA256SUMS": listed, "ABRIDGED": b""}).items())
    assert_tampered(path, "SHA256SUMS cannot be read")


def test_a_second_entry_cannot_hide_behind_the_first(tmp_path):
    assert_tampered(write_zip(tmp_path, [("results.json", b"{}"), *GOOD.items()]), "more than once")


def test_a_link_is_refused(tmp_path):
    link = zipfile.ZipInfo("inputs/members.csv")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    assert_tampered(write_zip(tmp_path, [*GOOD.items(), (link, b"../elsewhere.csv")]), "is a link")


def test_bombs_are_refused(tmp_path):
    assert_tampered(write_zip(tmp_path, [*GOOD.items(), ("inputs/a", bytes(17 * entries.MEGABYTE))]), "implausible")
    assert_tampered(write_zip(tmp_path, GOOD.items(), zipfile.ZIP_BZIP2), "packed by a method")
    assert_tampered(write_zip(tmp_path, [(f"inputs/{n}", b"") for n in range(2001)]), "the limit is 2,000")


@pytest.mark.parametrize(("claimed", "message"), [(2**31, "unpacks to more than"), (3, "is damaged")])
def test_a_false_size_is_refused(tmp_path, claimed, message):
    content = bytearray(pack(FILES, MANIFEST))
    struct.pack_into("<I", content, content.rfind(b"PK\x01\x02") + 24, claimed)
    (tmp_path / "a.zip").write_bytes(content)
    assert_tampered(tmp_path / "a.zip", message)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (pack(FILES, Manifest(2, "9.0")), "Install a newer one"),
        (b"mark,level\n", "not a zip file"),
        (b"PK\x05\x06" + bytes(18), "not one that `calcbook archive` wrote"),
    ],
    ids=["newer", "text", "another zip"],
)
def test_what_is_not_an_archive_of_ours_is_not_called_tampered(tmp_path, content, message):
    (tmp_path / "a.zip").write_bytes(content)
    with pytest.raises(CalcbookError, match=message):
        verify_archive(tmp_path / "a.zip")


@settings(derandomize=True, max_examples=100, deadline=None, database=None)
@given(st.data())
def test_damage_is_refused_or_changes_no_file(tmp_path_factory, data):
    content = bytearray(pack(FILES, MANIFEST))
    content[data.draw(st.integers(0, len(content) - 1))] ^= data.draw(st.integers(1, 255))
    path = tmp_path_factory.getbasetemp() / "damaged.zip"
    path.write_bytes(content)
    try:
        with open_archive(path) as archive:
            found = {name: archive.read(name) for name in GOOD}
    except CalcbookError:
        return
    assert found == GOOD
