"""`calcbook diff`."""

from pathlib import Path

import click

_SHORT_LIST = 30


@click.command("diff")
@click.argument("old", type=click.Path(exists=True, path_type=Path))
@click.argument("new", type=click.Path(exists=True, path_type=Path))
@click.option("--all", "everything", is_flag=True, help=f"List every change, not the first {_SHORT_LIST} of each kind.")
def command(old: Path, new: Path, everything: bool) -> None:
    """Show what changed between two folders or archives.

    A folder is calculated as it stands now; an archive gives the results that it froze. Nothing is written.
    """
    from calcbook.diff.comparison import compare
    from calcbook.diff.listing import as_text, listings
    from calcbook.diff.revision import read_revision

    comparison = compare(read_revision(old), read_revision(new))
    click.echo(as_text(listings(comparison, None if everything else _SHORT_LIST)))
