"""From the nodes and edges that a file lists to a networkx graph."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ..core.exact import Exact
from ..core.progress import progress
from .amounts import amount
from .columns import distinct
from .source import Source, quote

if TYPE_CHECKING:
    import networkx

Link = tuple[Any, Any, Hashable]
"""A tail, a head and a capacity, which may be None."""


def once(source: Source, links: Sequence[Link]) -> Sequence[int]:
    """Return the positions of the links that count. One that is listed both ways may count once.

    Unless the caller says, it does if all are listed so, each with one capacity.
    """
    mirrored, everything = source.options.get("mirrored"), range(len(links))
    pairs = {link[:2] for link in links}
    both = [link for link in links if link[0] != link[1] and (link[1], link[0]) in pairs]
    if not both or mirrored is False:
        return everything
    del pairs
    counts = Counter(both)
    unequal = [(u, v, size) for u, v, size in both if counts[u, v, size] != counts[v, u, size]]
    ends = " and ".join(map(quote, (unequal or both)[0][:2]))
    if mirrored and unequal:
        cause = f"{ends} are joined both ways by different links. Give each once, or add them."
        raise source.error(cause, None, "mirrored", False)
    if not mirrored and (unequal or len(both) < sum(u != v for u, v, _ in links)):
        cause = f"some links, as between {ends}, are listed in both directions, and add up."
        source.note(cause, "mirrored", *([False] if unequal else [True, False]))
        return everything
    if not mirrored:
        cause = "every link is listed in both directions, and was read once."
        source.note(cause, "mirrored", True, False)
    kept = []
    awaited: Counter[Link] = Counter()
    for position, (u, v, size) in enumerate(links):
        if awaited[u, v, size]:
            awaited[u, v, size] -= 1
        else:
            awaited[v, u, size] += 1
            kept.append(position)
    return kept


def assemble(
    source: Source, nodes: Mapping[Any, Exact | None], links: Sequence[Link], oriented: bool = True
) -> "networkx.Graph":
    """Build a graph from nodes with their weights, and links. Parallel links stay apart.

    `oriented` says that the file may list a link from each of its ends.
    """
    import networkx

    ends = {end for link in links for end in link[:2]}
    source.check_count(len(ends.union(nodes)) + len(links), "nodes and edges")
    simple = _is_simple(links)
    if oriented and not simple and len(kept := once(source, links)) < len(links):
        links = [links[position] for position in kept]
        simple = _is_simple(links)
    graph = networkx.Graph() if simple else networkx.MultiGraph()
    graph.add_nodes_from((node, {} if w is None else {"weight": w}) for node, w in nodes.items())
    bare = source.options.get("capacity") is False
    for tail, head, capacity in progress(links, "edges"):
        if capacity is None or bare:
            graph.add_edge(tail, head)
        else:
            graph.add_edge(tail, head, capacity=capacity)
    return graph


def _is_simple(links: Sequence[Link]) -> bool:
    return len({(u, v) if u <= v else (v, u) for u, v, _ in links}) == len(links)


def named(source: Source, graph: Any, oriented: bool = False) -> "networkx.Graph":
    """Name the nodes of a parsed graph by their labels, and keep it a multigraph only if it is one.

    `oriented` says that its directions are only the order in which the file lists the ends.
    """
    import networkx

    source.check_count(len(graph) + graph.number_of_edges(), "nodes and edges")
    labels = [(node, data.get("label", data.get("name"))) for node, data in graph.nodes.items()]
    usable = [label if isinstance(label, str | int) and label != "" else n for n, label in labels]
    names = dict(zip(graph, distinct(usable), strict=True))
    edges = [(names[u], names[v], data) for u, v, data in graph.edges(data=True)]
    directed = graph.is_directed() and not oriented and "mirrored" not in source.options
    links: list[Link] = [(u, v, _figures(data)) for u, v, data in edges]
    if not graph.is_directed() and set(Counter(links).values()) == {2}:
        # networkx has lost the order of the ends, but twins throughout are mirror images.
        links = [(v, u, c) if n % 2 else (u, v, c) for n, (u, v, c) in enumerate(links)]
    if not directed:
        edges = [edges[position] for position in once(source, links)]
    parallel = len({(u, v) if directed else frozenset((u, v)) for u, v, _ in edges}) < len(edges)
    result = getattr(networkx, "Multi" * parallel + "Di" * directed + "Graph")()
    result.graph.update(graph.graph)
    result.add_nodes_from((names[node], data) for node, data in graph.nodes.items())
    result.add_edges_from(edges)
    return result


def _figures(data: Mapping[str, Any]) -> Hashable:
    """Return the numbers on an edge, which its mirror image has too."""
    return frozenset((k, n) for k, n in data.items() if isinstance(n, int | float) and k != "id")


def whole(source: Source, line: int, cell: str, nodes: int | None = None) -> int:
    """Read a count, or one of the `nodes`, which are numbered from 1."""
    if not (cell.isascii() and cell.isdigit() and len(cell) < 20):
        raise source.error(f"{quote(cell)} is not a whole number.", line)
    found = int(cell)
    if nodes is not None and not 1 <= found <= nodes:
        raise source.error(f"there is no node {cell}; the header announces 1 to {nodes}.", line)
    return found


def figure(source: Source, line: int, cell: str) -> Exact:
    """Read a weight or a capacity, in a format whose decimal mark is a point."""
    if cell.isascii() and cell.isdigit() and len(cell) < 20:
        return int(cell)
    value = None if "," in cell else amount(cell, ".")
    if value is None:
        raise source.error(f"{quote(cell)} is not a number with a decimal point.", line)
    return value


def miscount(source: Source, line: int, announced: int, found: object, what: str) -> Exception:
    """Build the error for a header whose count is not met."""
    cause = f"the header announces {announced} {what} but there are {found}. "
    return source.error(cause + "The file is cut off or the count is wrong.", line)
