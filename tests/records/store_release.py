"""Store a project and its archive, which every later release must still open. Run it once for each release:

    python tests/records/store_release.py

It replaces stored/<this version>. A version that has been released is never stored again.
"""

import shutil
import tempfile
from pathlib import Path

import calcbook
from calcbook.archive.writing import write_archive
from calcbook.cli.starters import STARTERS, write_starter

SETTINGS = {'revision = "A"': 'revision = "B"', "# previous": "previous", '"115 mph"': '"120 mph"'}
SNOW = '\n[snow]\nground = "25 psf"\nCe = 1.0\nCt = 1.0\n'
LOADS = "member,level,case,value,at,note\nB-A1-1,Roof,D,3 kip,15 ft,Air handler\n"
EFFECTS = "mark,effect,unit,D,L,W,E\nBrace,P,kip,4,2,18,25\n"


def store(target):
    with tempfile.TemporaryDirectory() as scratch:
        folder = write_starter(Path(scratch) / "project", "steel", STARTERS["steel"].layout._replace(bays_x=1))
        text = (folder / "project.toml").read_text(encoding="utf-8").replace('detail = "typical"', 'detail = "summary"')
        (folder / "project.toml").write_bytes(text.encode())
        write_archive(folder, folder / "rev-A.zip", pdf=False)
        for old, new in SETTINGS.items():
            text = text.replace(old, new)
        for name, content in {"project.toml": text + SNOW, "loads.csv": LOADS, "effects.csv": EFFECTS}.items():
            (folder / name).write_bytes(content.encode())
        write_archive(folder, Path(scratch) / "rev-B.zip")
        shutil.rmtree(folder / "build")
        shutil.rmtree(target, ignore_errors=True)
        shutil.copytree(scratch, target)


if __name__ == "__main__":
    store(Path(__file__).parent / "stored" / calcbook.__version__)
