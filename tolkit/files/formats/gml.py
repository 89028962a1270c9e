"""GML, read by networkx once what it would refuse has been set right."""

import re
from typing import TYPE_CHECKING

from ..links import named
from ..source import MAX_PARSED_BYTES, Source

if TYPE_CHECKING:
    import networkx

_TOKEN = re.compile(r'"[^"]*"|#.*|\bgraph\s*\[|(?<![\w.])\d+(?=[eE][-+]?\d)')


def _mended(found: re.Match[str]) -> str:
    """networkx wants no quote in a comment, a string on one line, and a point in 1e10."""
    token = found[0]
    if token[0] == '"':
        return re.sub(r"\s*\n\s*", " ", token) + "\n" * token.count("\n")
    return {"#": "", "g": token + " multigraph 1 "}.get(token[0], token + ".0")


def read(source: Source) -> "networkx.Graph":
    """Read GML, with parallel links whether or not it declares them."""
    import networkx

    source.check_size(len(source.data), MAX_PARSED_BYTES, " for GML")
    try:
        graph = networkx.parse_gml(_TOKEN.sub(_mended, source.utf8.decode()).split("\n"), None)
    except Exception as error:  # A block in the wrong place raises all kinds.
        cause = str(error).split("\n")[0][:200]
        if "EOF" in cause.partition("found")[2]:
            raise source.error("the GML is cut off here.", source.last_line) from error
        place = re.search(r" at \((\d+), \d+\)", cause)
        cause = f"this is not valid GML: {cause[: place.start()] if place else cause}."
        raise source.error(cause, int(place[1]) if place else None) from error
    return named(source, graph)
