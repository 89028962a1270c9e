"""The moves that a chapter's prose suggests, where they lead far from a widget's first state.

Each chapter maps some text of a widget's cell to lists of actions. The games bring their own.
"""

ROUTES = {}
