"""Where the Snakefile and templates are: at the root of a checkout, or inside an installed wheel."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
_ROOT = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parents[1]
SNAKEFILE = _ROOT / "Snakefile"
TEMPLATES = _ROOT / "templates"
