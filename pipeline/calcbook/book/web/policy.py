"""A page's Content-Security-Policy. It loads nothing, and runs only the scripts that calcbook put there."""

import base64
import hashlib
import re

_META = re.compile(rb'<meta http-equiv="Content-Security-Policy" content="[^"]*')
_RULES = (
    "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'"
)


def policy(*scripts: str) -> str:
    allowed = " ".join(["script-src", *map(_hash, scripts)])
    return f'<meta http-equiv="Content-Security-Policy" content="{_RULES}; {allowed}">'


def with_live_script(page: bytes, script: str, version: str) -> bytes:
    """The page with one more script, which may call the server that the page came from."""
    rules, end, whole = _META.search(page), page.rfind(b"</body>"), memoryview(page)
    if rules is None or end < rules.end():
        return page
    allowed = f" {_hash(script)}; connect-src 'self'".encode()
    added = f'<script data-version="{version}">{script}</script>'.encode()
    return b"".join([whole[: rules.end()], allowed, whole[rules.end() : end], added, whole[end:]])


def _hash(script: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"
