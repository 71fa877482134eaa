from typing import Any, get_type_hints

from calcbook.document import Report
from calcbook.model.notes import Notes
from calcbook.reading.project import SLICES
from calcbook.registry import STEPS, Output
from calcbook.workflow.job import Job


def calculate(job: Job) -> None:
    step = STEPS[job.step]
    earlier = job.load_earlier(job.step, step.record_type) if job.earlier else None
    output = step.run(lambda name: load(job, name), earlier)
    job.store(f"{job.step}._results", output.results(load(job, "project.basis")))
    job.store(f"{job.step}._notes", output.notes)
    job.store(f"{job.step}._report", output.report)
    job.store(job.step, output.record)
    for need in {need for other in STEPS.values() for need in other.needed if need.startswith(f"{job.step}.")}:
        job.store(need, getattr(output.record, need.partition(".")[2]))
    job.warnings = output.notes.warning_texts


def load(job: Job, name: str) -> Any:
    """A slice of the project or an earlier step's result, as its own type; None if it is absent."""
    if not job.has(name):
        return None
    source, _, part = name.partition(".")
    if source in STEPS:
        record = STEPS[source].record_type
        return job.load(name, get_type_hints(record)[part] if part else record)
    return job.load(name, SLICES[part])


def load_results(job: Job) -> dict[str, Any]:
    return {
        name: Output(load(job, name), job.load(f"{name}._notes", Notes), job.load(f"{name}._report", Report))
        if job.has(name)
        else None
        for name in STEPS
    }
