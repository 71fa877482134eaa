"""`calcbook verify`."""

from pathlib import Path

import click

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command("verify")
@click.argument("file", type=_FILE)
@click.option("--no-pdf", is_flag=True, help="Compare an archive's numbers only.")
@click.option("--keep", type=click.Path(path_type=Path), metavar="DIR", help="Rebuild in this new folder, and keep it.")
@click.option("--trust", type=_FILE, multiple=True, help="For a PDF: the signer's certificate, or its issuer's.")
def command(file: Path, no_pdf: bool, keep: Path | None, trust: tuple[Path, ...]) -> None:
    """Prove an archive, or check a signed PDF.

    An archive's digests are checked, then it is rebuilt from its own inputs and compared.
    """
    from calcbook.errors import printable

    with file.open("rb") as stream:
        is_pdf = stream.read(5) == b"%PDF-" or file.suffix.lower() == ".pdf"
    if is_pdf:
        from calcbook.archive.signature import verify_signatures

        if no_pdf or keep:
            raise click.UsageError("--no-pdf and --keep are for an archive, not a PDF.")
        finding = verify_signatures(file, trust)
    else:
        from calcbook.archive.verification import verify_archive
        from calcbook.cli.console import Console

        if trust:
            raise click.UsageError("--trust is for a signed PDF, not an archive.")
        finding = verify_archive(file, pdf=not no_pdf, keep=keep, listener=Console(progress=True))
    click.echo(f"{file}: {finding.verdict}")
    for line in finding.details:
        click.echo(f"  {printable(line)}")
    if finding.verdict.exit_code:
        raise SystemExit(finding.verdict.exit_code)
