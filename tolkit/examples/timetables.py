"""Instances for the chapters on tolerances and on intervals. The stories are invented."""

import random
from typing import Any, TypeAlias

Timetable: TypeAlias = dict[str, tuple[int, int, int]]


def festival() -> Timetable:
    """Eight acts that want one stage: (first hour, hour of leaving, tickets in hundreds)."""
    return {
        "Choir": (12, 15, 3),
        "Brass": (13, 17, 6),
        "Poetry": (14, 16, 4),
        "Jazz": (15, 19, 9),
        "Folk": (17, 20, 3),
        "Opera": (18, 23, 10),
        "Rock": (19, 22, 8),
        "Disco": (21, 24, 6),
    }


def nested_intervals(long: int = 3) -> Timetable:
    """Two short intervals inside a long one, which weighs `long`."""
    return {"long": (0, 10, long), "early": (1, 2, 2), "late": (3, 4, 2)}


def random_intervals(
    count: int, *, seed: int = 0, span: int = 20, length: int | None = None
) -> list[tuple[int, int, int]]:
    """Rows with weights from 1 to 9, and ends up to `span`; or else all of one `length`."""
    rng, rows = random.Random(seed), []
    for _ in range(count):
        start, end = sorted(rng.sample(range(span + 1), 2))
        rows.append((start, end if length is None else start + length, rng.randint(1, 9)))
    return rows


def stalls() -> Any:
    """Six market pitches, weighted by rent. Two that share an edge cannot both be let."""
    import networkx

    rents = {"A": 7, "B": 9, "C": 6, "D": 4, "E": 3, "F": 7}
    spots = {"A": (0, 1), "B": (1, 2), "C": (2, 2), "D": (1, 0), "E": (2, 0), "F": (3, 1)}
    graph = networkx.Graph()
    graph.add_nodes_from((key, {"weight": rents[key], "pos": spots[key]}) for key in rents)
    graph.add_edges_from(["AB", "AD", "BC", "BD", "CE", "CF", "DE", "EF"])
    return graph


def villages() -> Any:
    """Five villages and six possible roads, weighted by benefit. One road is the only way in."""
    import networkx

    spots = {"P": (0, 1), "Q": (1.2, 2), "R": (1.2, 0), "S": (2.6, 1), "T": (4, 1)}
    benefits = {"PQ": 9, "PR": 5, "QR": 7, "QS": 4, "RS": 6, "ST": 3}
    graph = networkx.Graph()
    graph.add_nodes_from((key, {"pos": spot}) for key, spot in spots.items())
    graph.add_weighted_edges_from((*road, benefit) for road, benefit in benefits.items())
    return graph
