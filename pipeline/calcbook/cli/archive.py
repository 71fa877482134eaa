"""`calcbook archive`."""

from pathlib import Path

import click


@click.command("archive")
@click.argument("folder", metavar="DIR", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("-o", "--output", required=True, metavar="FILE.zip", type=click.Path(path_type=Path), help="A new file.")
@click.option("--no-pdf", is_flag=True, help="Leave the book out: inputs and results only.")
def command(folder: Path, output: Path, no_pdf: bool) -> None:
    """Build a project and freeze it in one zip file."""
    from calcbook.archive.writing import write_archive
    from calcbook.cli.console import Console

    fingerprint = write_archive(folder, output, pdf=not no_pdf, listener=Console(progress=True))
    click.echo(f"Wrote {output}\nFingerprint: {fingerprint}")
