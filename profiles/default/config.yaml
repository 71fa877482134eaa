# Snakemake reads this by itself. The workflow is right without it.
scheduler: greedy  # the default one runs a solver for every job
keep-going: true  # one project's failure need not stop the others
