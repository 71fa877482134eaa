"""The calcbook workflow: `snakemake --cores 2` builds every project under projects/. See docs/workflow.md.

Each project is read while the jobs are drawn up, as a sample sheet would be, and steps that it does not use are left
out. A rule's `params` are digests of its slices of the project, of what it takes from earlier steps, and of its code.
They decide what runs again; file dates never do. Outputs are marked `update`, so that a job whose inputs turn out
unchanged can keep its file and return at once.
"""

from calcbook.cli.console import Console
from calcbook.registry import STEPS
from calcbook.workflow.outputs import TABLES
from calcbook.workflow.projects import Projects

projects = Projects.of(workflow, config, Console())

OUTPUTS = ["results.json", "calcbook.xlsx", *(["calcbook.pdf", "calcbook.html"] if projects.pdf else [])]


wildcard_constraints:
    batch=r"\d+",
    file=f"run.json|changed-sheets.pdf|tables/({'|'.join(TABLES)}).csv",


localrules:
    reading,
    publish,
    by_name,


rule all:
    """Every project's outputs."""
    input:
        projects.targets(OUTPUTS),


rule reading:
    """The project as it was read."""
    input:
        ancient(projects.input_files),
    output:
        update("{project}/build/steps/reading.json"),
    params:
        made_from=projects.digests("reading"),
    run:
        projects.make(rule, wildcards, params.made_from)


# A rule for each row of the registry: snow, rain, load_path, takedown, wind, seismic, ..., combinations.
for step in STEPS:

    rule:
        name:
            step
        input:
            ancient(projects.settings_and_schedules),
            projects.earlier(step),
        output:
            update(f"{{project}}/build/steps/{step}.json"),
        params:
            made_from=projects.digests(step),
        run:
            projects.make(rule, wildcards, params.made_from)


rule results:
    """Every calculation's figures, together."""
    input:
        projects.earlier("results"),
    output:
        update("{project}/build/steps/results.json"),
        update("{project}/build/.cache/drafts/results.json"),
    params:
        made_from=projects.digests("results"),
    run:
        projects.make(rule, wildcards, params.made_from)


rule changes:
    """What differs from the archive that `[book] previous` names."""
    input:
        "{project}/build/steps/reading.json",
        "{project}/build/steps/results.json",
    output:
        update("{project}/build/steps/changes.json"),
    params:
        made_from=projects.digests("changes"),
    run:
        projects.make(rule, wildcards, params.made_from)


rule earlier:
    """What that archive's sheets print, so that the changed ones can be found."""
    input:
        "{project}/build/steps/reading.json",
    output:
        update("{project}/build/steps/earlier.json"),
    params:
        made_from=projects.digests("earlier"),
    run:
        projects.make(rule, wildcards, params.made_from)


checkpoint sheets:
    """The book's plan: chunks of a few pages, in HTML, named by their content."""
    input:
        "{project}/build/steps/reading.json",
        projects.earlier("sheets"),
    output:
        update("{project}/build/steps/sheets.json"),
    params:
        made_from=projects.digests("sheets"),
    run:
        projects.make(rule, wildcards, params.made_from)


rule chunks:
    """Those of one batch of chunks that have no PDF yet."""
    input:
        "{project}/build/steps/sheets.json",
    output:
        touch("{project}/build/.cache/batches/{batch}"),
    params:
        made_from=projects.digests("chunks"),
    run:
        projects.make(rule, wildcards, params.made_from)


rule book:
    """The chunks, bound and numbered."""
    input:
        "{project}/build/steps/sheets.json",
        projects.rendered(checkpoints.sheets),
    output:
        update("{project}/build/steps/book.json"),
        update("{project}/build/.cache/drafts/calcbook.pdf"),
    params:
        made_from=projects.digests("book"),
    priority: 1
    run:
        projects.make(rule, wildcards, params.made_from)


# The next two do not read the rendered chunks. They wait for them so as to use the core that binding leaves idle.
rule web_page:
    """The book as one page."""
    input:
        "{project}/build/steps/sheets.json",
        projects.rendered(checkpoints.sheets),
    output:
        update("{project}/build/steps/web_page.json"),
        update("{project}/build/.cache/drafts/calcbook.html"),
    params:
        made_from=projects.digests("web_page"),
    run:
        projects.make(rule, wildcards, params.made_from)


rule tables:
    """The schedules, as a workbook and as CSV files."""
    input:
        projects.earlier("tables"),
        projects.rendered(checkpoints.sheets),
    output:
        update("{project}/build/steps/tables.json"),
        update("{project}/build/.cache/drafts/calcbook.xlsx"),
    params:
        made_from=projects.digests("tables"),
    run:
        projects.make(rule, wildcards, params.made_from)


rule publish:
    """The drafts, copied into build/ once every step has succeeded. With them come those of `by_name`."""
    input:
        projects.earlier("publish"),
    output:
        [update(f"{{project}}/build/{name}") for name in OUTPUTS],
    params:
        made_from=projects.digests("publish"),
    run:
        projects.make(rule, wildcards, params.made_from)


rule by_name:
    """Lets the other files that `publish` writes be asked for."""
    input:
        "{project}/build/results.json",
    output:
        update("{project}/build/{file}"),
    run:
        pass
