"""A part of a sheet as each form of the book has it."""

import re


def in_print(html):
    return re.sub(r"<!--web-->.*?<!--/web-->", "", html)


def on_screen(html):
    return re.sub(r"<!--pdf-->.*?<!--/pdf-->|<!--/?web-->", "", html)
