"""No sheets of its own: the combinations show these loads beside gravity, on the member and foundation sheets."""

from calcbook.document import Report
from calcbook.model.step import Worked
from calcbook.steps.lateral_takedown.records import Takedown


def write(worked: Worked[Takedown, None]) -> Report:
    return Report()
