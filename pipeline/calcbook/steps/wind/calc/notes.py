"""What the wind step says besides numbers, and the limits at which it stops."""

from dataclasses import dataclass, field

from calcbook.errors import setting_error
from calcbook.model import Basis
from calcbook.model.notes import Override
from calcbook.standards.clauses import Clause
from calcbook.steps.wind.settings import WindOverrides
from calcbook.units import Kind, quantity_text


@dataclass
class Notes:
    basis: Basis
    reasons: WindOverrides | None
    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    overrides: list[Override] = field(default_factory=list)
    not_covered: list[str] = field(default_factory=list)

    def text(self, value: float, kind: Kind = Kind.LENGTH) -> str:
        return quantity_text(value, kind, self.basis.units)

    def reason(self, name: str) -> str | None:
        reason: str | None = getattr(self.reasons, name, None)
        return reason

    def outside_limit(self, name: str, key: str, what: str, clause: Clause, remedy: str) -> None:
        """Stop at `key`, unless [wind.override] gives a reason under `name`."""
        reference, reason = clause.of(self.basis.edition), self.reason(name)
        if reason is None:
            raise setting_error(
                key,
                f"{what} (ASCE {self.basis.edition} {reference})",
                f'{remedy}, or give your reason as {name} = "..." under [wind.override].',
            )
        self.overrides.append(Override(what, reason, reference))
