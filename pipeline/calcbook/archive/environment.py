"""The exact versions that a build ran with."""

import hashlib
import platform
from importlib import metadata

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from calcbook.reading.archives.container import FORMAT, Manifest
from calcbook.storage.libraries import look_in_homebrew
from calcbook.storage.resources import PACKAGE, SNAKEFILE, TEMPLATES


def current_manifest(pdf: bool) -> Manifest:
    return Manifest(
        format=FORMAT,
        calcbook=metadata.version("calcbook"),
        source=_source_digest(),
        python=platform.python_version(),
        platform=f"{platform.system()} {platform.machine()}",
        pango=_pango_version() if pdf else "",
        dependencies=_dependencies(),
    )


def differences(then: Manifest, now: Manifest) -> list[str]:
    def versions(manifest: Manifest) -> dict[str, str]:
        own = {"calcbook": manifest.calcbook, "calcbook's source": manifest.source[:12]}
        machine = {"Python": manifest.python, "platform": manifest.platform, "Pango": manifest.pango}
        return own | machine | manifest.dependencies

    old, new = versions(then), versions(now)
    return [
        f"{name} was {old[name]}, is {new[name]}" for name in new if old.get(name) and new[name] not in (old[name], "")
    ]


def _dependencies() -> dict[str, str]:
    """Everything installed that calcbook needs, directly or not."""
    versions: dict[str, str] = {}
    waiting, seen = [("calcbook", "")], set()
    while waiting:
        name, extra = wanted = waiting.pop()
        if wanted in seen:
            continue
        seen.add(wanted)
        try:
            distribution = metadata.distribution(name)
        except metadata.PackageNotFoundError:
            continue
        versions[name] = distribution.version
        for need in map(Requirement, distribution.requires or ()):
            if need.marker is None or need.marker.evaluate({"extra": extra}):
                waiting += [(canonicalize_name(need.name), option) for option in ("", *need.extras)]
    return {name: versions[name] for name in sorted(versions) if name != "calcbook"}


def _source_digest() -> str:
    """The same for a checkout and for a wheel built from it."""
    files = {"Snakefile": SNAKEFILE}
    for root in (PACKAGE, TEMPLATES):
        for path in root.rglob("*"):
            parts = path.relative_to(root).parts
            if path.is_file() and not any(part in ("__pycache__", "bundled") or part[0] == "." for part in parts):
                files["/".join((root.name, *parts))] = path
    total = hashlib.sha256()
    for name in sorted(files):
        total.update(name.encode() + hashlib.sha256(files[name].read_bytes()).digest())
    return total.hexdigest()


def _pango_version() -> str:
    look_in_homebrew()
    from weasyprint.text.ffi import pango

    number = pango.pango_version()
    return f"{number // 10000}.{number // 100 % 100}.{number % 100}"
