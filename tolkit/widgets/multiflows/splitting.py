"""The game of forks: split until the whole value stands on edges that join wanted pairs."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import combinations_with_replacement, islice
from typing import NamedTuple, TypeAlias

from ...core.exact import Exact, Number, decimal, show
from ...draw.canvas import Picture, brief, listing
from ...draw.diagram import Column, Entry, compose
from ...draw.multiflows.families import cut_of
from ...draw.multiflows.networks import set_name
from ...draw.multiflows.splits import fork_diagram
from ...draw.multiflows.strands import strand_picture
from ...draw.palette import BROKEN, CHOSEN
from ...multiflows.cuts import Gluing
from ...multiflows.forks import Split, Triple, alpha, beta, split
from ...multiflows.lemma import Homes, sides_of
from ...multiflows.multiflow import Multiflow
from ...multiflows.network import Capacities, Edge, edge
from ...multiflows.paths import Route, direct, undo_splits
from ...multiflows.schemes import Pair
from ...multiflows.solve import solve
from ..activity import Activity, Mood, Scene
from ..controls import Control, button, distinct, gestures, menu, slider
from ..experiment import grid
from ..live import Widget
from ..painting import Shelf
from ..regions import Region, marked, scrub, touch
from .boards import called, effect, flag, small, splitting_picture

Splits: TypeAlias = tuple[Split, ...]


class Turn(NamedTuple):
    """The splits so far, and the next one as far as it is chosen: one edge, or a whole fork."""

    splits: Splits = ()
    held: Edge | None = None
    fork: Triple | None = None
    amount: Exact = 0
    hinted: bool = False


class Position(NamedTuple):
    """What some splits leave. Once the game is won or lost, it offers no forks."""

    capacities: Capacities
    value: Exact
    joined: Exact
    forks: dict[Triple, str]


class ForkGame:
    """The controls and the scene of each Turn."""

    def __init__(self, flow: Multiflow) -> None:
        self.network = network = small(flow)
        sides_of(network.scheme)
        self.gluing, self.shelf = Gluing(network), Shelf()
        self.target = self.gluing.value(network.capacities)
        self.unit = solve(network, "auto")[1] or 1
        self.widest = max(network.capacities.values(), default=1)
        self.after, self.advice = lru_cache(256)(self._after), lru_cache(256)(self._advice)
        nodes = range(len(network.keys))
        self.edges = distinct({(x, y): called(network, (x, y)) for y in nodes for x in range(y)})

    def _after(self, splits: Splits) -> Position:
        network, now = self.network, self.network.capacities
        for each in splits:
            now = split(now, *each)
        value, joined = self.gluing.value(now), sum(direct(now, network.pairs).values())
        forks = [
            (x, y, z)
            for y in (*network.inner, *network.terminals)
            for x, z in combinations_with_replacement(range(len(network.keys)), 2)
            if joined < value == self.target and beta(now, (x, y, z)) >= self.unit
        ]
        forks.sort(key=lambda fork: fork[0] == fork[2])
        return Position(now, value, joined, distinct({f: called(network, f) for f in forks}))

    def _advice(self, splits: Splits) -> tuple[Turn, Route]:
        """Return a safe split, and the path of a maximum multiflow that shows it to be safe."""
        left = replace(self.network, capacities=self.after(splits).capacities)
        paths = solve(left, "auto")[2].paths
        path = min((p for p in paths if len(p) > 2), key=lambda p: (len(p), -paths[p], p))
        x, z = edge(path[0], path[2])
        return Turn(splits, None, (x, path[1], z), decimal(paths[path]), True), path

    def clicked(self, now: Turn, ends: Edge) -> Turn:
        """Hold an edge, let it go, or make a fork of it and the one that is held."""
        if now.held and len(middle := set(ends) & set(now.held)) == 1:
            x, z = sorted(set(ends) ^ set(now.held))
            return Turn(now.splits, None, (x, middle.pop(), z), self.unit)
        return Turn(now.splits, None if ends == now.held else ends)

    def amounts(self, now: Turn) -> list[Number]:
        """Return the multiples of the unit that the chosen fork can give, or some 40 of them."""
        if now.fork is None:
            return [0]
        most = beta(self.after(now.splits).capacities, now.fork) // self.unit
        counts = {1, most, *(count for count in map(int, grid(1, most)) if count <= most)}
        return sorted({decimal(count * self.unit) for count in counts} | {now.amount})

    def controls(self, now: Turn) -> list[Control]:
        """Return the same controls in every state, and a click for each edge."""
        position, splits = self.after(now.splits), now.splits

        def choose(fork: Triple | None) -> Turn:
            return Turn(splits, None, fork, self.unit if fork else 0)

        def resize(amount: Exact) -> Turn:
            return now if amount == now.amount else Turn(splits, None, now.fork, amount)

        live = [ends for ends, size in position.capacities.items() if size and position.forks]
        forks = {None: "choose one"} | position.forks
        lost = position.value < self.target
        return [
            menu("fork", forks, now.fork, choose),
            slider("amount", self.amounts(now), now.amount, resize),
            button("Split", now.fork and Turn((*splits, (now.fork, now.amount))), primary=not lost),
            button("Hint", self.advice(splits)[0] if position.forks else None),
            button("Undo", Turn(splits[:-1]) if splits else None, primary=lost),
            button("Reset", Turn()),
            gestures({f"edge {self.edges[ends]}": self.clicked(now, ends) for ends in live}),
        ]

    def pose(self, now: Turn) -> object:
        """Return what the picture depends on. Only the last one of a game shows how it went."""
        position = self.after(now.splits)
        sizes = tuple(sorted(each for each in position.capacities.items() if each[1]))
        return (sizes, now.fork) if position.forks else now.splits

    def scene(self, now: Turn) -> Scene:
        """Show the game lost, won, or waiting for the next split."""
        network, position = self.network, self.after(now.splits)
        if position.value < self.target:
            return self._lost(now.splits)
        if not position.forks:
            ready = direct(position.capacities, network.pairs)
            paths = undo_splits(ready, position.capacities, now.splits)
            sentence = (
                f"Done! After {len(now.splits)} split{'s' * (len(now.splits) != 1)}, all "
                f"{show(self.target)} is on edges that join wanted pairs. Undoing your splits, "
                "last first, turns those edges into these paths of the original network."
            )
            picture = strand_picture(network, network.capacities, [*paths.items()])
            return Scene(picture, sentence, "good")
        sizes = dict(sorted(position.capacities.items()))
        widest = max(self.widest, *sizes.values())
        picture = self.shelf.get(
            self.pose(now), lambda: splitting_picture(network, sizes, now.fork, self.target, widest)
        )
        return Scene(picture, *self._said(now), *self._handles(now, picture))

    def _handles(self, now: Turn, picture: Picture) -> tuple[list[Region], list[Region]]:
        """Return what can be clicked or dragged, and the flag that says what is going on."""
        network = self.network

        def click(key: Pair) -> Region:
            ends = edge(*map(network.keys.position, key))
            words, after = self.edges[ends], self.clicked(now, ends)
            if after.fork:
                tip = f"{words}: make the fork {called(network, after.fork)}"
                return touch(tip, f"edge {words}", scrub("amount"))
            return touch(
                f"{words}: {'begin a fork' if after.held else 'let it go'}", f"edge {words}"
            )

        regions = marked(picture.figure, ["pipe"], click)
        if now.fork:
            middle = network.keys[now.fork[1]]
            drag = touch("Drag up or down to set the amount", None, scrub("amount"))
            regions += marked(picture.figure, ["node"], lambda key: drag if key == middle else None)
            return regions, flag(picture, "node", middle, f"↕ split {show(now.amount)}")
        if now.held:
            return regions, flag(picture, "pipe", network.names(now.held), "and which other?")
        if not now.splits:
            return regions, []
        (x, _, z), amount = now.splits[-1]
        return regions, flag(picture, "pipe", network.names(edge(x, z)), f"+{show(amount)}")

    def _said(self, now: Turn) -> tuple[str, Mood]:
        network, position, value = self.network, self.after(now.splits), show(self.target)
        score = f"{show(position.joined)} of {value} is on edges that join a wanted pair"
        if now.fork:
            words = f"{show(now.amount)} off {called(network, now.fork)}"
            if not now.hinted:
                return (
                    f"Splitting {words} {effect(network, now.fork)}. Will the value stay {value}? Decide, set the amount, and press Split.",
                    "plain",
                )
            path, most = self.advice(now.splits)[1], self._alpha(now.splits, now.fork)
            sentence = f"Split {words}. That much is safe, since a maximum multiflow sends it along {called(network, path)}."
            if most < beta(position.capacities, now.fork):
                sentence += f" More than α = {show(most)} would lose flow."
            return f"{sentence} Press Split.", "tied"
        if now.held:
            return f"Now click an edge that meets {self.edges[now.held]}, to make a fork.", "plain"
        if now.splits:
            fork, amount = now.splits[-1]
            words = f"Splitting {show(amount)} off {called(network, fork)}"
            return (
                f"Good: the value is still {value}. {words} {effect(network, fork)}. Now {score}.",
                "good",
            )
        wanted = listing(network.scheme.pairs)
        return (
            f"The wanted pairs are {wanted}. So far {score}. Split forks until all of it is: begin by clicking two edges that meet.",
            "plain",
        )

    def _alpha(self, splits: Splits, fork: Triple) -> Exact:
        return alpha(self.after(splits).capacities, fork, self.gluing.value, self.target)

    def _lost(self, splits: Splits) -> Scene:
        """Mark the last fork where it stood, among the sets of the family that it squeezed."""
        network, (fork, amount) = self.network, splits[-1]
        before, after = self.after(splits[:-1]).capacities, self.after(splits)
        homes: Homes = self.gluing.family(self.gluing.cut(after.capacities))
        diagram = fork_diagram(network, before, fork, max(self.widest, *before.values()))
        diagram.sets(homes)
        rows, squeezed = [], []
        for place, anticlique in enumerate(network.scheme.anticliques):
            members = {node for node, home in enumerate(homes) if home == place}
            old, new = cut_of(before, members), cut_of(after.capacities, members)
            rows.append(
                Entry(f"{set_name(anticlique)}: {brief(old)}" + f" → {brief(new)}" * (new < old))
            )
            squeezed += [set_name(anticlique)] * (new < old)
        rows += [
            Entry(f"{brief(2 * after.value)} / 2 = {brief(after.value)}", ink=BROKEN),
            Entry(f"we need {brief(self.target)}", ink=CHOSEN),
        ]
        words, most = called(network, fork), self._alpha(splits[:-1], fork)
        x, y, z = (called(network, [node]) for node in fork)
        sentence = (
            f"Splitting {show(amount)} off {words} loses {show(self.target - after.value)}. "
            f"The cut of {' and of '.join(squeezed)} separates {y} from "
            f"{x if fork[0] == fork[2] else f'both {x} and {z}'}, so the split narrows it, and this "
            f"family then allows only {show(after.value)}. The fork's α is {show(most)}. Press Undo."
        )
        picture = compose(
            [
                (f"The fork {words}, and the family that it squeezes", diagram),
                ("Cuts", Column(rows)),
            ],
            f"The fork {words}, among the sets of a family. {'; '.join(row.words for row in rows)}.",
            {
                key: each
                for key, each in diagram.entries.items()
                if key not in ("terminal", "inner node")
            },
        )
        return Scene(picture, sentence, "bad")

    def by_hand(self, now: Turn, fork: Triple, amount: Exact) -> Iterator[list[str]]:
        """Yield the ways to make one split: from the menu, and by two clicks in either order."""
        x, y, z = fork
        clicks = [f"edge {self.edges[edge(end, y)]}" for end in (x, z)]
        stops = self.amounts(Turn(now.splits, None, fork, self.unit))
        if amount in stops:
            rest = [*(f"amount={show(each)}" for each in [*stops[:5], amount]), "Split"]
            yield [f"fork={self.after(now.splits).forks[fork]}", *rest]
            yield from ([*clicks[::way], *rest] for way in (1, -1) if x != z)

    def routes(self) -> Iterator[list[str]]:
        """Try every first fork; and follow the hints to the end, after any part of the first."""
        for fork in islice(self.after(()).forks, 40):
            yield from self.by_hand(Turn(), fork, self.unit)
        openings: list[tuple[Turn, list[str]]] = [(Turn(), [])]
        for now, route in openings:
            while self.after(now.splits).forks:
                hint = self.advice(now.splits)[0]
                assert hint.fork
                yield from ([*route, *way] for way in self.by_hand(now, hint.fork, hint.amount))
                if (
                    len(now.splits) < 3
                    and hint.fork == self.advice(())[0].fork
                    and len(openings) < 8
                ):
                    for part in (a for a in (self.unit, 2 * self.unit) if a < hint.amount):
                        for way in islice(self.by_hand(now, hint.fork, part), 1):
                            openings.append((Turn((*now.splits, (hint.fork, part))), route + way))
                now, route = (
                    Turn((*now.splits, (hint.fork, hint.amount))),
                    [*route, "Hint", "Split"],
                )
            yield route


def fork_game(flow: Multiflow) -> Widget:
    """Choose the forks yourself. A bad one shows the family that it squeezed, and can be undone."""
    game = ForkGame(flow)
    tip = (
        "Click two edges that meet, drag the node between them to set the amount, and press Split."
    )
    activity = Activity(Turn(), game.controls, game.scene, tip, shelf=game.shelf)
    return Widget(replace(activity, routes=game.routes, pose=game.pose))
