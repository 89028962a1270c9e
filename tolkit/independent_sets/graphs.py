"""The heaviest independent set of any graph, with a method for each connected component.

Malyshev and Pardalos, *Efficient computation of tolerances in the weighted independent set
problem for some classes of graphs* (2014), §2 to §5.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..core.adjacency import (
    ROOT,
    Neighbours,
    components,
    depths,
    find_cycle,
    find_odd_cycle,
    induced,
    named,
    read_positions,
    read_structure,
    read_weights,
)
from ..core.errors import NotBipartite, NotForest, TolkitError
from ..core.exact import Number
from ..core.keys import Key, Keys
from ..core.progress import progress
from ..core.solution import Optimum, Problem, Solution, optimum_of
from .bipartite import Augmentation, BipartiteOptimum, Paths
from .forests import ForestOptimum
from .highs import HighsOptimum
from .intervals import interval_problem
from .obstructions import model_or_refusal
from .recognition import Model, find_model

METHODS = ("tree", "bipartite", "interval", "milp")


def mwis(
    graph: Any, *, weight: str | None = "weight", method: str = "auto", record: bool = False
) -> Solution:
    """Find a heaviest set of nodes of which no two are adjacent, with tolerances and rivals.

    Parameters
    ----------
    graph
        An undirected networkx graph. A node with a self-loop cannot be chosen.
    weight
        The node attribute to add up. None counts each node as 1, and so does a graph that has no
        "weight" on any node.
    method
        "tree" takes O(n), and "interval" O(m + n log n), with all tolerances. "bipartite" takes one
        maximum flow, and the tolerances continue it. "milp" calls HiGHS, once more for each
        tolerance, and may take exponential time. "auto" gives each component the first of "tree",
        "bipartite", "interval" and "milp" that fits; `Solution.method` joins those used with "+".
    record
        Keep the bipartite method's augmenting paths in `Solution.steps`.

    Raises
    ------
    NotForest, NotBipartite, NotIntervalGraph
        The method does not fit the graph. The error's `witness` shows why.
    TooLarge
        HiGHS is needed, and cannot give the exact answer.

    Examples
    --------
    >>> import networkx as nx
    >>> path = nx.path_graph("abc")
    >>> nx.set_node_attributes(path, {"a": 2, "b": 5, "c": 4}, "weight")
    >>> best = mwis(path)
    >>> best, best.tolerances["b"], best.rival("b")
    (Solution(value=6, chosen={'a', 'c'}, method='tree'), 1, {'b'})
    """
    if method not in ("auto", *METHODS):
        names = ", ".join(map(repr, ("auto", *METHODS)))
        raise TolkitError(f"The method is {method!r}; give one of {names}.")
    keys, neighbours, loops = read_structure(graph)
    weights = read_weights(graph, keys, weight)
    parts = plan(keys, neighbours, loops, method)
    positions = read_positions(graph)
    return Solution(GraphProblem(keys, weights, neighbours, loops, parts, record, positions))


def interval_model(graph: Any) -> dict[Any, tuple[int, int]]:
    """Give each node a closed interval, so that two meet exactly when they are adjacent.

    Takes O(n + m). The ends count maximal cliques from the left. Self-loops are ignored.

    Raises
    ------
    NotIntervalGraph
        Its `witness` is a chordless cycle in order, or an asteroidal triple. Finding a triple
        takes O(nm) at worst.

    Examples
    --------
    >>> import networkx as nx
    >>> interval_model(nx.path_graph("abcd"))
    {'a': (0, 0), 'b': (0, 1), 'c': (1, 2), 'd': (2, 2)}
    """
    keys, neighbours, _ = read_structure(graph)
    return dict(zip(keys, model_or_refusal(keys, neighbours), strict=True))


def extra_paths(solution: Solution, key: Key) -> list[Augmentation]:
    """Return the augmenting paths that open when `key` is forced across the minimum cut.

    Their amounts add up to its tolerance, less the size of its weight if that is negative.
    Each path runs from the source through its `nodes` to the sink, and takes O(m) to find.

    Examples
    --------
    >>> import networkx as nx
    >>> extra_paths(mwis(nx.path_graph("abc"), method="bipartite"), "a")
    [Augmentation(nodes=('c', 'b', 'a'), amount=1)]
    """
    optimum = optimum_of(solution) if isinstance(solution, Solution) else None
    if isinstance(optimum, GraphOptimum):
        keys = solution.problem.keys
        part, best, place = optimum.homes.get(keys.position(key), (None, None, 0))
        if part and isinstance(best, BipartiteOptimum):
            return part.named_paths(keys, best, best.extra_paths(place))
    raise TolkitError(
        f"No flow passes through {key!r}; give a node without a self-loop, and an unrestricted "
        'solution from mwis(graph, method="bipartite").'
    )


@dataclass(frozen=True)
class Portion:
    """Whole components that are solved together, renumbered 0, 1, …

    Nothing here depends on the weights, so solving again with others repeats no recognition.
    """

    method: str
    nodes: Sequence[int]
    neighbours: Neighbours
    parents: dict[int, int]
    model: Model

    @cached_property
    def left(self) -> set[int]:
        """The side of a bipartite part that has the first node of each component."""
        return {node for node, depth in depths(self.parents).items() if depth % 2 == 0}

    def solve(self, weights: Sequence[Number], record: bool) -> Optimum:
        if self.method == "tree":
            return ForestOptimum(self.parents, weights)
        if self.method == "bipartite":
            return BipartiteOptimum(self.neighbours, self.left, weights, record)
        if self.method == "interval":
            rows = [(*ends, weight) for ends, weight in zip(self.model, weights, strict=True)]
            return interval_problem(rows, closed=True).solve()
        return HighsOptimum(self.neighbours, weights)

    def named_paths(self, keys: Keys, best: BipartiteOptimum, paths: Paths) -> list[Augmentation]:
        """Put the caller's names and numbers into paths of this portion's network."""
        return [
            Augmentation(tuple(keys[self.nodes[i]] for i in path[1:-1]), best.units.restore(amount))
            for path, amount in paths
        ]


def _part(method: str, neighbours: Neighbours, parents: dict[int, int]) -> Portion:
    """Cut out the components that `parents` spans."""
    nodes = sorted(parents)
    if len(nodes) < len(neighbours):
        place = {ROOT: ROOT} | {node: position for position, node in enumerate(nodes)}
        parents = {place[node]: place[parent] for node, parent in parents.items()}
        neighbours = induced(neighbours, nodes)
    model = find_model(neighbours) if method == "interval" else None
    return Portion(method, nodes, neighbours, parents, model or [])


def plan(
    keys: Keys, neighbours: Neighbours, loops: frozenset[int], method: str
) -> tuple[Portion, ...]:
    """Share out the nodes without loops among the methods."""
    trees = components(neighbours, loops)
    if method in ("tree", "bipartite"):
        _require(method, keys, neighbours, components(neighbours) if loops else trees)
    together: dict[str, dict[int, int]] = {"tree": {}, "bipartite": {}, "interval": {}}
    apart = []
    for parents in trees:
        if method in together:
            together[method].update(parents)
        elif method == "milp":
            apart.append(_part("milp", neighbours, parents))
        elif not find_cycle(neighbours, parents):
            together["tree"].update(parents)
        elif not find_odd_cycle(neighbours, parents):
            together["bipartite"].update(parents)
        elif (part := _part("interval", neighbours, parents)).model:
            apart.append(part)
        else:
            apart.append(Portion("milp", part.nodes, part.neighbours, part.parents, []))
    parts = [_part(name, neighbours, each) for name, each in together.items() if each]
    if method == "interval" and (loops or (parts and not parts[0].model)):
        model_or_refusal(keys, neighbours)
    idle = Portion("tree" if method == "auto" else method, [], [], {}, [])
    return (*parts, *apart) or (idle,)


def _require(method: str, keys: Keys, neighbours: Neighbours, trees: list[dict[int, int]]) -> None:
    """Refuse a graph that has a cycle, or for the bipartite method an odd one."""
    find, error, kind, shape = (
        (find_cycle, NotForest, "a forest", "a cycle")
        if method == "tree"
        else (find_odd_cycle, NotBipartite, "bipartite", "a cycle of odd length")
    )
    for parents in trees:
        if cycle := find(neighbours, parents):
            raise error(
                f"This graph is not {kind}: the nodes {named(keys, cycle)} form {shape}. "
                'Use method="auto".',
                [keys[node] for node in cycle],
            )


@dataclass(frozen=True, eq=False, repr=False)
class GraphProblem(Problem):
    """A graph with weights on its nodes, and which method takes which of them."""

    neighbours: Neighbours
    loops: frozenset[int]
    parts: tuple[Portion, ...]
    record: bool
    positions: tuple[tuple[float, float] | None, ...]

    def solve(self) -> "GraphOptimum":
        return GraphOptimum(self)

    @cached_property
    def recorded_flow(self) -> BipartiteOptimum:
        """The whole graph as one network, with its paths kept for pictures to replay."""
        if self.included or self.excluded:
            raise TolkitError("The network knows no restrictions; give the solution without them.")
        if self.loops:
            raise TolkitError("The network has no place for a self-loop; remove those nodes.")
        left = plan(self.keys, self.neighbours, self.loops, "bipartite")[0].left
        return BipartiteOptimum(self.neighbours, left, self.weights, record=True)


class GraphOptimum(Optimum):
    """The optima of the parts, side by side. A rival differs in one part only."""

    def __init__(self, problem: GraphProblem) -> None:
        self.size = len(problem.keys)
        self.solved = [
            (part, part.solve([problem.weights[node] for node in part.nodes], problem.record))
            for part in progress(problem.parts, "components")
        ]
        self.chosen = [part.nodes[node] for part, best in self.solved for node in best.chosen]
        # An isolated node needs no method, so it adds none to the name.
        served = [part for part in problem.parts if any(part.neighbours)] or problem.parts
        self.method = "+".join(sorted({part.method for part in served}, key=METHODS.index))
        self.steps = [
            step
            for part, best in self.solved
            if isinstance(best, BipartiteOptimum)
            for step in part.named_paths(problem.keys, best, best.paths.get(None, []))
        ]

    @cached_property
    def homes(self) -> dict[int, tuple[Portion, Optimum, int]]:
        """For each node without a loop: its part, that part's optimum, and its number there."""
        return {
            node: (part, best, place)
            for part, best in self.solved
            for place, node in enumerate(part.nodes)
        }

    def tolerance(self, position: int) -> Number:
        if position not in self.homes:
            return math.inf
        _, best, place = self.homes[position]
        return best.tolerance(place)

    def all_tolerances(self) -> list[Number]:
        limits: list[Number] = [math.inf] * self.size
        costly: list[int] = []
        for part, best in self.solved:
            found = best.all_tolerances()
            if found is None:
                costly += part.nodes
            else:
                for node, limit in zip(part.nodes, found, strict=True):
                    limits[node] = limit
        for node in progress(costly, "tolerances"):
            limits[node] = self.tolerance(node)
        return limits

    def rival(self, position: int) -> Iterable[int] | None:
        if position not in self.homes:
            return None
        part, best, place = self.homes[position]
        others = set(self.chosen).difference(part.nodes)
        return others.union(part.nodes[node] for node in best.rival(place) or ())
