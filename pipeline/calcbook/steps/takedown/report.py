"""No sheets of its own: the combinations show these loads on the member, foundation and equilibrium sheets."""

from calcbook.document import Report
from calcbook.model.step import Worked
from calcbook.steps.takedown.records import Takedown


def write(worked: Worked[Takedown, None]) -> Report:
    return Report()
