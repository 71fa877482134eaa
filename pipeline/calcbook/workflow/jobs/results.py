from typing import Any

from calcbook.model import Basis
from calcbook.model.notes import Notes
from calcbook.model.results import merged_results, results_json
from calcbook.registry import STEPS
from calcbook.workflow.job import Job


def collect(job: Job) -> None:
    used = [name for name in STEPS if job.has(f"{name}._results")]
    parts = [job.load(f"{name}._results", dict[str, Any]) for name in used]
    notes = [job.load("project.notes", Notes), *(job.load(f"{name}._notes", Notes) for name in used)]
    job.publish("results.json", results_json(merged_results(job.load("project.basis", Basis), parts, notes)))
    job.outputs["results"] = job.outputs["build/results.json"]
