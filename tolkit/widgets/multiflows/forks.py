"""Forks: the amount on a slider, the choice left to the learner, and the algorithm's own run."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations_with_replacement
from typing import Any

import ipywidgets

from ...core.errors import TooLarge
from ...core.exact import Exact, decimal, show
from ...draw.canvas import Picture, brief, listing, name, panels, real, title
from ...draw.diagram import TextColumn, compose
from ...draw.multiflows.families import family_picture
from ...draw.multiflows.splits import ForkCurve, fork_diagram, rims
from ...draw.multiflows.strands import require_multiflow, strand_picture
from ...draw.palette import BROKEN, FOCUS
from ...multiflows.cuts import Gluing
from ...multiflows.forks import Split, Triple, alpha, beta, split
from ...multiflows.lemma import family_capacity, sides_of
from ...multiflows.multiflow import Multiflow, history
from ...multiflows.network import Capacities, Network, edge
from ...multiflows.paths import direct, undo_splits
from ...multiflows.steps import checked_fork
from ..experiment import grid
from ..panel import WIDE_LABEL, Live, Panel, Scene, Stepper, button, row, slider

MAX_NODES = 12


def _small(flow: Multiflow) -> Network:
    require_multiflow(flow)
    if len(flow.problem.keys) > MAX_NODES:
        raise TooLarge(f"This widget is for up to {MAX_NODES} nodes; .forks lists a larger run.")
    return flow.problem


def _called(network: Network, fork: Triple) -> str:
    return name(network.named(fork), 40)


def fork_slider(flow: Multiflow, fork: Any) -> Panel:
    """Move the amount split off a fork (x, y, z), and follow the value along its curve."""
    network = _small(flow)
    triple = checked_fork(network, fork)
    curve = ForkCurve(network, triple)
    widest = max(
        [*network.capacities.values(), *split(network.capacities, triple, curve.beta).values()]
    )

    def scene(amount: Exact) -> Scene:
        left, right = panels(None, [1.4, 1], height=3.4)
        title(left, f"{brief(amount)} split off {_called(network, triple)}")
        curve.plot(right)
        after = split(network.capacities, triple, amount)
        fork_diagram(network, after, triple, widest, (4.8, 2.8)).draw(left)
        value = curve.value(amount)
        loss = curve.target - value
        look: dict[str, Any] = {"color": BROKEN if loss else FOCUS, "clip_on": False, "zorder": 4}
        right.plot(real(amount), real(value), "X" if loss else "o", markersize=13, **look)
        picture, at = Picture(left, str(curve)), f"With {show(amount)} split off, the value"
        if loss:
            return picture, f"{at} is {show(value)}: {show(loss)} is lost.", "bad"
        if amount == curve.alpha:
            return picture, f"{at} is still {show(value)}. This is α.", "tied"
        return picture, f"{at} is still {show(value)}.", "good"

    second_cut = Fraction(curve.alpha + curve.gamma, 2)
    marks = curve.alpha, second_cut, curve.gamma, curve.beta
    amounts = [a for a in grid(0, curve.beta, *marks) if a <= curve.beta]
    return Live(scene, {"amount": slider("amount", amounts, 0)})


class ForkGame(Live):
    """The learner splits forks until the whole value stands on edges that join wanted pairs."""

    def __init__(self, flow: Multiflow) -> None:
        self.network = _small(flow)
        sides_of(self.network.scheme)
        self.gluing = Gluing(self.network)
        self.states, self.splits = [self.network.capacities], list[Split]()
        self.target = self.gluing.value(self.network.capacities)
        self.unit = decimal(flow.unit or Fraction(1, 2))
        self.menu = ipywidgets.Dropdown(
            options=self._options(), description="fork", style=WIDE_LABEL, layout={"width": "170px"}
        )
        buttons = [
            button(f"Split {show(self.unit)}", lambda: self.split(self.unit)),
            button("Split all", lambda: self.split(None)),
            button("Undo", lambda: self.back_to(len(self.splits) - 1)),
            button("Start again", lambda: self.back_to(0)),
            button("Hint", self.hint),
        ]
        super().__init__(self._scene, {"fork": self.menu}, [row(self.menu, *buttons)])

    def _forks(self) -> Iterator[Triple]:
        nodes = [*self.network.inner, *self.network.terminals]
        for y in nodes:
            near = [x for x in sorted(nodes) if self.states[-1].get(edge(x, y))]
            ends = sorted(combinations_with_replacement(near, 2), key=lambda xz: xz[0] == xz[1])
            yield from ((x, y, z) for x, z in ends if beta(self.states[-1], (x, y, z)) >= self.unit)

    def _options(self) -> list[tuple[str, Triple]]:
        return [(_called(self.network, fork), fork) for fork in self._forks()]

    def _offer(self, preferred: Triple | None) -> None:
        with self.together():
            self.menu.options = options = self._options()
            forks = [fork for _, fork in options]
            self.menu.value = preferred if preferred in forks else next(iter(forks), None)

    def split(self, amount: Exact | None) -> None:
        """Split `amount` off the fork in the menu, or as many whole units as its edges have."""
        fork, now = self.menu.value, self.states[-1]
        if self.gluing.value(now) < self.target:
            self.say("Lost flow never comes back, whatever you split next. Undo first.", "bad")
        elif fork is not None and sum(direct(now, self.network.pairs).values()) < self.target:
            amount = amount or beta(now, fork) // self.unit * self.unit
            self.states.append(split(now, fork, amount))
            self.splits.append((fork, amount))
            self._offer(fork)

    def back_to(self, count: int) -> None:
        """Keep only the first `count` splits."""
        count = max(count, 0)
        undone = self.splits[count][0] if count < len(self.splits) else self.menu.value
        del self.splits[count:], self.states[count + 1 :]
        self._offer(undone)

    def hint(self) -> None:
        """Select a fork that can give a whole unit."""
        now = self.states[-1]
        if self.gluing.value(now) < self.target:
            self.say("Undo the last split.", "bad")
        elif sum(direct(now, self.network.pairs).values()) < self.target:
            for fork in self._forks():
                if (most := alpha(now, fork, self.gluing.value, self.target)) >= self.unit:
                    self.menu.value = fork
                    self.say(f"{_called(self.network, fork)} is safe: its α is {show(most)}.")
                    return

    def _scene(self, fork: Triple | None) -> Scene:
        network, now = self.network, self.states[-1]
        widest = max((size for state in self.states for size in state.values()), default=1)
        cut, ready = self.gluing.cut(now), direct(now, network.pairs)
        if cut.value < self.target:
            homes = self.gluing.family(cut)
            last = [(f"we need {brief(self.target)}", BROKEN)]
            picture = family_picture(network, now, homes, last=last, widest=widest)
            (x, y, z), amount = self.splits[-1]
            ends = listing(dict.fromkeys(network.named((x, z)))).replace(", ", " and ")
            return (
                picture,
                f"That loses {show(self.target - cut.value)}. This family keeps "
                f"{name(network.keys[y])} apart from {ends}, so the fork crossed bars that its "
                f"shortcut avoids. Splitting {show(amount)} took its capacity from "
                f"{show(family_capacity(self.states[-2], homes))} down to {show(cut.value)}. Undo.",
                "bad",
            )
        if sum(ready.values()) == self.target:
            paths = undo_splits(ready, now, self.splits)
            picture = strand_picture(network, network.capacities, [*paths.items()])
            done = f"Done in {len(self.splits)} splits: all {show(self.target)} is on direct edges."
            return picture, f"{done} Undoing your splits gives these paths.", "good"
        picture = _splitting(network, now, fork, self.splits, widest)
        held = f"{show(sum(ready.values()))} of it on edges that join a wanted pair"
        return picture, f"The value is {show(self.target)}, with {held}.", "plain"


def _splitting(
    network: Network, capacities: Capacities, fork: Triple | None, done: list[Split], widest: Exact
) -> Picture:
    """Draw a network in the middle of being split, beside the latest splits."""
    diagram = fork_diagram(network, capacities, fork, widest)
    lines = [
        f"{n}.  {brief(a)} off {_called(network, each)}" for n, (each, a) in enumerate(done, 1)
    ]
    parts: Any = [("Capacities now", diagram), ("Splits so far", TextColumn(lines[-9:]))]
    return compose(parts, f"The network after {len(done)} splits.", diagram.entries)


def fork_game(flow: Multiflow) -> Panel:
    """Choose the forks yourself. A bad one shows the family that it squeezed, and can be undone."""
    return ForkGame(flow)


def fork_player(flow: Multiflow) -> Panel:
    """Replay a multiflow's splits in order, and then their undoing into paths."""
    network, frames = _small(flow), history(flow)
    turn = len(frames) // 2
    done = [last for _, last, _ in frames[:turn] if last]
    widest = max((size for state, _, _ in frames for size in state.values()), default=1)

    def scene(step: int) -> Scene:
        state, last, paths = frames[step]
        fork = last[0] if last else None
        words = f"{show(last[1])} off {_called(network, last[0])}" if last else ""
        if step < turn:
            sentence = f"Step through {len(done)} splits, and then through their undoing."
            if fork:
                effect = "drops capacity that is not needed"
                if fork[0] != fork[2]:
                    effect = f"adds to the shortcut {name(network.named(fork[::2]), 30)}"
                sentence = f"Splitting {words} {effect}. The value is still {show(flow.value)}."
            return _splitting(network, state, fork, done[:step], widest), sentence, "plain"
        picture = strand_picture(network, state, [*paths.items()], rims=rims(fork), widest=widest)
        if fork is None:
            return picture, "The splitting is over. Fill what is left, and turn back.", "tied"
        effect = "No path has to move."
        if paths != frames[step - 1][2]:
            effect = f"What no longer fits the shortcut goes through {name(network.keys[fork[1]])}."
        if step == len(frames) - 1:
            return picture, f"Undoing {words}. {effect} This is the original network.", "good"
        return picture, f"Undoing {words}. {effect}", "plain"

    return Stepper(scene, len(frames) - 1)
