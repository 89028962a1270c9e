"""GML and GraphML, read by networkx once what it would refuse or merge has been set right."""

import re
import warnings
from typing import TYPE_CHECKING, Any

from .columns import distinct
from .source import Source, quote

if TYPE_CHECKING:
    import networkx

MAX_MARKUP_BYTES = 20_000_000
"""These formats are parsed as a whole, which takes many times their size in memory."""

_NAMESPACE = "{http://graphml.graphdrawing.org/xmlns}"


def read_gml(source: Source) -> "networkx.Graph":
    """Read GML, with parallel links whether or not it declares them."""
    import networkx

    source.check_size(len(source.data), MAX_MARKUP_BYTES, " for GML")
    text = re.sub(
        r"(?m)^([^\"#\n]*?\bgraph\s*\[)", r"\1 multigraph 1 ", source.utf8.decode(), count=1
    )
    # networkx wants a point in 1e10. Strings are matched only to be passed over.
    text = re.sub(r'("[^"]*")|(?<![\w.])(\d+)(?=[eE][-+]?\d)', lambda m: m[1] or m[2] + ".0", text)
    try:
        graph = networkx.parse_gml(text.split("\n"), label=None)
    except Exception as error:  # A block in the wrong place raises all kinds.
        cause = str(error).split("\n")[0][:200]
        if "EOF" in cause.partition("found")[2]:
            raise source.error("the GML is cut off here.", source.last_line) from error
        place = re.search(r" at \((\d+), \d+\)", cause)
        cause = f"this is not valid GML: {cause[: place.start()] if place else cause}."
        raise source.error(cause, int(place[1]) if place else None) from error
    return _named(graph)


def read_graphml(source: Source) -> "networkx.Graph":
    """Read GraphML, with its default values filled in."""
    from xml.etree import ElementTree

    import networkx

    source.check_size(len(source.data), MAX_MARKUP_BYTES, " for GraphML")
    declared = re.match(rb"<\?xml[^>]*encoding=.(iso-8859|windows-125)", source.data, re.IGNORECASE)
    text = source.data if declared else source.utf8.decode()
    blank = 0 if declared else source.utf8[: -len(source.utf8.lstrip())].count(b"\n")
    try:
        root = ElementTree.fromstring(text.lstrip())
    except ElementTree.ParseError as error:
        cause = f"the XML is cut off or damaged ({str(error).partition(':')[0]})."
        raise source.error(cause, error.position[0] + blank) from None
    for element in root.iter():
        if element.tag.startswith(("{http://graphml.graphdrawing.org/", *"gnedk")):
            element.tag = _NAMESPACE + element.tag.rpartition("}")[2]
    if len(root.findall(_NAMESPACE + "graph")) != 1:
        raise source.error("expected GraphML with exactly one graph.")
    nodes, edges = (list(root.iter(_NAMESPACE + tag)) for tag in ("node", "edge"))
    known: set[str | None] = set()
    for node in nodes:
        if node.get("id") in known:
            raise source.error(f"two nodes have the id {quote(node.get('id'))}.")
        known.add(node.get("id"))
    for position, edge in enumerate(edges):
        edge.set("id", str(position))  # Parallel links with one id would be merged.
        for end in {edge.get("source"), edge.get("target")} - known:
            raise source.error(f"edge {position + 1} ends at {quote(end)}, which is not a node.")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About ports and untyped keys.
            graph = networkx.parse_graphml(ElementTree.tostring(root), force_multigraph=True)
    except Exception as error:
        raise source.error(f"this is not valid GraphML: {str(error)[:200]}.") from error
    if (len(graph), graph.number_of_edges()) != (len(nodes), len(edges)):
        raise source.error("some nodes hold graphs of their own; save it without nesting.")
    for default, found in (("node_default", graph.nodes), ("edge_default", graph.edges)):
        for name, value in graph.graph.pop(default, {}).items():
            for attributes in found.values():
                attributes.setdefault(name, value)
    return _named(graph)


def _named(graph: Any) -> "networkx.Graph":
    """Name the nodes by their labels, and keep a multigraph only where there are parallel edges."""
    import networkx

    labels = [(node, data.get("label", data.get("name"))) for node, data in graph.nodes.items()]
    usable = [label if isinstance(label, str | int) and label != "" else n for n, label in labels]
    names = dict(zip(graph, distinct(usable), strict=True))
    parallel = any(len(keys) > 1 for _, others in graph.adjacency() for keys in others.values())
    if graph.is_directed():
        named = networkx.MultiDiGraph() if parallel else networkx.DiGraph()
    else:
        named = networkx.MultiGraph() if parallel else networkx.Graph()
    named.graph.update(graph.graph)
    named.add_nodes_from((names[node], data) for node, data in graph.nodes.items())
    named.add_edges_from((names[u], names[v], data) for u, v, data in graph.edges(data=True))
    return named
