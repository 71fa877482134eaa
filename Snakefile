"""The calcbook workflow: `snakemake --cores 2` builds every project under projects/. See docs/workflow.md.

A rule's output is a small JSON record of what it made. Its job looks for its key in the project's cache first, so
content decides what is worked again, never file dates.
"""

from calcbook.registry import STEPS
from calcbook.workflow.tasks import upstream
from calcbook.workflow.wiring import last_steps, published, record, records, refill, rendered, targets, work


wildcard_constraints:
    run=r"[\w-]+",
    batch=r"\d+",


localrules:
    publish,
    one_output,


rule all:
    input:
        targets(workflow, config),


rule reading:
    output:
        record("reading"),
    run:
        work(output[0])


for step in (*STEPS, "results", "changes"):

    rule:
        name:
            step
        input:
            records(upstream(step)),
        output:
            record(step),
        run:
            work(output[0])


checkpoint sheets:
    input:
        records(upstream("sheets")),
    output:
        record("sheets"),
    run:
        work(output[0])


rule chunks:
    input:
        record("sheets"),
    output:
        record("chunks-{batch}"),
    run:
        work(output[0])


# Only `book` needs the chunks. The other two wait for them so as to use the core that binding leaves idle.
for step in ("book", "web_page", "tables"):

    rule:
        name:
            step
        input:
            records(upstream(step)),
            rendered(checkpoints.sheets),
        output:
            record(step),
        priority: int(step == "book")
        run:
            work(output[0])


rule publish:
    input:
        last_steps,
    output:
        record("publish"),
    run:
        work(output[0])


rule one_output:
    """For a file asked for by name: `snakemake --cores 2 projects/office/build/calcbook.pdf`."""
    input:
        published,
    output:
        "projects/{project}/build/{file}",
    run:
        refill(wildcards.project)
