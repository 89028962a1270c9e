"""Which of the paper's results serves a network, and in what units.

Karzanov, *On multicommodity flow problems with integer optimal solutions* (1985), §1 and §3.
"""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction

from ..core.exact import Exact, Units, decimal
from .cuts import Cut, Gluing
from .fast.forks import split_off_quickly
from .forks import Run, Split, direct, split_off
from .linear_program import Program
from .network import Capacities, Edge, Network, odd_nodes
from .paths import Route


@dataclass
class Plan:
    """A network split as far as it will go: the splits, what they left, and a flow in that."""

    theorem: str
    unit: Exact | None
    left: Capacities
    splits: list[Split] = field(default_factory=list)
    tried: Counter[int] = field(default_factory=Counter)
    flow: dict[Route, Exact] = field(default_factory=dict)

    def counts(self, unit: Exact) -> dict[Edge, int]:
        """Return the capacities that are left, as whole multiples of `unit`."""
        top, bottom = unit.numerator, unit.denominator
        return {ends: size * bottom // top for ends, size in self.left.items()}

    def extend(self, run: Run, unit: Exact) -> None:
        """Go on with a run whose numbers are multiples of `unit`."""
        self.splits += [(fork, amount * unit) for fork, amount in run.splits]
        self.left = {ends: size * unit for ends, size in run.left.items() if size}
        self.tried += run.tried


def by_linear_program(network: Network) -> Plan:
    """Route any scheme, with no splits and no promise of whole numbers."""
    program = Program(len(network.keys), network.capacities, network.pairs)
    return Plan("linear program", None, network.capacities, flow=program.paths())


def by_forks(network: Network, gluing: Gluing, cut: Cut, method: str) -> Plan:
    """Split a network whose terminals each lie in at most two anticliques."""
    nodes = [*network.inner, *network.terminals]
    plan = Plan("Theorem 1" if network.scheme.sides else "Theorem 2", None, network.capacities)
    if method == "real":
        plan.theorem = "Lemma"
        plan.extend(split_off(plan.left, nodes, gluing.value, whole=False), 1)
        plan.flow = direct(plan.left, network.pairs)
        return plan

    unit = decimal(Fraction(1, Units.of(list(plan.left.values())).scale))
    if odd_nodes(plan.counts(unit), network.inner):
        if len(gluing.copies) == 2:
            plan.theorem = "Ford and Fulkerson"
            plan.extend(_trim_to_one_flow(gluing, cut, plan.counts(unit)), unit)
        else:
            unit = Fraction(unit, 2)
    if method == "integer":
        plan.extend(split_off(plan.counts(unit), nodes, gluing.value, whole=True), unit)
    else:
        plan.extend(split_off_quickly(network, gluing, plan.counts(unit)), unit)
    plan.unit, plan.flow = unit, direct(plan.left, network.pairs)
    if not network.scheme.sides:
        _finish_in_halves(network, gluing, cut.value, plan, Fraction(unit, 2))
    return plan


def _trim_to_one_flow(gluing: Gluing, cut: Cut, counts: dict[Edge, int]) -> Run:
    """With two anticliques a multiflow is one flow, and the capacity that it uses is inner even."""
    arcs = zip(cut.flow.tails.tolist(), cut.flow.heads.tolist(), strict=True)
    room = dict(zip(arcs, cut.flow.room.tolist(), strict=True))
    unclaimed = {(u, v): abs(room[u, v] - room[v, u]) // 2 for u, v in room if u < v}
    place = gluing.place[0].tolist()
    splits: list[Split] = []
    left = {}
    for (x, y), count in counts.items():
        ends = min(place[x], place[y]), max(place[x], place[y])
        left[x, y] = min(count, unclaimed.get(ends, 0))
        if left[x, y]:
            unclaimed[ends] -= left[x, y]
        if left[x, y] < count:
            splits.append(((x, y, x), Fraction(count - left[x, y], 2)))
    return Run(splits, left, Counter())


def _finish_in_halves(
    network: Network, gluing: Gluing, value: Exact, plan: Plan, half: Fraction
) -> None:
    """Route what whole splits left. It is still inner even, so Theorem 2 promises halves.

    Splitting halves usually finishes, but can get stuck; then an integer program takes over. It
    sees only the little flow that no whole split could move, however large the capacities were.
    """
    plan.unit = half
    if sum(plan.flow.values()) == value:
        return
    counts = plan.counts(half)
    run = split_off_quickly(network, gluing, counts)
    if sum(direct(run.left, network.pairs).values()) * half == value:
        plan.extend(run, half)
        plan.flow = direct(plan.left, network.pairs)
        return
    plan.tried += run.tried
    rest = {ends: count for ends, count in counts.items() if ends not in network.pairs}
    for path, amount in Program(len(network.keys), rest, network.pairs, whole=True).paths().items():
        plan.flow[path] = amount * half
