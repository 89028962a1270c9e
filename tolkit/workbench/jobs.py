"""What the workbench does with each kind of file: read it, solve it, and put that in words.

A job goes through the public functions alone, so the code that it shows does what it did.
"""

import io
import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from itertools import islice
from typing import Any

from ..core.errors import TolkitError
from ..core.exact import show
from ..core.titles import CAPACITY, WEIGHT, Role
from ..draw.canvas import name
from ..files import read_graph, read_intervals, read_knapsack
from ..independent_sets.graphs import mwis
from ..independent_sets.intervals import interval_mwis
from ..multiflows.multiflow import max_multiflow
from ..pareto.knapsack import solve_knapsack
from .reports import Sheet

Row = tuple[Any, ...]


def _call(function: str, arguments: Sequence[str], options: Mapping[str, Any]) -> str:
    named = [f"{option}={_literal(value)}" for option, value in options.items()]
    return f"tolkit.{function}({', '.join([*arguments, *named])})"


def _literal(value: Any) -> str:
    return f"Fraction({str(value)!r})" if type(value).__name__ == "Fraction" else repr(value)


class Job(ABC):
    """One file, read with `reading` and solved with `solving` as keyword arguments."""

    reader: Any
    solver: Any
    variables: str
    """What the code calls the reader's result."""
    head: tuple[str, ...]
    """The titles of `inputs()`."""
    answers: tuple[str, ...] = ("chosen", "tolerance", "low", "high")
    """The titles that `report()` adds."""
    margin = "tolerance"
    """The answer by which the closest calls are found."""

    def __init__(self, path: str, content: bytes, reading: Mapping[str, Any]) -> None:
        file: Any = io.BytesIO(content)
        file.name = path
        self.path, self.reading = path, dict(reading)
        self.data = type(self).reader(file, **reading)
        self.solving: dict[str, Any] = {}
        self.notes: list[str] = []
        self.result: Any = None

    @property
    @abstractmethod
    def count(self) -> int:
        """The number of rows in the report."""

    @property
    def quick(self) -> bool:
        """Whether it can be solved without asking first."""
        return True

    @abstractmethod
    def inputs(self) -> Iterator[Row]:
        """Yield the rows as they were understood, each beginning with its key."""

    @abstractmethod
    def summary(self) -> str:
        """Say what the solution is."""

    def solve(self) -> None:
        """Set `result`."""
        self.result = type(self).solver(self.data, **self.solving)

    def report(self) -> Iterator[Row]:
        """Yield each input with its answers. Any one of them may cost a solve."""
        best = self.result
        if "milp" not in best.method and not isinstance(self, Budget):
            next(iter(best.tolerances.values()), None)  # They come far quicker all at once.
        for row in self.inputs():
            key = row[0]
            yield *row, key in best.chosen, best.tolerances[key], *best.stable_range(key)

    def key(self, row: Row) -> Any:
        """Return what the explorer calls a row of the report."""
        return row[0]

    def appendix(self) -> list[Sheet]:
        """Return any tables that follow the report."""
        return []

    def steps(self) -> list[str]:
        """Return the lines of code between reading and solving."""
        return []

    def code(self) -> str:
        """Return a program that finds the same result."""
        lines = [
            f"{self.variables} = {_call(self.reader.__name__, [repr(self.path)], self.reading)}",
            *self.steps(),
            f"result = {_call(self.solver.__name__, [self.variables], self.solving)}",
            "tolkit.explore(result)",
        ]
        exact = any("=Fraction(" in line for line in lines)
        return "\n".join([*["from fractions import Fraction"] * exact, "import tolkit", "", *lines])

    def _chosen(self, things: str) -> str:
        chosen = self.result.chosen
        names = ", ".join(name(key, 24) for key in islice(chosen, 5)) + ", …" * (len(chosen) > 5)
        listed = f" ({names})" if isinstance(next(iter(chosen), 0), str) else ""
        return f"{len(chosen):,} of {self.count:,} {things}{listed}"


class Timetable(Job):
    """Intervals."""

    reader, solver, variables = staticmethod(read_intervals), staticmethod(interval_mwis), "rows"

    def __init__(self, path: str, content: bytes, reading: Mapping[str, Any]) -> None:
        super().__init__(path, content, reading)
        first = next(iter(self.data.values()), (0, 0, 0))
        self.dated = isinstance(first[0], date)
        self.days = type(first[0]) is date
        self._last_days = self.days and reading.get("whole_days", True)
        ends = ("first day", "last day") if self._last_days else ("start", "end")
        self.head = ("name", *ends, "weight", "group")[: len(first) + 1]

    @property
    def count(self) -> int:
        return len(self.data)

    def inputs(self) -> Iterator[Row]:
        for key, (start, end, *rest) in self.data.items():
            yield key, start, end - timedelta(days=1) if self._last_days else end, *rest

    def summary(self) -> str:
        return f"The best timetable weighs {show(self.result.value)}: {self._chosen('rows')}."


class Budget(Job):
    """A knapsack."""

    reader, solver = staticmethod(read_knapsack), staticmethod(solve_knapsack)
    variables, head = "items, capacity", ("name", "size", "value")

    @property
    def count(self) -> int:
        return len(self.data[0])

    @property
    def quick(self) -> bool:
        return self.count <= 2_000

    def inputs(self) -> Iterator[Row]:
        return ((key, *item) for key, item in self.data[0].items())

    def solve(self) -> None:
        self.result = solve_knapsack(*self.data)

    def summary(self) -> str:
        items, capacity = self.data
        used = sum(items[key].size for key in self.result.chosen)
        return (
            f"The best choice is worth {show(self.result.value)} and uses {show(used)} of "
            f"{show(capacity)}: {self._chosen('items')}."
        )


class GraphJob(Job):
    """A graph whose numbers are in the attribute that the solver's `option` names."""

    reader, variables = staticmethod(read_graph), "graph"
    option: str
    role: Role

    def __init__(self, path: str, content: bytes, reading: Mapping[str, Any]) -> None:
        super().__init__(path, content, reading)
        self._directed = self.data if self.data.is_directed() else None
        if self._directed is not None:
            self.data = self.data.to_undirected()
            self.notes.append("Directions are ignored: an edge listed both ways counts once.")

    @abstractmethod
    def labelled(self) -> Iterator[Mapping[str, Any]]:
        """Yield the attributes of each node or of each edge."""

    def attributes(self) -> list[str]:
        """Return the attributes that hold numbers."""
        found = (
            title
            for attributes in self.labelled()
            for title, value in attributes.items()
            if hasattr(value, "real") and not isinstance(value, bool)
        )
        return list(dict.fromkeys(found))

    def usual(self) -> str | None:
        """Return the attribute most likely meant, if any."""
        titles = self.attributes()
        speeds = [title for title in titles if "speed" in title.lower() and self.role is CAPACITY]
        return next(iter([titles[place] for place in self.role.matches(titles)] + speeds), None)

    def steps(self) -> list[str]:
        return ["graph = graph.to_undirected()"] * (self._directed is not None)


class Conflicts(GraphJob):
    """An independent set."""

    solver, option, role, head = staticmethod(mwis), "weight", WEIGHT, ("name", "weight")

    @property
    def count(self) -> int:
        return len(self.data)

    @property
    def quick(self) -> bool:
        return len(self.data) <= 50 or self.data.number_of_edges() <= 500

    def labelled(self) -> Iterator[Mapping[str, Any]]:
        yield from self.data.nodes.values()

    def inputs(self) -> Iterator[Row]:
        title = self.solving.get("weight")
        return (
            (node, found.get(title, "") if title else 1) for node, found in self.data.nodes(True)
        )

    def summary(self) -> str:
        value = show(self.result.value)
        return f"The best set without a conflict weighs {value}: {self._chosen('nodes')}."


class Flows(GraphJob):
    """A multiflow."""

    solver, option, role = staticmethod(max_multiflow), "capacity", CAPACITY
    head, answers, margin = ("from", "to", "capacity"), ("load", "slack"), "slack"

    @property
    def count(self) -> int:
        return len(self.result.problem.capacities) if self.result else int(self.data.size())

    @property
    def quick(self) -> bool:
        return bool(self.data.number_of_edges() <= 1_000)

    def labelled(self) -> Iterator[Mapping[str, Any]]:
        return (attributes for _, _, attributes in self.data.edges(data=True))

    def busiest(self) -> list[tuple[Any, Any]]:
        """Return a pair to begin with: the two nodes with the most edges."""
        nodes = sorted(self.data, key=lambda node: -self.data.degree(node))
        return [(nodes[0], nodes[1])] if len(nodes) > 1 else []

    def inputs(self) -> Iterator[Row]:
        title = self.solving.get("capacity")
        edges = self.data.edges(data=True)
        return ((u, v, found.get(title, "") if title else 1) for u, v, found in edges)

    def solve(self) -> None:
        if not self.solving["pairs"]:
            raise TolkitError("Add a pair of nodes that want to exchange traffic.")
        if (given := self._directed) is not None and (title := self.solving["capacity"]):
            for u, v, size in given.edges(data=title):
                if given.has_edge(v, u) and (
                    given.is_multigraph() or given[v][u].get(title, math.nan) != size
                ):
                    raise TolkitError(
                        f"{name(u, 40)} and {name(v, 40)} are joined both ways by different edges. "
                        "Flows here have no direction; give each link once."
                    )
        super().solve()

    def summary(self) -> str:
        flow, pairs = self.result, self.solving["pairs"]
        who = " and ".join(name(end, 24) for end in pairs[0])
        who = who if len(pairs) == 1 else f"The {len(pairs)} pairs"
        paths = f"{len(flow.paths):,} path{'s' * (len(flow.paths) != 1)}"
        return f"{who} can exchange {show(flow.value)} in all, along {paths}."

    def report(self) -> Iterator[Row]:
        flow = self.result
        for ends, size in flow.capacities.items():
            yield *ends, size, flow.load(*ends), flow.slack(*ends)

    def key(self, row: Row) -> Any:
        return row[:2]

    def appendix(self) -> list[Sheet]:
        rows = [(" – ".join(map(str, nodes)), amount) for nodes, amount in self.result.paths]
        return [Sheet("paths", ("path", "amount"), rows)]


JOBS: dict[str, type[Job]] = {
    "timetable": Timetable,
    "budget": Budget,
    "network": Flows,
    "conflicts": Conflicts,
}
