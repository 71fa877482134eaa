"""`calcbook build`."""

import gc
import sys
from itertools import takewhile

import click

from calcbook.cli import cores_option, no_pdf_option


@click.command("build", context_settings={"ignore_unknown_options": True})
@click.argument("words", metavar="DIR... [SNAKEMAKE OPTIONS]", nargs=-1, required=True, type=click.UNPROCESSED)
@no_pdf_option
@cores_option
@click.option("--dry-run", is_flag=True, help="Say what would run and why; change nothing.")
def command(words: tuple[str, ...], no_pdf: bool, cores: int | None, dry_run: bool) -> None:
    """Write the book, results and tables in DIR/build.

    Only what changed is worked again. Other options after the folders, such as --forceall, --until, --dag, --profile
    and --jobs, go to Snakemake.
    """
    from calcbook.cli.console import Console
    from calcbook.workflow.build import attempt

    folders = list(takewhile(lambda word: not word.startswith("-"), words))
    if not folders:
        raise click.UsageError(f"Name the project folders before {words[0]}.")
    options = [*words[len(folders) :], *(["--dry-run"] if dry_run else [])]
    console = Console(progress=True)
    outcomes = attempt(folders, pdf=not no_pdf, cores=cores, options=options, listener=console)
    gc.freeze()  # or Python searches all that was loaded for garbage, just before it exits
    console.report(outcomes)
    if any(built.errors for built in outcomes):
        sys.exit(1)
