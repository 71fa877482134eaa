"""What a build says. Results go to standard output; warnings and errors to standard error."""

from collections.abc import Sequence
from pathlib import Path

import click

from calcbook.workflow.outputs import BOOK
from calcbook.workflow.session import Built


def report(built: Built, named: bool = False) -> None:
    """With `named`, each warning and error says which project it is about."""
    if not built.errors:
        _report_work(built)
    _say(built.errors, built.warnings, f"{built.folder}: " if named else "")
    if built.errors:
        return
    main = built.folder / "build" / (BOOK if BOOK in built.outputs else "results.json")
    click.echo(f"Wrote {main}" if built.ran or built.restored else f"{main} is up to date.")


def report_all(outcomes: Sequence[Built]) -> bool:
    """Whether all were built."""
    for built in outcomes:
        report(built, named=len(outcomes) > 1)
    failed = [str(built.folder) for built in outcomes if built.errors]
    if failed and len(outcomes) > 1:
        click.secho(f"{len(failed)} of {len(outcomes)} projects failed: {', '.join(failed)}", fg="red", err=True)
    return not failed


def report_findings(errors: Sequence[str], warnings: Sequence[str]) -> None:
    _say(errors, warnings, "")
    click.echo(f"{_count(len(errors), 'error')}, {_count(len(warnings), 'warning')}.")


def say_waiting(folder: Path) -> None:
    click.echo(f"Waiting for another build of {folder} to finish.", err=True)


def _report_work(built: Built) -> None:
    by_reason: dict[str, list[str]] = {}
    for step in built.ran:
        by_reason.setdefault(built.reasons[step], []).append(step)
    if built.ran or built.restored:
        click.secho(str(built.folder), bold=True)
    for reason, steps in by_reason.items():
        click.echo(f"  ran      {', '.join(steps)} ({reason})")
    if built.ran and built.cached:
        click.echo(f"  cached   {', '.join(built.cached)}")
    if built.restored:
        click.echo(f"  replaced {', '.join(built.restored)} (edited, damaged or deleted since the last build)")


def _say(errors: Sequence[str], warnings: Sequence[str], prefix: str) -> None:
    for label, color, lines in (("Warning", "yellow", warnings), ("Error", "red", errors)):
        for line in lines:
            click.echo(f"{click.style(label, fg=color)}: {prefix}{line}", err=True)


def _count(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'' if number == 1 else 's'}"
