"""No sheets of its own: the book shows the load path on the plans, and as each member's supports on its sheet."""

from calcbook.document import Report
from calcbook.model.step import Worked
from calcbook.steps.load_path.records import LoadPath


def write(worked: Worked[LoadPath, None]) -> Report:
    return Report()
