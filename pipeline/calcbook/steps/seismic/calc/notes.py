"""Collects what a calculation has to tell the engineer, and stops it at a limit that has no override."""

from dataclasses import dataclass, field
from typing import Literal

from calcbook.document import Report, Text
from calcbook.errors import setting_error
from calcbook.formula import Ref
from calcbook.model import Basis
from calcbook.model.notes import Override
from calcbook.standards.clauses import Clause
from calcbook.steps.seismic.settings import SeismicOverrides
from calcbook.units import Kind, quantity_text, shown

Limit = Literal["site", "system", "procedure", "irregularity"]


@dataclass
class Notes:
    basis: Basis
    reasons: SeismicOverrides = field(default_factory=SeismicOverrides)
    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    overrides: list[Override] = field(default_factory=list)
    not_covered: list[str] = field(default_factory=list)

    def text(self, value: float, kind: Kind = Kind.NUMBER) -> str:
        return quantity_text(value, kind, self.basis.units)

    def shown(self, value: float, kind: Kind) -> float:
        return shown(value, kind, self.basis.units)

    def limit(self, limit: Limit, key: str, breach: str, clause: Clause | Ref, remedy: str) -> None:
        """Stop at `key` of project.toml, unless the engineer has given a reason for passing this kind of limit."""
        ref = clause.of(self.basis.edition) if isinstance(clause, Clause) else clause
        reason = getattr(self.reasons, limit)
        if reason is None:
            way_on = f'{remedy}, or give your reason for going on under [seismic.override] as {limit} = "...".'
            raise setting_error(key, f"{breach} (ASCE {self.basis.edition} {ref})", way_on)
        self.overrides.append(Override(breach, reason, ref))

    def printed(self) -> list[Text]:
        """The overrides and warnings, for the head of a sheet."""
        passed = [
            Text(
                (f"Limit set aside. {override.what} (", override.clause or "", f"). Reason: {override.reason}"),
                "warning",
            )
            for override in dict.fromkeys(self.overrides)
        ]
        return passed + [Text(warning, "warning") for warning in dict.fromkeys(self.warnings)]

    def report(self) -> Report:
        return Report(
            warnings=tuple(dict.fromkeys(self.warnings)),
            assumptions=tuple(dict.fromkeys(self.assumptions)),
            overrides=tuple(dict.fromkeys(self.overrides)),
            not_covered=tuple(dict.fromkeys(self.not_covered)),
        )
