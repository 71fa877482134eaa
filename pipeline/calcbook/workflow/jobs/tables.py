from calcbook.exports.tables import write_tables
from calcbook.reading.project import Project
from calcbook.workflow.job import Job
from calcbook.workflow.jobs.calculation import load_results


def write(job: Job) -> None:
    scratch = job.run.scratch()
    write_tables(job.load("project", Project), load_results(job), scratch)
    job.publish_all(scratch)
