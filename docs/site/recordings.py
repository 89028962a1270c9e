"""Run a chapter, and record its widgets for the site."""

import ast
from contextlib import chdir, redirect_stdout
from dataclasses import replace

import nbformat
from chapters import exercise_of, is_solution, only_shows, shows_widget
from routes import ROUTES

from tolkit.widgets.live import Widget
from tolkit.widgets.recording import along, record


def widgets_of(path):
    """Yield the place and source of each cell that shows a widget with frames, and its activity."""
    cells, names = nbformat.read(path, 4).cells, {}
    last = max((place for place, cell in enumerate(cells) if shows_widget(cell)), default=-1)
    for place, cell in enumerate(cells[: last + 1]):
        if cell.cell_type != "code" or is_solution(cell) or exercise_of(cell):
            continue
        if only_shows(cell) and not shows_widget(cell):
            continue
        body = ast.parse(cell.source).body
        shown = (
            ast.Expression(body.pop().value) if shows_widget(cell) else ast.parse("0", mode="eval")
        )
        with chdir(path.parent), redirect_stdout(None):
            exec(compile(ast.Module(body, []), path.name, "exec"), names)
            widget = eval(compile(shown, path.name, "eval"), names)
        if isinstance(widget, Widget):
            yield place, cell.source, widget._activity


def first_moves(activity):
    """Return a click in the picture and a step of the slider, as far as the widget has them."""
    shown, moves = activity.frame(activity.start).shown, {}
    ways = activity.actions(activity.start)
    for region in shown["regions"]:
        if ways.get(region["click"], activity.start) != activity.start:
            moves["click"] = region["click"]
    for control in reversed(shown["controls"]):
        if control["kind"] == "slider" and len(control["options"]) > 1:
            here = control["options"].index(control["value"])
            moves["slide"] = f"{control['label']}={control['options'][abs(here - 1)]}"
        if (
            control["kind"] == "button"
            and ways.get(control["label"], activity.start) != activity.start
        ):
            moves["press"] = control["label"]
    return moves


def record_chapter(path, site, effort):
    """Write a chapter's recordings, and return the HTML of each by the place of its cell."""
    recorded, unused = {}, dict(ROUTES.get(path.stem[:2], {}))
    for place, source, activity in widgets_of(path):
        folder = site / "recordings" / f"{path.stem[:2]}-{place}"
        folder.mkdir(parents=True, exist_ok=True)

        def keep(name, content, folder=folder):
            (folder / name).write_bytes(content)
            return f"../recordings/{folder.name}/{name}"

        routes = [route for call in list(unused) if call in source for route in unused.pop(call)]
        if not effort:  # Check that the routes exist, and draw none of them.
            for route in [*routes, *activity.routes()]:
                list(along(activity, activity.start, route))
            routes, activity = [], replace(activity, routes=tuple)
        routes += [[move] for move in first_moves(activity).values()]
        recorded[place] = record(activity, activity.start, keep, routes, effort)
    assert not unused, f"{path.name} has no widget for the routes of {list(unused)}"
    return recorded
