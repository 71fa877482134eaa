"""Whatever has happened to the folder, a build ends with the right outputs or with none."""

import os
import re
import shutil
from base64 import b64encode
from functools import wraps
from pathlib import Path

import pikepdf
import pytest
from PIL import Image

import small_building as small
from calcbook.errors import CalcbookError
from calcbook.registry import STEPS
from calcbook.storage.files import sealed
from calcbook.storage.resources import PACKAGE, SNAKEFILE, TEMPLATES
from calcbook.workflow.build import build
from calcbook.workflow.code import installed
from calcbook.workflow.outputs import TABLES
from calcbook.workflow.tasks import TASKS


def rebuild(folder, pdf=True):
    return build([folder], pdf=pdf, cores=1)[0]


def test_an_edit_with_an_older_date_and_the_same_size(book):
    small.edit(book / "members.csv", ",20,", ",30,")
    os.utime(book / "members.csv", (1e9, 1e9))
    rebuild(book, pdf=False)
    assert small.dead_moment(book) == pytest.approx(0.3 * 30**2 / 8)


def test_a_schedule_that_appears_and_goes(book):
    (book / "loads.csv").write_text("member,level,case,value,at\nB1,2,D,2 kip,10 ft\n")
    rebuild(book, pdf=False)
    assert small.dead_moment(book) == pytest.approx(15 + 2 * 20 / 4)
    (book / "loads.csv").unlink()
    rebuild(book, pdf=False)
    assert small.dead_moment(book) == pytest.approx(15)


@pytest.fixture
def installation(tmp_path):
    """A copy of calcbook to alter."""
    root = tmp_path / "installation"
    shutil.copytree(PACKAGE, root / "pipeline" / "calcbook")
    shutil.copytree(TEMPLATES, root / "templates")
    shutil.copy(SNAKEFILE, root)
    return root


def build_with(installation, *arguments):
    done = small.python("-m", "calcbook", "build", *arguments, "--cores=1", PYTHONPATH=str(installation / "pipeline"))
    assert done.returncode == 0, done.stderr


def test_changed_code_reruns_the_steps_that_import_it(frame, installation):
    with (installation / "pipeline/calcbook/steps/seismic/calc/__init__.py").open("a", encoding="utf-8") as module:
        module.write("from calcbook.steps.seismic.calc import added\n")
    added = installation / "pipeline/calcbook/steps/seismic/calc/added.py"
    added.write_text("")
    build_with(installation, frame, "--no-pdf")
    added.write_text("# changed\n")
    os.utime(added, (1e9, 1e9))
    for reader in ("rows.py", "steel_weights.csv"):
        with (installation / "pipeline/calcbook/reading" / reader).open("a", encoding="utf-8") as file:
            file.write("\n")
    build_with(installation, frame, "--no-pdf")
    run = small.read(frame, "run.json")
    assert set(run["ran"]) & {"reading", *STEPS} == {"reading", "seismic"}


def test_work_done_while_calcbook_is_being_upgraded_is_not_kept(frame, monkeypatch):
    calc = STEPS["wind"].part("calc")
    small.edit(frame / "project.toml", "115 mph", "130 mph")
    with monkeypatch.context() as upgrade:
        run = calc.run

        @wraps(run)
        def run_during_upgrade(**needs):
            upgrade.setattr(installed(), "changed", lambda: True)
            return run(**needs)

        upgrade.setattr(calc, "run", run_during_upgrade)
        assert "wind" in rebuild(frame, pdf=False).ran
        assert "takedown" in rebuild(frame, pdf=False).ran
    assert {"takedown", "wind", "results"} <= set(rebuild(frame, pdf=False).ran)


def test_a_changed_template_changes_the_book_and_no_calculation(book, first_book, installation):
    for sheet in (installation / "templates").rglob("*.css"):
        sheet.write_text(sheet.read_text(encoding="utf-8") + "h1 { color: #a00 }\n", encoding="utf-8")
    build_with(installation, book)
    assert small.read(book, "run.json")["ran"] == ["sheets", "chunks", "book", "web_page"]
    assert small.outputs(book)["calcbook.pdf"] != small.outputs(first_book)["calcbook.pdf"]


def blank_pdf(path, pages):
    with pikepdf.new() as pdf:
        for _ in range(pages):
            pdf.add_blank_page()
        pdf.save(path)


def page_count(folder):
    with pikepdf.open(folder / "build" / "calcbook.pdf") as pdf:
        return len(pdf.pages)


def test_a_changed_logo_or_attached_pdf(book):
    settings = 'logo = "logo.png"\ninserts = [{ file = "joists.pdf" }]\ndetail'
    small.edit(book / "project.toml", "detail", settings)
    Image.new("RGB", (40, 20), "red").save(book / "logo.png")
    blank_pdf(book / "joists.pdf", 1)
    assert set(rebuild(book).inputs) == {"project.toml", "members.csv", "logo.png", "joists.pdf"}
    red, pages = small.outputs(book), page_count(book)

    Image.new("RGB", (40, 20), "blue").save(book / "logo.png")
    assert "takedown" in rebuild(book).cached
    assert small.outputs(book)["calcbook.pdf"] != red["calcbook.pdf"]

    blank_pdf(book / "joists.pdf", 3)
    rebuild(book)
    assert page_count(book) == pages + 2


def test_every_damaged_edited_or_deleted_output_is_replaced(book):
    right = small.outputs(book)
    for name, content in right.items():
        for spoil in (lambda path, content=content: path.write_bytes(content[:-1] + b"?"), Path.unlink):
            spoil(book / "build" / name)
            assert rebuild(book).restored == (name,)
            assert small.outputs(book) == right


@pytest.mark.parametrize(
    "damaged", ["steps/*", ".cache/drafts/**/*.*", ".cache/chunks/*.pdf", ".cache/chunks/*.html", ".cache/*.json"]
)
def test_damaged_stored_work_is_never_believed(book, damaged):
    right, paths = small.outputs(book), list((book / "build").glob(damaged))
    assert paths
    for path in paths:
        path.write_bytes(path.read_bytes().replace(b"1", b"7"))
    for lost in ("calcbook.pdf", ".cache/drafts/calcbook.pdf"):
        (book / "build" / lost).unlink()
    rebuild(book)
    assert small.outputs(book) == right


@pytest.mark.parametrize(("old", "new"), [(",20,", ",twenty,"), ("B1,2,beam,20,5", "B1,2,beam,20,5\nB1,2,beam,9,5")])
def test_a_failed_build_leaves_nothing_under_the_current_names(book, old, new):
    (book / "build" / "calcbook-signed.pdf").write_bytes(b"not ours")
    small.edit(book / "members.csv", old, new)
    with pytest.raises(CalcbookError, match=r"members\.csv, row"):
        rebuild(book)
    assert list(small.outputs(book)) == ["calcbook-signed.pdf"]
    assert not (book / "build" / "run.json").exists()


@pytest.mark.parametrize("deleted", [(), (".cache",), ("steps",), (".cache", "steps")])
def test_a_build_deletes_all_of_its_own_outputs_and_nobody_elses_file(frame, deleted):
    right = small.outputs(frame)
    assert {Path(name).stem for name in right if name.startswith("tables/")} <= set(TABLES)
    for name in deleted:
        shutil.rmtree(frame / "build" / name)
    theirs = {"tables/members - checked.csv": b"ticked", "tables/mine.csv": b"1", "results - old.json": b"{}"}
    (frame / "build" / "steps").mkdir(exist_ok=True)
    for name, content in (theirs | {"steps/to do.json": b"[]"}).items():
        (frame / "build" / name).write_bytes(content)
    small.edit(frame / "members.csv", ",26,", ",heavy,")
    with pytest.raises(CalcbookError):
        rebuild(frame, pdf=False)
    assert small.outputs(frame) == theirs
    small.edit(frame / "members.csv", ",heavy,", ",26,")
    rebuild(frame, pdf=False)
    assert small.outputs(frame) == right | theirs
    assert (frame / "build" / "steps" / "to do.json").exists()


def test_a_build_folder_of_the_first_release_is_taken_over(first_frame, tmp_path):
    folder = small.write(tmp_path)
    outputs = ("results.json", "calcbook.pdf", "run.json", "tables/members.csv", "tables/effects.csv")
    cache = ("receipt.json", "written.json", "lock", "steps/wind.json", "files/0a", "chunks/0123456789ab/0a.pdf")
    for name in (*outputs, *(f".cache/{name}" for name in cache)):
        (folder / "build" / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / "build" / name).write_bytes(sealed({"installation": "0.1.0"}))
    assert not rebuild(folder, pdf=False).cached
    assert small.outputs(folder) == small.outputs(first_frame)
    assert not [name for name in cache[1:] if (folder / "build" / ".cache" / name).exists()]


def test_a_step_that_the_project_drops_leaves_no_trace(frame, tmp_path):
    text = (frame / "project.toml").read_text(encoding="utf-8")
    clean = small.write(tmp_path / "clean", text[: text.index("[wind]")])
    shutil.copy(clean / "project.toml", frame)
    for folder in (frame, clean):
        rebuild(folder, pdf=False)
    assert small.outputs(frame) == small.outputs(clean)
    assert not (frame / "build" / "steps" / "wind.json").exists()


@pytest.mark.parametrize(
    ("setting", "file", "text"),
    [
        ('inserts = [{ file = "note.md" }]', "note.md", "# Site\n\n![The site](x.png)\n"),
        ('css = "firm.css"', "firm.css", "h1 { background: url(x.png) }"),
    ],
)
def test_an_image_that_is_named_before_it_exists_is_watched(book, setting, file, text):
    small.edit(book / "project.toml", "detail", f"{setting}\ndetail")
    (book / file).write_text(text, encoding="utf-8")
    with pytest.raises(CalcbookError, match=r"x\.png"):
        rebuild(book)
    assert "x.png" not in rebuild(book, pdf=False).inputs
    for color in ("red", "blue"):
        Image.new("RGB", (40, 20), color).save(book / "x.png")
        built = rebuild(book, pdf=file == "note.md")
        assert built.reasons["reading"] == "x.png changed"
        assert "x.png" in built.inputs
        if file == "note.md":
            assert b64encode((book / "x.png").read_bytes()) in small.outputs(book)["calcbook.html"]


def test_without_the_pdf_a_current_book_stays_and_a_stale_one_goes(book):
    rebuild(book, pdf=False)
    assert "calcbook.pdf" in small.outputs(book)
    small.edit(book / "members.csv", ",20,", ",30,")
    rebuild(book, pdf=False)
    assert not {"calcbook.pdf", "calcbook.html"} & set(small.outputs(book))


def test_a_pdf_that_a_viewer_holds_is_reported_as_out_of_date(book, monkeypatch):
    """Windows refuses to delete or replace an open file."""
    unlink = Path.unlink

    def unlink_unless_held(path, **options):
        if path == book / "build" / "calcbook.pdf":
            raise PermissionError(13, "The file is being used by another process", str(path))
        unlink(path, **options)

    small.edit(book / "members.csv", ",20,", ",30,")
    with monkeypatch.context() as viewer:
        viewer.setattr(Path, "unlink", unlink_unless_held)
        with pytest.raises(CalcbookError, match=r"calcbook\.pdf is OUT OF DATE.*Close it"):
            rebuild(book)
    old = small.outputs(book)
    assert list(old) == ["calcbook.pdf"]
    assert rebuild(book).ran == ()
    assert small.outputs(book)["calcbook.pdf"] != old["calcbook.pdf"]


def test_a_file_saved_while_it_is_being_read(book, monkeypatch):
    from calcbook.workflow.jobs import reading

    read_project = reading.read_project

    def read_then_save(folder):
        project = read_project(folder)
        (folder / "members.csv").write_text(small.ONE_BEAM_MEMBERS.replace(",20,", ",40,"))
        return project

    small.edit(book / "members.csv", ",20,", ",30,")
    monkeypatch.setattr(reading, "read_project", read_then_save)
    rebuild(book, pdf=False)
    assert small.dead_moment(book) == pytest.approx(0.3 * 40**2 / 8)


def test_a_list_from_elsewhere_cannot_have_a_file_outside_the_build_folder_deleted(book):
    (book / "build" / "steps" / ".written.json").write_bytes(sealed(["../project.toml", str(book / "members.csv")]))
    (book / "build" / "results.json").unlink()
    rebuild(book)
    assert small.dead_moment(book) == pytest.approx(15)
    assert (book / "project.toml").exists()
    assert (book / "members.csv").exists()


def test_a_template_that_appears_in_the_firms_folder(book):
    (book / "firm").mkdir()
    (book / "firm" / "note.html").write_bytes((TEMPLATES / "note.html").read_bytes())
    small.edit(book / "project.toml", "detail", 'templates = "firm"\ndetail')
    rebuild(book, pdf=False)
    (book / "firm" / "cover.html").write_bytes((TEMPLATES / "cover.html").read_bytes())
    assert "firm/cover.html" in rebuild(book, pdf=False).inputs


def test_a_previous_archive_adds_the_changes_and_is_an_input(book):
    def archive():
        (book / "old.zip").unlink(missing_ok=True)
        assert small.calcbook("archive", old, "-o", book / "old.zip").exit_code == 0

    old = shutil.copytree(book, book.with_name("old"))
    archive()
    small.edit(book / "project.toml", "detail", 'previous = "old.zip"\ndetail')
    small.edit(book / "members.csv", ",20,", ",30,")
    assert "changes" in rebuild(book).ran
    first = small.outputs(book)["calcbook.pdf"]
    small.edit(old / "members.csv", ",20,", ",25,")
    archive()
    assert rebuild(book).reasons["changes"] == "the input files changed"
    assert small.outputs(book)["calcbook.pdf"] != first


def test_no_step_loads_a_module_that_its_digest_leaves_out():
    """Digests come from reading import statements, which a module loaded by name would slip past."""
    by_name = {
        path.relative_to(PACKAGE).as_posix()
        for path in PACKAGE.rglob("*.py")
        if re.search(r"import_module\(|__import__\(", path.read_text(encoding="utf-8"))
    }
    for name, task in TASKS.items():
        assert installed().sources(task.code) & by_name <= {"__init__.py", "registry.py", "workflow/job.py"}, name


@pytest.mark.parametrize("step", STEPS)
def test_a_calculations_digest_covers_neither_the_reader_nor_another_calculation(step):
    sources = installed().sources(TASKS[step].code)
    assert any(source.startswith(f"steps/{step}/calc") for source in sources)
    assert "formula/expr.py" in sources
    assert not [source for source in sources if re.match(rf"reading/|book/|steps/(?!{step}/)\w+/calc", source)]


def test_digests_cover_what_the_registry_loads_by_name():
    def named(part):
        return {path.relative_to(PACKAGE).as_posix() for path in PACKAGE.glob(f"steps/*/{part}.py")}

    assert named("settings") <= installed().sources(TASKS["reading"].code)
    for step in ("changes", "sheets", "tables"):
        assert named("records") <= installed().sources(TASKS[step].code)
