"""The schedules, as CSV files and a workbook."""

from calcbook.exports.tables import write_tables
from calcbook.workflow.job import Job
from calcbook.workflow.jobs.calculation import load_outputs


def write(job: Job) -> None:
    job.add_drafts(*write_tables(job.project, load_outputs(job), job.drafts))
