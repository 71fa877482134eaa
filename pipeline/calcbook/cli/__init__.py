"""The `calcbook` command. Each command imports what it needs when it runs, so that `--help` is instant."""

import gc
import importlib
import io
import os
import sys
from itertools import takewhile
from pathlib import Path
from typing import Any

import click

# Each is `calcbook.cli.<name>.command`. Its summary is here so that listing it does not import it.
_LAZY = {
    "init": "Write a starter project that builds as it is.",
    "diff": "Show what changed between two projects or archives.",
    "archive": "Freeze a revision in one zip file.",
    "verify": "Prove an archive, or check a signed PDF.",
    "sign": "Sign a book with your own certificate.",
}
_FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)
_no_pdf = click.option("--no-pdf", is_flag=True, help="Write results and tables only. Needs no Pango.")
_cores = click.option("--cores", type=click.IntRange(min=1), help="Processor cores to use.  [default: all]")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted([*self.commands, *_LAZY])

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _LAZY:
            return self.commands.get(cmd_name)
        command: click.Command = importlib.import_module(f"calcbook.cli.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        summaries = {name: command.get_short_help_str(70) for name, command in self.commands.items()} | _LAZY
        with formatter.section("Commands"):
            formatter.write_dl(sorted(summaries.items()))

    def invoke(self, ctx: click.Context) -> Any:
        _print_any_character()
        try:
            return super().invoke(ctx)
        except (click.ClickException, click.Abort, click.exceptions.Exit, BrokenPipeError):
            raise
        except Exception as error:
            from calcbook.workflow.failures import describe

            raise click.ClickException(describe(error)) from error


def _print_any_character() -> None:
    """A console that lacks Ω or ² should show a stand-in, not stop the command."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="calcbook", prog_name="calcbook")
def main() -> None:
    """From a building's member schedule to a PDF calculation book."""
    # The matrices are tiny, and idle BLAS threads spin while numpy loads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A build makes millions of small objects and few cycles.
    gc.set_threshold(100_000, 20, 20)


@main.command(context_settings={"ignore_unknown_options": True})
@click.argument("words", metavar="DIR... [SNAKEMAKE OPTIONS]", nargs=-1, required=True, type=click.UNPROCESSED)
@_no_pdf
@_cores
def build(words: tuple[str, ...], no_pdf: bool, cores: int | None) -> None:
    """Write the book, results and tables in DIR/build.

    Only what changed is worked again. Other options after the folders, such as --profile, --executor and --jobs,
    go to Snakemake.
    """
    from calcbook.workflow import console
    from calcbook.workflow.build import attempt

    folders = list(takewhile(lambda word: not word.startswith("-"), words))
    if not folders:
        raise click.UsageError(f"Name the project folders before {words[0]}.")
    outcomes = attempt(folders, not no_pdf, cores, words[len(folders) :], progress=True)
    gc.freeze()  # or Python searches all that was loaded for garbage, just before it exits
    if not console.report_all(outcomes):
        sys.exit(1)


@main.command()
@click.argument("folder", metavar="DIR", type=_FOLDER)
def check(folder: Path) -> None:
    """Report every input error and warning; build nothing."""
    from calcbook.workflow import check, console

    findings = check.check(folder)
    console.report_findings(findings.errors, findings.warnings)
    if findings.errors:
        sys.exit(1)


@main.command()
@click.argument("folder", metavar="DIR", type=_FOLDER)
@click.argument("member", metavar="LEVEL/MARK")
def explain(folder: Path, member: str) -> None:
    """Show where a member's load comes from and goes."""
    from calcbook.cli.explain import explain
    from calcbook.reading import read_project

    click.echo(explain(read_project(folder), member))


@main.command()
@click.argument("folder", metavar="DIR", type=_FOLDER)
@_no_pdf
@_cores
def watch(folder: Path, no_pdf: bool, cores: int | None) -> None:
    """Build now, and again on every save. Ctrl+C stops it."""
    from calcbook.workflow.watch import watch

    watch(folder, not no_pdf, cores)
