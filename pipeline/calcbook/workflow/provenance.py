"""Has Snakemake find the `params` that an output was made with in the output itself, and pay no heed to dates.

By itself it keeps them in its working folder, where they do not move with a project, and trusts any file that it has
no note of. Its notes also have names too long for Windows. This module alone reaches into Snakemake's insides, which
is why pyproject.toml holds Snakemake to one minor version.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import snakemake.workflow
from snakemake.persistence import ParamsChange
from snakemake.persistence.file import FilePersistence
from snakemake.settings.enums import PersistenceBackend

from calcbook.storage.files import file_digest, legible
from calcbook.workflow.session import ScheduledRules, Session
from calcbook.workflow.tasks import CHUNKS, PUBLISH, TASKS

if TYPE_CHECKING:
    from calcbook.workflow.projects import Projects


def keep_in_step_files(workflow: Any, projects: "Projects") -> None:
    def persistence(*, dag: Any, **options: Any) -> Any:
        """Snakemake calls this just before it draws up the jobs."""
        if dag.workflow is not workflow:
            return FilePersistence(dag=dag, **options)
        return _StepFiles(projects, dag, options)

    workflow.workflow_settings.persistence_backend = PersistenceBackend.FILE
    snakemake.workflow.FilePersistence = persistence


class _StepFiles(FilePersistence):  # type: ignore[misc]
    def __init__(self, projects: "Projects", dag: Any, options: dict[str, Any]) -> None:
        workflow = dag.workflow
        if workflow.local_exec:
            options["path"] = workflow.snakemake_tmp_dir / "persistence"
        super().__init__(dag=dag, **options | {"nolock": False, "warn_only": False})
        self._projects = projects
        dag.max_checksum_file_size = sys.maxsize
        dag.check_output_mtime = _any_date_will_do
        self._executes = workflow.is_main_process and workflow.executor_plugin is not None
        named = [projects.session(path.rpartition("/build/")[0]) for path in dag.targetfiles if "/build/" in path]
        self._asked_for = {*filter(_is_project, named), *(projects.wanted if dag.targetrules else ())}
        if self._executes and not workflow.dryrun:
            workflow.execution_settings.use_threads = True  # the jobs share the projects' locks and workers
            projects.lock(self._asked_for)

    def params_changed(self, job: Any, file: Any = None) -> Any:
        if not _is_step(job):
            return False
        session, now = self._session(job), job.params.made_from
        if job.rule.name == CHUNKS:
            before = now if session.are_rendered(now) else {}
        elif job.rule.name == PUBLISH:
            # Asked again after the checkpoint, when forced steps may have run and changed nothing.
            before = now if PUBLISH not in session.pending and session.is_current() else {}
        else:
            before = session.plan.recorded(job.rule.name)
        return ParamsChange(only_old=_only_in(before, now), only_new=_only_in(now, before), files=set(job.output))

    def has_metadata(self, job: Any) -> bool:
        return True

    def input_checksums(self, job: Any, input_path: str) -> set[str]:
        """Asked of an input with a later date. It is called unchanged, since `params` cover all that it holds."""
        return {f"sha256:{file_digest(Path(input_path))}"}

    @contextmanager
    def lock(self) -> Iterator[None]:
        """Snakemake holds this around its jobs. The projects' own locks take the place of its."""
        if not self._executes:
            yield
            return
        self.dag.cleanup()  # leaves out what comes after --until
        rules = defaultdict(ScheduledRules, {session: ScheduledRules() for session in self._asked_for})
        for job in (job for job in self.dag.jobs if _is_step(job)):
            own, name = rules[self._session(job)], job.rule.name
            (own.pending if self.dag.needrun(job) else own.current).add(name)
            if self.dag.reason(job).forced:
                own.forced.add(name)
            if name == "book" and any(rule.name == CHUNKS for rule in self.dag.forcerules):
                own.forced.update((CHUNKS, name))  # the jobs of `chunks` may not be known yet
        if not self.dag.workflow.dryrun:
            self.dag.workflow.iocache.deactivate()  # files are about to be withdrawn
        with self._projects.running(rules):
            yield

    def started(self, job: Any, external_jobid: str | None = None) -> None:
        """A step's file is written by a rename, so it needs no mark of being incomplete."""

    async def finished(self, job: Any) -> None:
        if _is_step(job):
            self._projects.finish_job(job.rule.name, job.wildcards)

    def cleanup_metadata(self, target: Any) -> bool:
        return True

    def backup_output(self, path: Path) -> None:
        """A job that fails leaves its earlier file as it was."""

    def restore_output(self, path: Path) -> bool:
        return path.exists()

    def cleanup_backup(self, path: Path) -> None:
        pass

    def _record_path(self, subject: Any, id: str) -> Any:
        """Snakemake still looks for its own notes, under names that it can make only from UTF-8."""
        return super()._record_path(subject, legible(id))

    def _session(self, job: Any) -> Session:
        return self._projects.session(job.wildcards.project)


def _is_step(job: Any) -> bool:
    """Rather than a rule that only names files."""
    return job.rule.name in (*TASKS, CHUNKS, PUBLISH)


def _only_in(first: dict[str, str], second: dict[str, str]) -> set[str]:
    return {f"{name}={value[:8]}" for name, value in first.items() - second.items()}


def _is_project(session: Session) -> bool:
    return (session.folder / "project.toml").exists()


async def _any_date_will_do(*_: Any) -> None:
    """Snakemake fails a job whose input is dated in the future."""
