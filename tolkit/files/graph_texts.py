"""The DIMACS and METIS texts, whose nodes are the integers from 1."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any

from ..core.errors import TolkitError
from ..core.exact import Exact
from ..core.progress import progress
from .amounts import amount
from .source import Source, quote

if TYPE_CHECKING:
    import networkx


def assemble(
    source: Source,
    nodes: Mapping[Any, Exact | None],
    tails: Sequence[Any],
    heads: Sequence[Any],
    capacities: Sequence[Exact] | None,
) -> "networkx.Graph":
    """Build a graph from nodes with their weights, and edges. Parallel edges stay apart."""
    import networkx

    source.check_count(len({*nodes, *tails, *heads}) + len(tails), "nodes and edges")
    pairs = zip(tails, heads, strict=True)
    simple = len({(u, v) if u <= v else (v, u) for u, v in pairs}) == len(tails)
    graph = networkx.Graph() if simple else networkx.MultiGraph()
    graph.add_nodes_from((node, {} if w is None else {"weight": w}) for node, w in nodes.items())
    if capacities is None:
        for tail, head in progress(zip(tails, heads, strict=True), "edges", len(tails)):
            graph.add_edge(tail, head)
    else:
        edges = zip(tails, heads, capacities, strict=True)
        for tail, head, capacity in progress(edges, "edges", len(tails)):
            graph.add_edge(tail, head, capacity=capacity)
    return graph


def _whole(source: Source, line: int, cell: str, nodes: int | None = None) -> int:
    """Read a count, or one of the `nodes`."""
    if not (cell.isascii() and cell.isdigit() and len(cell) < 20):
        raise source.error(f"{quote(cell)} is not a whole number.", line)
    whole = int(cell)
    if nodes is not None and not 1 <= whole <= nodes:
        raise source.error(f"there is no node {cell}; the header announces 1 to {nodes}.", line)
    return whole


def _number(source: Source, line: int, cell: str) -> Exact:
    if cell.isascii() and cell.isdigit() and len(cell) < 20:
        return int(cell)
    value = None if "," in cell else amount(cell, ".")
    if value is None:
        raise source.error(f"{quote(cell)} is not a number with a decimal point.", line)
    return value


def _miscount(source: Source, line: int, announced: int, found: object, what: str) -> TolkitError:
    return source.error(
        f"the header announces {announced} {what} but there are {found}. "
        "The file is cut off or the count is wrong.",
        line,
    )


def read_dimacs(source: Source) -> "networkx.Graph":
    """Read `p edge nodes edges`, then lines `n node weight` and `e node node [capacity]`."""
    split = ((line, text.split()) for line, text in enumerate(source.lines(), 1))
    rows = ((line, cells) for line, cells in split if cells and cells[0][0] not in "c#%")
    first, head = next(rows, (1, []))
    if len(head) != 4 or head[0] != "p":
        raise source.error("expected the DIMACS header `p edge nodes edges`.", first)
    if head[1] in ("max", "min", "sp"):
        raise source.error(f"`p {head[1]}` is a directed network; give `p edge`.", first)
    count, announced = (_whole(source, first, cell) for cell in head[2:])
    source.check_count(count + announced, "nodes and edges")
    weights: dict[int, Exact | None] = dict.fromkeys(range(1, count + 1))
    tails: list[int] = []
    heads, capacities = [], []
    for line, (kind, *cells) in progress(rows, "lines"):
        if kind == "e" and len(cells) in (2, 3):
            tails.append(_whole(source, line, cells[0], count))
            heads.append(_whole(source, line, cells[1], count))
            capacities += [_number(source, line, cell) for cell in cells[2:]]
            if len(capacities) not in (0, len(tails)):
                raise source.error("some edges have a capacity and some have none.", line)
        elif kind in ("n", "v") and len(cells) == 2:
            node = _whole(source, line, cells[0], count)
            if weights[node] is not None:
                raise source.error(f"node {node} has a weight already.", line)
            weights[node] = _number(source, line, cells[1])
        else:
            raise source.error("expected `e node node` or `n node weight`; is it cut off?", line)
    listed = len(tails)
    edges = list(zip(tails, heads, capacities or [0] * listed, strict=True))
    if edges and _mirrored(edges):
        source.note("every edge is listed in both directions, and was read once.")
        once = [edge for edge in edges if edge[0] < edge[1]]
        tails, heads = [edge[0] for edge in once], [edge[1] for edge in once]
        capacities = capacities and [edge[2] for edge in once]
    del edges
    if announced not in (listed, len(tails)):
        raise _miscount(source, first, announced, listed, "edges")
    bare = [node for node, weight in weights.items() if weight is None]
    if 0 < len(bare) < count:
        source.note(f"{len(bare)} nodes have no weight and count 1. The first is node {bare[0]}.")
        weights.update(dict.fromkeys(bare, 1))
    return assemble(source, weights, tails, heads, capacities or None)


def _mirrored(edges: list[tuple[int, int, Any]]) -> bool:
    if 2 * sum(u < v for u, v, _ in edges) != len(edges):
        return False
    return Counter(edges) == Counter((v, u, capacity) for u, v, capacity in edges)


def _metis_rows(source: Source) -> Any:
    """Yield the lines from the header on. An empty one is a node without neighbours."""
    started = False
    for line, text in enumerate(source.lines(), 1):
        cells = text.split()
        if not text.lstrip().startswith("%") and (cells or started):
            started = True
            yield line, cells


def looks_like_metis(source: Source) -> bool:
    """Tell METIS from a list of edges, where the file's name does not: only METIS adds up."""
    rows = [cells for _, cells in islice(_metis_rows(source), 20)]
    if source.suffix in (".csv", ".tsv") or len(rows) < 2:
        return False
    if not all(cell.isdigit() for cells in rows for cell in cells):
        return False
    try:
        _metis(source)
    except TolkitError:
        return len({len(cells) for cells in rows if cells}) > 2
    return True


def read_metis(source: Source) -> "networkx.Graph":
    """Read `nodes edges [format]`, then one line of neighbours for each node."""
    return assemble(source, *_metis(source))


def _metis(source: Source) -> tuple[dict[int, Any], list[int], list[int], list[Exact] | None]:
    rows = _metis_rows(source)
    first, head = next(rows, (1, []))
    code = (head[2] if head[2:] else "").zfill(3)
    if not 2 <= len(head) <= 4 or len(code) > 3 or set(code) - {"0", "1"}:
        raise source.error("expected the METIS header `nodes edges [format]`.", first)
    if head[3:] not in ([], ["0"], ["1"]):
        raise source.error(f"each node has {head[3]} weights; keep one.", first)
    count, announced = (_whole(source, first, cell) for cell in head[:2])
    source.check_count(count + announced, "nodes and edges")
    sized, weighted, capacitated = map(int, code)
    weights: dict[int, Any] = {}
    unanswered: dict[tuple[int, int, Exact], list[int]] = {}
    tails, heads, capacities = [], [], []
    for node, (line, cells) in enumerate(islice(rows, count), 1):
        rest = cells[sized + weighted :]
        if len(cells) < sized + weighted or len(rest) % (1 + capacitated):
            raise source.error(f"node {node} lacks a weight; is the line cut off?", line)
        weights[node] = _number(source, line, cells[sized]) if weighted else None
        for place in range(0, len(rest), 1 + capacitated):
            other = _whole(source, line, rest[place], count)
            capacity = _number(source, line, rest[place + 1]) if capacitated else 1
            if waiting := unanswered.get((other, node, capacity)):
                waiting.pop()
                if not waiting:
                    del unanswered[other, node, capacity]
                continue
            if other != node:
                unanswered.setdefault((node, other, capacity), []).append(line)
            tails.append(node)
            heads.append(other)
            capacities.append(capacity)
        source.check_count(len(tails), "edges")
    if len(weights) < count:
        raise _miscount(source, first, count, f"lines for {len(weights)}", "nodes")
    for line, cells in rows:
        if cells:
            raise _miscount(source, line, count, "more lines", "nodes")
    for (node, other, _), (line, *_) in unanswered.items():
        cause = f"node {node} lists {other}, but {other} does not list the same edge."
        raise source.error(cause, line)
    if len(tails) != announced:
        raise _miscount(source, first, announced, len(tails), "edges")
    return weights, tails, heads, capacities if capacitated else None
