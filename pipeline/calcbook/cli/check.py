"""`calcbook check`: read and calculate in memory, going on past a failed step to all that do not need it."""

import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import click

from calcbook.cli import FOLDER
from calcbook.cli.console import say
from calcbook.model.notes import Caution
from calcbook.reading import read_project
from calcbook.reading.project import Project
from calcbook.registry import STEPS, Output, collect_results, earlier_steps, look_up
from calcbook.workflow.failures import describe, distinct_lines


@click.command("check")
@click.argument("folder", metavar="DIR", type=FOLDER)
def command(folder: Path) -> None:
    """Report every input error and warning; build nothing."""
    findings = check(folder)
    say(findings.errors, findings.warnings)
    click.echo(f"{_count(len(findings.errors), 'error')}, {_count(len(findings.warnings), 'warning')}.")
    if findings.errors:
        sys.exit(1)


def _count(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'' if number == 1 else 's'}"


class Findings:
    def __init__(self) -> None:
        self._failures: list[str] = []
        self.warnings: dict[str, str] = {}  # the name of each text

    @property
    def errors(self) -> tuple[str, ...]:
        return distinct_lines(self._failures)

    def include(self, warnings: Iterable[Caution]) -> None:
        for warning in warnings:
            self.warnings.setdefault(warning.text, warning.name)

    @contextmanager
    def noting_errors(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            self._failures.append(describe(error))


def check(folder: Path) -> Findings:
    findings = Findings()
    with findings.noting_errors():
        project = read_project(folder)
        findings.include(project.notes.warnings)
        results = _calculate(project, findings)
        with findings.noting_errors():
            collected = collect_results(project, results)
            if project.book.previous and not findings.errors:
                from calcbook.diff.changes import list_changes

                list_changes(project, folder, collected)
        findings.include(_try_front_matter(project, folder))
    return findings


def _calculate(project: Project, findings: Findings) -> dict[str, Any]:
    outputs: dict[str, Output | None] = {}
    value_of = partial(look_up, project, outputs)
    for name, step in STEPS.items():
        if all(earlier in outputs for earlier in earlier_steps(step)):
            with findings.noting_errors():
                outputs[name] = output = step.run(value_of) if step.is_used(value_of) else None
                findings.include(output.notes.warnings if output else ())
    return outputs


def _try_front_matter(project: Project, folder: Path) -> tuple[Caution, ...]:
    """Planning a book with no calculations in it opens the logo, notes, attachments and templates."""
    from calcbook.book.plan import plan_sheets

    with tempfile.TemporaryDirectory() as scratch:
        return plan_sheets(project, folder, [], [], Path(scratch)).warnings
