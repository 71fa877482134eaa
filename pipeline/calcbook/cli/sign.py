"""`calcbook sign`."""

import os
from pathlib import Path

import click

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command("sign")
@click.argument("book", metavar="FILE.pdf", type=_FILE)
@click.option(
    "--certificate",
    "--cert",
    type=_FILE,
    required=True,
    envvar="CALCBOOK_CERTIFICATE",
    show_envvar=True,
    help="Your certificate with its key (.p12 or .pfx), or a PEM certificate, with or without its chain.",
)
@click.option("--key", type=_FILE, help="The private key of a PEM certificate, if it is in another file.")
@click.option("--reason", help="Shown with the signature, such as 'Issued for permit'.")
@click.option("-o", "--output", type=click.Path(path_type=Path), help="The signed copy.  [default: FILE-signed.pdf]")
def command(book: Path, certificate: Path, key: Path | None, reason: str | None, output: Path | None) -> None:
    """Sign a book with your own certificate.

    Asks for the certificate's password, unless CALCBOOK_PASSWORD holds it. The original is left as it is.
    """
    from calcbook.archive import signature
    from calcbook.archive.certificates import PasswordError
    from calcbook.archive.saving import refuse_existing

    target = output or book.with_name(f"{book.stem}-signed.pdf")
    refuse_existing(target)
    password = os.environ.get("CALCBOOK_PASSWORD")
    try:
        signer = signature.load_signer(certificate, key, password)
    except PasswordError:
        if password is not None:
            raise
        password = click.prompt(f"Password for {(key or certificate).name}", hide_input=True, err=True)
        signer = signature.load_signer(certificate, key, password)
    click.echo(f"Wrote {target}, signed by {signature.sign(book, target, signer, reason)}.")
    if _is_in_build_folder(target):
        click.echo("That is in the build folder, which may be deleted at any time. Move it, or choose a place with -o.")


def _is_in_build_folder(path: Path) -> bool:
    return any(
        folder.name == "build" and (folder.parent / "project.toml").exists() for folder in path.resolve().parents
    )
