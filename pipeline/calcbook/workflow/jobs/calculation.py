"""Any step of the registry."""

from functools import cache, partial
from typing import Any

from calcbook import storage
from calcbook.document import Report
from calcbook.model.notes import Notes
from calcbook.registry import PROJECT, STEPS, Output, Outputs
from calcbook.storage.files import digest
from calcbook.workflow.job import Job
from calcbook.workflow.tasks import asked_of


def calculate(job: Job) -> None:
    step = STEPS[job.step]
    record_of = cache(partial(_record, job))

    def value_of(need: str) -> Any:
        source, _, part = need.partition(".")
        if source == PROJECT:
            return job.project.slice(part)
        record = record_of(source)
        return getattr(record, part) if part and record is not None else record

    if not step.is_used(value_of):  # it turns on a field of an earlier record, which no plan can foresee
        return
    output = step.run(value_of, _own_last_record(job) if step.resumes else None)
    job.store("notes", output.notes, offered_as=f"{job.step}:notes")
    job.store("results", output.results(job.project.basis), offered_as=f"{job.step}:results")
    job.store("record", output.record, offered_as=job.step)
    job.store("report", output.report, offered_as=f"{job.step}:report")
    for need in asked_of(job.step):
        if field := need.partition(".")[2]:
            job.offers[need] = digest(storage.encode(getattr(output.record, field)))
    job.keep_warnings(output.notes.warnings)


def load_outputs(job: Job) -> Outputs:
    """As `registry.calculate` gives them."""
    outputs: dict[str, Output | None] = dict.fromkeys(STEPS)
    for name in filter(job.has, STEPS):
        file = job.file_of(name)
        record = job.record_in(file, STEPS[name].record_type)
        outputs[name] = Output(record, file.load("notes", Notes), file.load("report", Report))
    return outputs


def _record(job: Job, step: str) -> Any:
    return job.record_in(job.file_of(step), STEPS[step].record_type) if job.has(step) else None


def _own_last_record(job: Job) -> Any:
    file = job.last_time()
    return job.record_in(file, STEPS[job.step].record_type) if file and file.parts else None
