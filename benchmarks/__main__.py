import json
import math
import os
import platform
import re
import shutil
import statistics
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import click

from benchmarks import baseline, buildings, peers, watching
from benchmarks.measure import Measure, measure, median, time_steps

_CALCBOOK = (sys.executable, "-m", "calcbook")
_MEGABYTES = 1500


class Row(NamedTuple):
    work: str
    measured: Measure
    target: str = ""

    def __str__(self) -> str:
        wall, cpu, megabytes, pages = self.measured
        memory = f"{megabytes:,.0f}" if wall > 1 and megabytes else ""  # too few samples otherwise
        return (
            f"| {self.work} | {pages or ''} | {wall:.2f} | {f'{cpu:.2f}' if cpu else ''} | {memory} | {self.target} |"
        )


class Bench(NamedTuple):
    scratch: Path
    cores: int
    repeats: int
    peer_repeats: int
    source: Path | None = None  # of another commit

    def build(self, folder: Path, pdf: bool = True) -> Measure:
        command = [*_CALCBOOK, "build", str(folder), f"--cores={self.cores}", *([] if pdf else ["--no-pdf"])]
        return measure(command, folder / "build" / "calcbook.pdf" if pdf else None, self.source)

    def cold(self, folder: Path, pdf: bool = True) -> Measure:
        shutil.rmtree(folder / "build", ignore_errors=True)
        return self.build(folder, pdf)


def _processor() -> str:
    described = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", described.read_text()) if described.exists() else None
    return named[1] if named else platform.processor() or platform.machine()


def _verdict(figure: str, target: str, met: bool) -> str:
    return f"{figure}; target {target}: {'met' if met else '**missed**'}"


def _against_peers(bench: Bench, count: int, home: Path | None) -> Iterator[Row]:
    schedule, folder = buildings.beams(count), bench.scratch / "beams"
    buildings.write_beams(folder, schedule)
    ours = median(bench.cold(folder) for _ in range(bench.repeats))
    members = json.loads((folder / "build" / "results.json").read_text(encoding="utf-8"))["members"]
    theirs = []
    for name, command in (peers.commands(home) if home else {}).items():
        with tempfile.TemporaryDirectory(dir=bench.scratch) as own:
            Path(own, "beams.json").write_text(json.dumps(schedule))
            runs = (measure([*command, own], Path(own, "beams.pdf")) for _ in range(bench.peer_repeats))
            theirs.append(median(runs))
            moments = json.loads(Path(own, "moments.json").read_text())
        for beam in schedule:
            if not math.isclose(moments[beam.mark], members[f"2/{beam.mark}"]["lrfd"]["M"]["max"], rel_tol=1e-6):
                sys.exit(f"{name} and calcbook disagree on the factored moment of {beam.mark}.")
        yield Row(f"{count} beams: {name}", theirs[-1])
    ratio = min((each.wall for each in theirs), default=0) / ours.wall
    verdict = _verdict(f"{ratio:.1f}× the faster peer's speed", "8×", ratio >= 8) if theirs else ""
    yield Row(f"{count} beams: calcbook", ours, verdict)


def _revised(benches: list[Bench], levels: int, bays: int) -> list[list[Measure]]:
    """For each, a cold build, an edit and a build with nothing changed. They take turns, as speed drifts."""
    runs: list[list[tuple[Measure, ...]]] = [[] for _ in benches]
    for number in range(benches[0].repeats):
        for place, bench in enumerate(benches):
            buildings.write_tower(folder := bench.scratch / f"tower-{place}", levels, bays)
            cold = bench.cold(folder)
            buildings.edit_one_beam(folder, f"B{number % bays}_{bays // 2}_1")
            runs[place].append((cold, bench.build(folder), median(bench.build(folder) for _ in range(5))))
    return [list(map(median, zip(*each, strict=True))) for each in runs]


def _towers(bench: Bench, earlier: Bench | None, commit: str, levels: int, bays: int) -> Iterator[Row]:
    folder = bench.scratch / "tower-0"
    size = f"{buildings.write_tower(folder, levels, bays):,} members"
    yield Row(f"{size}: cold, `--no-pdf`", median(bench.cold(folder, pdf=False) for _ in range(bench.repeats)))
    ours, *theirs = _revised([bench, *([earlier] if earlier else [])], levels, bays)

    def edit(number: int) -> None:
        buildings.edit_one_beam(folder, f"B{number % bays}_{number // bays % bays}_2")

    watched = statistics.median(watching.saved_to_refreshed(folder, bench.cores, edit, 2 * bench.repeats - 1))
    for work, measured, place, most in (
        ("cold", ours[0], 0, 0.7),
        ("one beam edited", ours[1], 1, 0.6),
        ("the same under `watch`, to the refreshed page", Measure(watched, 0, 0), 1, 0.25),
        ("nothing changed", ours[2], 2, 1.0),
    ):
        verdict = ""
        for before in (each[place] for each in theirs):
            if measured in ours:
                yield Row(f"{size}: {work}, at {commit}", before)
            ratio = measured.wall / before.wall
            verdict = _verdict(f"{ratio:.2f} of {commit}'s time", f"{most:g}", round(ratio, 2) <= most)
        yield Row(f"{size}: {work}", measured, verdict)


def _design(bench: Bench, levels: int, tall: int, bays: int) -> Iterator[Row]:
    plain, designed = bench.scratch / "plain", bench.scratch / "designed"
    buildings.write_tower(plain, levels, bays)
    size = f"{buildings.write_tower(designed, levels, bays, designed=True):,} members with design"
    without, cold = map(
        median, zip(*((bench.cold(plain), bench.cold(designed)) for _ in range(bench.repeats)), strict=True)
    )
    added = cold.wall / without.wall - 1
    yield Row(f"{size}: cold", cold, _verdict(f"{added:.0%} more than without", "50%", added < 0.5))
    quick = median(bench.cold(designed, pdf=False) for _ in range(bench.repeats))
    yield Row(f"{size}: cold, `--no-pdf`", quick)
    sizing = median(measure([*_CALCBOOK, "size", str(designed)]) for _ in range(bench.repeats))
    ratio = sizing.wall / quick.wall
    yield Row(f"{size}: `size`", sizing, _verdict(f"{ratio:.1f}× the row above", "5×", ratio < 5))
    if tall:
        folder, most = bench.scratch / "tall", 1.2 * tall / levels
        big = f"{buildings.write_tower(folder, tall, bays, designed=True):,} members with design"
        measured = bench.cold(folder)
        ratio = measured.wall / cold.wall
        met = ratio < most and measured.megabytes < _MEGABYTES
        yield Row(f"{big}: cold", measured, _verdict(f"{ratio:.1f}× the time of {size}", f"{most:g}× and 1.5 GB", met))


def _frames(bench: Bench, stories: int, bays: int) -> Iterator[Row]:
    buildings.write_tower(folder := bench.scratch / "framed", stories, bays, framed=True)
    runs = [time_steps(folder) for _ in range(bench.repeats)]
    loads, frames = (
        median(
            Measure(*(sum(parts) for parts in zip(*(run[name] for name in names), strict=True)), 0, 0) for run in runs
        )
        for names in (("takedown", "lateral_takedown", "combinations"), ("stiffness", "frames", "frame_forces"))
    )
    yield Row(f"{stories} stories, eight frames: takedown and combinations", loads)
    ratio = frames.wall / loads.wall
    yield Row(
        f"{stories} stories, eight frames: analysis", frames, _verdict(f"{ratio:.2f} of the row above", "1", ratio < 1)
    )


@click.command(context_settings={"show_default": True})
@click.option("--beams", default=200, help="Beams for the comparison with other tools; 0 leaves it out.")
@click.option("--levels", default=5, help="Levels of the tower; 0 leaves it out.")
@click.option("--tall", default=50, help="Levels of the tall designed tower, built once; 0 leaves it out.")
@click.option("--design", default=5, help="Levels of the tower that is designed and sized; 0 leaves it out.")
@click.option("--framed", default=20, help="Stories of the tower whose frames are analyzed; 0 leaves it out.")
@click.option(
    "--baseline",
    "commit",
    metavar="[COMMIT]",
    is_flag=False,
    flag_value=baseline.RELEASED,
    default="",
    help=f"Time an earlier commit on the same tower, by default {baseline.RELEASED}, and judge against it.",
)
@click.option("--bays", default=6, help="Bays each way.")
@click.option("--cores", default=2)
@click.option("--repeats", default=3, help="Each figure is the median of this many runs.")
@click.option("--peer-repeats", default=3, help="The same for the other tools, which take a minute or so a run.")
@click.option("--no-peers", is_flag=True, help="Time calcbook alone.")
@click.option(
    "--peers-home",
    type=click.Path(file_okay=False, path_type=Path),
    default=Path(__file__).parents[1] / ".tools" / "peers",
    show_default=".tools/peers",
    help="Where the other tools are installed, once.",
)
def main(
    beams: int,
    levels: int,
    tall: int,
    design: int,
    framed: int,
    commit: str,
    bays: int,
    cores: int,
    repeats: int,
    peer_repeats: int,
    no_peers: bool,
    peers_home: Path,
) -> None:
    """Time whole builds, and print the table for docs/benchmarks.md."""
    # As after any installation, modules are compiled once, here by an untimed build.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    system = f"{_processor()}, {platform.system()}, Python {platform.python_version()}"
    runs = f"median of {repeats}" + ("" if no_peers or peer_repeats == repeats else f", the peers' of {peer_repeats}")
    click.echo(f"{system}; {cores} of {os.cpu_count()} cores; {runs}.\n")
    click.echo("| Work | Pages | Wall, s | CPU, s | Peak MB | Against the target |\n|---|--:|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), cores, repeats, peer_repeats)
        earlier = bench._replace(source=baseline.unpack(commit, bench.scratch / "baseline")) if commit else None
        buildings.write_tower(bench.scratch / "first", levels=2, bays=1)
        for each in filter(None, (bench, earlier)):
            each.cold(bench.scratch / "first")
        click.echo(Row("`calcbook --help`", median(measure([*_CALCBOOK, "--help"]) for _ in range(5))))
        for row in _against_peers(bench, beams, None if no_peers else peers_home.absolute()) if beams else ():
            click.echo(row)
        for row in _towers(bench, earlier, commit, levels, bays) if levels else ():
            click.echo(row)
        for row in _design(bench, design, tall, bays) if design else ():
            click.echo(row)
        for row in _frames(bench, framed, bays) if framed else ():
            click.echo(row)


main()
