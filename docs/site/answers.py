"""An exercise by hand as a form, which answers.js judges from the checker's own description."""

import json
from functools import cache
from html import escape

from tolkit.exercises import forms

described = cache(forms)


def entry(field):
    label, about = escape(field["label"] or "your answer"), escape(json.dumps(field))
    if field["kind"] == "choice" and field.get("names"):
        options = "".join(f"<option>{escape(name)}</option>" for name in ["", *field["names"]])
        control = f"<select>{options}</select>"
    else:
        example = escape(field["format"].replace('"', ""))
        control = f'<input placeholder="{example}" autocapitalize="off" autocomplete="off">'
    return f'<div data-field="{about}"><label>{label} {control}</label> <output></output></div>'


def form(name):
    """Return the form of the exercise `name`, or None if only Python can check it."""
    if name not in described():
        return None
    entries = "".join(map(entry, described()[name]))
    return f'<form class="answers" name="{name}">{entries}<button>Check</button></form>'
