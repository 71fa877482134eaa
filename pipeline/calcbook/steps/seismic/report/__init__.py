"""The sheets of the seismic step."""

import calcbook.steps.seismic.calc  # noqa: F401  LEGACY
