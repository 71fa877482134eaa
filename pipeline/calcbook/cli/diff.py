"""`calcbook diff`."""

from pathlib import Path

import click

_SHORT_LIST = 30


@click.command("diff")
@click.argument("old", type=click.Path(exists=True, path_type=Path))
@click.argument("new", type=click.Path(exists=True, path_type=Path))
@click.option("--all", "everything", is_flag=True, help=f"List every change, not the largest {_SHORT_LIST} of a kind.")
@click.option("--threshold", metavar="PERCENT", help="Only count changes under this. By default NEW's own, or 1%.")
def command(old: Path, new: Path, everything: bool, threshold: str | None) -> None:
    """Show what changed between two folders or archives.

    A folder is calculated as it stands now; an archive gives the results that it froze. Nothing is written.
    """
    from calcbook.diff.comparison import compare
    from calcbook.diff.listing import as_text, listings
    from calcbook.diff.revision import read_revision
    from calcbook.reading.settings.book import percentage

    try:
        share = percentage(threshold) if threshold is not None else 0.0 if everything else None
    except ValueError as error:
        raise click.BadParameter(str(error), param_hint="--threshold") from None
    comparison = compare(read_revision(old), read_revision(new), share)
    click.echo(as_text(listings(comparison, None if everything else _SHORT_LIST)))
