"""The sheets of the combinations step."""

import calcbook.steps.combinations.calc  # noqa: F401  LEGACY
