"""`calcbook init`."""

import re
from pathlib import Path
from typing import Any

import click

from calcbook.cli.starters.layout import MOST_BAYS, MOST_STORIES


def _read_bays(_context: click.Context, _option: click.Parameter, text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    found = re.fullmatch(r"\s*([0-9]{1,3})\s*[xX×]\s*([0-9]{1,3})\s*", text)
    if not found or not all(1 <= int(count) <= MOST_BAYS for count in found.groups()):
        raise click.BadParameter(
            f'give the bays along x and along y, each from 1 to {MOST_BAYS}, as in 4x3 (found "{text}").'
        )
    return int(found[1]), int(found[2])


def _read_length(_context: click.Context, _option: click.Parameter, text: str | None) -> float | None:
    if text is None:
        return None
    from calcbook.errors import CalcbookError
    from calcbook.parsing.quantities import parse_quantity
    from calcbook.units import Kind

    try:
        feet = parse_quantity(text, Kind.LENGTH)
    except (CalcbookError, ValueError) as error:
        raise click.BadParameter(f'"{text}": {error}') from None
    if not 4 <= feet <= 200:
        raise click.BadParameter(f'give a length from 4 ft (1.22 m) to 200 ft (60.9 m) (found "{text}").')
    return feet


class _Starters(click.Choice[str]):
    """Takes `timber`, the wood starter's first name, without listing it."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        return super().convert("wood" if str(value).lower() == "timber" else value, param, ctx)


@click.command("init")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option(
    "--starter",
    type=_Starters(["steel", "wood", "si", "house", "beam"], case_sensitive=False),
    default="steel",
    show_default=True,
    help="A steel frame, wood joists on bearing walls, a steel frame in SI units, a house, or one beam on its posts.",
)
@click.option("--bays", callback=_read_bays, metavar="NxM", help="Bays along x and along y, such as 4x3.")
@click.option("--bay-x", callback=_read_length, metavar="LENGTH", help="A bay's size along x, such as 30ft or 9m.")
@click.option("--bay-y", callback=_read_length, metavar="LENGTH", help="A bay's size along y.")
@click.option("--stories", type=click.IntRange(1, MOST_STORIES), metavar="N", help="How many stories.")
@click.option("--storeys", type=click.IntRange(1, MOST_STORIES), hidden=True)
@click.option("--story-height", callback=_read_length, metavar="LENGTH", help="Floor to floor.")
@click.option("--storey-height", callback=_read_length, hidden=True)
def command(folder: Path, starter: str, bays: tuple[int, int] | None, **sizes: Any) -> None:
    """Start a project that builds as it is."""
    from calcbook.cli.starters import STARTERS, write_starter

    if bays:
        sizes["bays_x"], sizes["bays_y"] = bays
    given = {
        key.replace("storeys", "stories").replace("storey", "story"): size
        for key, size in sizes.items()
        if size is not None
    }
    if given and starter not in STARTERS:
        raise click.UsageError(f"The {starter} starter has no bays or stories to set. Edit its files instead.")
    write_starter(folder, starter, STARTERS[starter].layout._replace(**given) if given else None)
    click.echo(f"Wrote {folder / 'project.toml'} and {folder / 'members.csv'}. Their values are examples: edit them.")
    click.echo(f'Then make the book with: calcbook build "{folder}"')
