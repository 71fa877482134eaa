"""What `calcbook verify` concludes."""

from enum import StrEnum
from typing import NamedTuple


class Verdict(StrEnum):
    IDENTICAL = "identical"
    RENDERING = "same numbers, different rendering"
    SAME_NUMBERS = "same numbers"
    NUMBERS_DIFFER = "numbers differ"
    TAMPERED = "tampered"
    TRUSTED = "signature valid, signer trusted"
    INTACT = "signature valid, signer not confirmed"
    UNTRUSTED = "signer not trusted"
    UNSIGNED = "not signed"

    @property
    def exit_code(self) -> int:
        """1 is any refusal, and 2 a mistyped command."""
        return {Verdict.NUMBERS_DIFFER: 3, Verdict.TAMPERED: 4, Verdict.UNTRUSTED: 5, Verdict.UNSIGNED: 5}.get(self, 0)


class Finding(NamedTuple):
    verdict: Verdict
    details: list[str]
