"""How near is the same."""

import math

from calcbook.units import INCH

COINCIDE = INCH * (1 + 1e-6)  # the margin keeps a gap of exactly 1 in on one side in any units
PARALLEL = math.sin(math.radians(0.5))
BRACING_REACH = 2.0  # ft: a floor this near a column or wall that passes it holds it
SLIVER = 1e-6  # ft², below which a piece of deck is float noise
