"""Find a widget's controls by what a learner reads on them."""


def parts(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from parts(child)


def control(widget, description):
    [found] = [each for each in parts(widget) if getattr(each, "description", "") == description]
    return found


def press(widget, description):
    """Unlike click(), this lets a handler's exception through."""
    button = control(widget, description)
    for handler in button._click_handlers.callbacks:
        handler(button)


def choose(widget, description, label):
    control(widget, description).label = label
