"""The `calcbook` command. Each command imports what it needs when it runs, so that `--help` is instant."""

import gc
import importlib
import io
import keyword
import os
import sys
from pathlib import Path
from typing import Any

import click

# Each is `calcbook.cli.<name>.command`. Its summary is here so that listing it does not import it.
_LAZY = {
    "init": "Write a starter project that builds as it is.",
    "import": "Write a project from an IFC model or an ETABS workbook.",
    "build": "Write the book, results and tables in DIR/build.",
    "check": "Report every input error and warning; build nothing.",
    "size": "Find the lightest sections that pass.",
    "watch": "Build now, and again on every save.",
    "diff": "Show what changed between two projects or archives.",
    "archive": "Freeze a revision in one zip file.",
    "verify": "Prove an archive, or check a signed PDF.",
    "sign": "Sign a book with your own certificate.",
}
FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)
no_pdf_option = click.option("--no-pdf", is_flag=True, help="Write results and tables only. Needs no Pango.")
cores_option = click.option("--cores", type=click.IntRange(min=1), help="Processor cores to use.  [default: all]")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted([*self.commands, *_LAZY])

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _LAZY:
            return self.commands.get(cmd_name)
        module = f"{cmd_name}_" if keyword.iskeyword(cmd_name) else cmd_name
        command: click.Command = importlib.import_module(f"calcbook.cli.{module}").command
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


@main.command()
@click.argument("folder", metavar="DIR", type=FOLDER)
@click.argument("member", metavar="[LEVEL/MARK]", required=False)
def explain(folder: Path, member: str | None) -> None:
    """Show where a member's load comes from and goes.

    With no member, list the book's assumptions and limits, and what to type to change them.
    """
    from calcbook.cli.explain import explain, explain_assumptions
    from calcbook.reading import read_project

    project = read_project(folder)
    click.echo(explain_assumptions(project) if member is None else explain(project, member))
