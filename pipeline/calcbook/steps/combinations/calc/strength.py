"""The nominal strength that a member needs, where the schedule gives φ or Ω."""

from calcbook.formula import Step, step, var
from calcbook.model import Member, Method
from calcbook.model.combinations import EFFECT_KINDS
from calcbook.steps.combinations.records import Envelopes


def required_strengths(member: Member, envelopes: dict[Method, Envelopes]) -> dict[Method, dict[str, Step]]:
    found: dict[Method, dict[str, Step]] = {}
    for method, by_effect in envelopes.items():
        factor = member.phi if method == "lrfd" else member.omega
        for effect, envelope in by_effect.items() if factor else ():
            kind, size = EFFECT_KINDS[effect], max(abs(envelope.max), abs(envelope.min))
            if method == "lrfd":
                formula = var(f"{effect}_u", size, kind) / var("φ", factor or 1)
            else:
                formula = var("Ω", factor or 1) * var(f"{effect}_a", size, kind)
            title = f"Required nominal strength, {method.upper()}"
            found.setdefault(method, {})[effect] = step(f"{effect}_n", formula, kind, title)
    return found
