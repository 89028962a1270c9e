"""Cuts chosen by hand, and flows replayed one path at a time."""

from typing import Any

import ipywidgets

from ...core.keys import Key
from ...core.solution import Solution
from ...draw.canvas import name
from ...draw.graphs.board import Board
from ...draw.graphs.cuts import any_cut, flow_network
from ..panel import WIDE_LABEL, Live, Panel, Scene, Stepper, row


def cut_builder(solution: Solution) -> Panel:
    """Move the nodes of a small bipartite graph to the source's side, to find the cheapest cut."""
    board = Board(solution)
    least = board.frames(board.empty)[-1].sent
    switches = {
        str(node): ipywidgets.ToggleButton(description=name(key), layout={"width": "auto"})
        for node, key in enumerate(board.keys)
    }

    def scene(**inside: bool) -> Scene:
        picture, capacity = any_cut(board, [int(node) for node, on in inside.items() if on])
        if capacity is None:
            return picture, picture.alt, "bad"
        if capacity == least:
            return picture, f"{picture.alt} No cut is cheaper.", "good"
        return picture, f"{picture.alt} There is a cheaper cut.", "plain"

    return Live(scene, switches, [row(ipywidgets.Label("Put in S:"), *switches.values())])


def flow_player(solution: Solution, key: Key | None = None) -> Panel:
    """Replay the augmenting paths of a small bipartite graph.

    With `key`, replay the extra paths that open when it, or any other node, is forced across.
    """
    board = Board(solution)

    def last(key: Key | None) -> int:
        return len(board.story(key)[0])

    def scene(step: int, forced: int | None = None) -> Scene:
        key = None if forced is None else board.keys[forced]
        picture = flow_network(solution, key, step=step)
        return picture, picture.alt, "good" if step >= last(key) else "plain"

    if key is None:
        return Stepper(scene, last(None))
    menu = ipywidgets.Dropdown(
        options=[(name(each, 30), node) for node, each in enumerate(board.keys)],
        value=board.keys.position(key),
        description="force",
        style=WIDE_LABEL,
        layout={"width": "140px"},
    )

    def restart(_: Any) -> None:
        with player.together():
            player.slider.value = 0
            player.slider.max = last(board.keys[menu.value])

    menu.observe(restart, "value")
    player = Stepper(scene, last(key), forced=menu)
    return player
