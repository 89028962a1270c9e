"""GraphML, read by networkx once what it would refuse, merge or leave out has been set right."""

import warnings
from typing import TYPE_CHECKING, Any

from ..links import named
from ..source import MAX_PARSED_BYTES, Source, quote

if TYPE_CHECKING:
    import networkx

_NAMESPACE = "{http://graphml.graphdrawing.org/xmlns}"


def read(source: Source) -> "networkx.Graph":
    """Read GraphML, with its default values filled in."""
    from xml.etree import ElementTree

    import networkx

    source.check_size(len(source.data), MAX_PARSED_BYTES, " for GraphML")
    text = source.utf8.decode()
    blank = text[: -len(text.lstrip())].count("\n")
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
    _fill_in_defaults(root, {"node": nodes, "edge": edges})
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About ports and untyped keys.
            graph = networkx.parse_graphml(ElementTree.tostring(root), force_multigraph=True)
    except Exception as error:
        raise source.error(f"this is not valid GraphML: {str(error)[:200]}.") from error
    if (len(graph), graph.number_of_edges()) != (len(nodes), len(edges)):
        raise source.error("some nodes hold graphs of their own; save it without nesting.")
    graph.graph.pop("node_default", None)
    graph.graph.pop("edge_default", None)
    return named(source, graph)


def _fill_in_defaults(root: Any, elements: dict[str, list[Any]]) -> None:
    """A key is for all elements unless it says otherwise. An empty default is none."""
    for key in root.findall(_NAMESPACE + "key"):
        if (default := key.find(_NAMESPACE + "default")) is None:
            continue
        key.remove(default)
        domains = [tag for tag in elements if key.get("for", "all") in (tag, "all")]
        for element in (each for tag in domains for each in elements[tag]):
            if (default.text or "").strip() and key.get("id") not in [
                e.get("key") for e in element
            ]:
                element.append(root.makeelement(_NAMESPACE + "data", {"key": key.get("id")}))
                element[-1].text = default.text
