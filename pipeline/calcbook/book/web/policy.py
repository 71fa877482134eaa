"""A page's Content-Security-Policy. It loads nothing, and runs only the scripts that calcbook put there."""

import base64
import hashlib
import re

_META = re.compile(r'(?<=<meta http-equiv="Content-Security-Policy" content=")[^"]*')
_RULES = (
    "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'"
)


def policy(*scripts: str) -> str:
    allowed = " ".join(["script-src", *map(_hash, scripts)])
    return f'<meta http-equiv="Content-Security-Policy" content="{_RULES}; {allowed}">'


def with_live_script(page: str, script: str, version: str) -> str:
    """The page with one more script, which may call the server that the page came from."""
    page = _META.sub(lambda rules: f"{rules[0]} {_hash(script)}; connect-src 'self'", page, count=1)
    before, end, after = page.rpartition("</body>")
    return f'{before}<script data-version="{version}">{script}</script>{end}{after}'


def _hash(script: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"
