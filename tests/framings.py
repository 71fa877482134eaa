"""Buildings for takedown tests: a terse way to write one, and seeded random ones."""

import math
import random
from dataclasses import dataclass, field

from builder import heading, level_table, output_of, results_of, write_project

FLOOR = '[loads.floor]\ndead = "100 psf"\nlive = "50 psf"\n'
NO_REDUCTION = "[options]\nlive_reduction = false\n"


def at(x, y):
    return f'"({x} ft, {y} ft)"'


def ring(*corners):
    return f"[{', '.join(at(*corner) for corner in corners)}]"


def level(name="2", elevation=12, deck="y", load="floor", more=""):
    loaded = [f'load = "{load}"', f'deck = "{deck}"'] if load else []
    return level_table(name, elevation, *loaded, more)


def row(mark, kind, start, end=None, on="2", **more):
    return {"mark": mark, "level": on, "type": kind, "start": at(*start), "end": at(*end) if end else "", **more}


def schedule(rows):
    columns = list(dict.fromkeys(column for each in rows for column in each))
    return "\n".join([",".join(columns), *(",".join(str(each.get(c, "")) for c in columns) for each in rows)]) + "\n"


def bay(width=30, depth=20, on="2"):
    """Beams S and N along x, girders W and E along y, and a column at each corner."""
    corners = {"SW": (0, 0), "SE": (width, 0), "NW": (0, depth), "NE": (width, depth)}
    return [
        *(row(name, "column", corner, on=on) for name, corner in corners.items()),
        row("S", "beam", corners["SW"], corners["SE"], on),
        row("N", "beam", corners["NW"], corners["NE"], on),
        row("W", "girder", corners["SW"], corners["NW"], on),
        row("E", "girder", corners["SE"], corners["NE"], on),
    ]


def write(folder, toml, rows=(), loads="", effects="", code="7-16", units="US"):
    members = rows if isinstance(rows, str) else schedule(rows) if rows else ""
    return write_project(folder, heading(code, units) + toml, members, loads, effects)


def solve(folder, *args, **kwargs):
    return results_of(write(folder, *args, **kwargs))


def warnings_of(folder, step="load_path"):
    """One step's warnings on a project that has been written, as text by name."""
    return {warning.name: warning.text for warning in output_of(folder, step).notes.warnings}


@dataclass
class RandomBuilding:
    """Skewed bays with infill, a notch, an overhang, zones, cantilevers, walls and a transfer, as the seed has it."""

    seed: int
    turn: float = 0
    mirror: bool = False
    metric: bool = False
    shuffle: bool = False
    extra_dead: float = 0
    rows: list = field(default_factory=list)

    def place(self, point):
        x, y = (-point[0] if self.mirror else point[0]), point[1]
        cos, sin = math.cos(math.radians(self.turn)), math.sin(math.radians(self.turn))
        return f'"({self.length(x * cos - y * sin)}, {self.length(x * sin + y * cos)})"'

    def length(self, feet):
        return f"{feet * 0.3048:.12f} m" if self.metric else f"{feet:.12f} ft"

    def pressure(self, psf):
        return f'"{psf * 0.04788025898033584:.14f} kPa"' if self.metric else f'"{psf} psf"'

    def add(self, mark, kind, start, end=None, on="2..3", **more):
        ends = {"start": self.place(start), "end": self.place(end) if end else ""}
        self.rows.append({"mark": mark, "level": on, "type": kind, **ends, **more})

    def solve(self, folder):
        return results_of(self.write(folder))

    def write(self, folder):
        rng = random.Random(self.seed)
        nx, ny, skew = rng.randint(2, 3), rng.randint(1, 3), rng.choice([0, 0, 3])
        self.nodes = {
            (i, j): (24 * i + rng.uniform(-skew, skew), 20 * j + rng.uniform(-skew, skew))
            for i in range(nx + 1)
            for j in range(ny + 1)
        }
        self.bays = [(i, j) for i in range(nx) for j in range(ny)]
        if ny > 1 and rng.random() < 0.6:
            self.bays.remove((rng.randrange(nx), ny - 1))
        self.rows = []
        self.frame(rng, straight=not skew)
        toml = self.settings(rng)
        if self.shuffle:
            random.Random(1).shuffle(self.rows)
        return write(folder, toml, self.rows)

    def within(self, i, j, s, t):
        a, b, c, d = (self.nodes[i + di, j + dj] for di, dj in ((0, 0), (1, 0), (0, 1), (1, 1)))
        return tuple((1 - t) * ((1 - s) * a[k] + s * b[k]) + t * ((1 - s) * c[k] + s * d[k]) for k in (0, 1))

    def frame(self, rng, straight):
        corners = sorted({(i + di, j + dj) for i, j in self.bays for di in (0, 1) for dj in (0, 1)})
        across = sorted({(i, j + dj) for i, j in self.bays for dj in (0, 1)})
        continuous, wall = straight and rng.random() < 0.7, rng.random() < 0.4
        transfer = continuous and rng.random() < 0.5
        for i, j in corners:
            on = "3" if transfer and (i, j) == (1, 0) else "2..3"
            self.add(f"C{i}{j}", "column", self.nodes[i, j], on=on, section="W10x49")
        for i, j in across:
            if not (continuous and j == 0):
                self.add(f"B{i}{j}", "beam", self.nodes[i, j], self.nodes[i + 1, j], section="W16x26")
        if continuous:
            self.add("T", "girder", self.nodes[0, 0], self.nodes[max(i for i, _ in corners), 0], section="W24x55")
        for i, j in sorted({(i + di, j) for i, j in self.bays for di in (0, 1)}):
            if wall and i == 0:
                self.add(f"W{j}", "wall", self.nodes[i, j], self.nodes[i, j + 1], self_weight="40 psf")
            else:
                kind = "beam" if transfer and (i, j) == (1, 0) else "girder"
                self.add(f"G{i}{j}", kind, self.nodes[i, j], self.nodes[i, j + 1])
        for i, j in self.bays:
            count = rng.randint(1, 3)
            for k in range(1, count):
                self.add(f"J{i}{j}{k}", "joist", self.within(i, j, 0, k / count), self.within(i, j, 1, k / count))

    def settings(self, rng):
        angle = rng.choice([90, 90, 80, None])
        deck = "two-way" if angle is None else f"{((180 - angle if self.mirror else angle) + self.turn) % 180} deg"
        more = f'overhang = "{self.length(rng.choice([0, 0.75, 1.5]))}"\ncladding = {self.pressure(15)}'
        toml = f'[options]\nslab_edge = "{rng.choice(["statics", "tributary"])}"\n'
        toml += f"[loads.floor]\ndead = {self.pressure(80 + self.extra_dead)}\nlive = {self.pressure(50)}\n"
        toml += f"[loads.store]\ndead = {self.pressure(90)}\nlive = {self.pressure(125)}\n"
        toml += f"[loads.roof]\ndead = {self.pressure(25)}\nroof_live = {self.pressure(20)}\n"
        toml += f"snow = {self.pressure(30)}\nwind_up = {self.pressure(40)}\n"
        toml += level("2", 12, deck, more=more) + level("3", 24, deck, "roof", more)
        for (i, j), what in zip(rng.sample(self.bays, 2), ('load = "store"', "opening = true"), strict=True):
            s, t = rng.uniform(0.05, 0.4), rng.uniform(0.05, 0.15)
            corners = [self.within(i, j, *point) for point in ((s, t), (s + 0.5, t), (s + 0.4, t + 0.15), (s, t + 0.1))]
            toml += f'[[zones]]\nlevel = "2"\noutline = [{", ".join(map(self.place, corners))}]\n{what}\n'
        return toml
