"""results.json, from each calculation's part of it."""

from typing import Any

from calcbook.model import Basis
from calcbook.model.notes import Notes
from calcbook.model.results import merged_results, results_json
from calcbook.registry import STEPS
from calcbook.workflow.job import Job
from calcbook.workflow.tasks import READING, RESULTS


def collect(job: Job) -> None:
    reading = job.file_of(READING)
    basis, notes, parts = reading.load("basis", Basis), [reading.load("notes", Notes)], []
    for file in map(job.file_of, filter(job.has, STEPS)):
        parts.append(file.load("results", dict[str, Any]))
        notes.append(file.load("notes", Notes))
    (job.drafts / RESULTS).write_bytes(results_json(merged_results(basis, parts, notes)))
    job.offers["results"] = job.add_drafts(job.drafts / RESULTS)[RESULTS]
