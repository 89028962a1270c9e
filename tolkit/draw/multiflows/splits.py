"""One fork before and after, and the value against the amount split off."""

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from ...core.exact import Exact, Number, show
from ...multiflows.cuts import Gluing
from ...multiflows.forks import Triple, alpha, beta, split
from ...multiflows.lemma import family_capacity, family_slope, proper_families, sides_of
from ...multiflows.network import Capacities, Edge, Network, edge
from ...multiflows.schemes import Pairs
from ...multiflows.steps import checked_amount, checked_fork
from ..canvas import Picture, axes, brief, legend, name, panels, real, text, title
from ..network import Point
from ..palette import BROKEN, CHOSEN, FLOW, FOCUS, IDLE, INK, SAFE, SMALL, tint
from .board import Board, describe


def rims(fork: Triple | None) -> dict[Edge, str]:
    """Colour a fork's two edges, and its shortcut."""
    if fork is None:
        return {}
    x, y, z = fork
    return {edge(x, z): FLOW, edge(x, y): FOCUS, edge(y, z): FOCUS}


def fork_board(
    ax: Axes,
    network: Network,
    capacities: Capacities,
    fork: Triple | None,
    widest: Number,
    margins: Point = (0.3, 0.36),
) -> None:
    """Draw the network under `capacities`, with one fork picked out."""
    board = Board(ax, network, margins=margins)
    board.pipes(capacities, rims=rims(fork), widest=widest)
    board.numbers(capacities)
    board.nodes({fork[1]: {"edgecolor": FOCUS, "linewidth": 3.5}} if fork else None)


def fork_legend(ax: Axes) -> None:
    """Explain the two rims."""
    marks = {"the fork's two edges": FOCUS, "its shortcut": FLOW}
    legend(ax, {words: Patch(fc="white", ec=colour, lw=2.5) for words, colour in marks.items()})


def fork_split(
    graph: Any,
    pairs: Pairs,
    fork: Any,
    amount: Any,
    *,
    capacity: str | None = "capacity",
    ax: Sequence[Axes] | None = None,
) -> Picture:
    """Draw a network before and after `amount` is split off the fork (x, y, z)."""
    network = Network.of(graph, pairs, capacity)
    triple = checked_fork(network, fork)
    size = checked_amount(network, triple, amount)
    after = split(network.capacities, triple, size)
    widest = max([*network.capacities.values(), *after.values()])
    left, right = panels(ax, [1, 1], height=3.8)
    fork_board(left, network, network.capacities, triple, widest)
    fork_board(right, network, after, triple, widest)
    words = f"splitting {brief(size)} off {name(network.named(triple), 30)}"
    title(left, "Before")
    title(right, f"After {words}")
    fork_legend(left)
    return Picture(left, f"After {words}, the capacities are {describe(network, after)}.")


def concave(value: Callable[[Any], Number], grid: Sequence[Any]) -> dict[Any, Number]:
    """Evaluate a concave function on enough of `grid` to draw it. Three points show a line."""
    known = {grid[0]: value(grid[0]), grid[-1]: value(grid[-1])}
    stretches = [(0, len(grid) - 1)]
    while stretches:
        low, high = stretches.pop()
        if high - low > 1:
            middle = (low + high) // 2
            a, b, c = grid[low], grid[middle], grid[high]
            known[b] = value(b)
            if (known[b] - known[a]) * (c - a) != (known[c] - known[a]) * (b - a):
                stretches += [(low, middle), (middle, high)]
    return dict(sorted(known.items()))


class ForkCurve:
    """The value against the amount split: flat up to α, slope −1 up to γ, then −2 up to β."""

    def __init__(self, network: Network, fork: Triple) -> None:
        sides_of(network.scheme)
        self.network, self.fork, self.gluing = network, fork, Gluing(network)
        self.target, self.beta = self.value(0), beta(network.capacities, fork)
        self.alpha = alpha(network.capacities, fork, self.gluing.value, self.target)
        self.loss = self.target - self.value(self.beta)
        self.gamma = 2 * self.beta - self.alpha - self.loss

    def value(self, amount: Exact) -> Exact:
        """Solve again with this much split off."""
        return self.gluing.value(split(self.network.capacities, self.fork, amount))

    def plot(self, ax: Axes, letters_at: Point = (9, 11)) -> None:
        """Draw the curve and name its corners."""
        corners = {0: self.target, self.alpha: self.target, self.beta: self.target - self.loss}
        corners[self.gamma] = self.target - (self.gamma - self.alpha)
        xs = sorted(corners)
        ax.axvspan(0, real(self.alpha), color=tint(SAFE, 0.18), linewidth=0)
        ax.plot([*map(real, xs)], [real(corners[x]) for x in xs], color=CHOSEN, linewidth=3)
        names: dict[Exact, list[str]] = {}
        for letter, x in zip("αγβ", (self.alpha, self.gamma, self.beta), strict=True):
            if letter != "γ" or self.alpha < x < self.beta:
                names.setdefault(x, []).append(letter)
        for x, letters in names.items():
            text(ax, real(x), real(corners[x]), " = ".join(letters), letters_at, fontweight="bold")
        room = max(real(self.loss), 1) * 0.18
        ax.set(xlim=(0, real(self.beta) * 1.12 or 1), xlabel="amount split off", ylabel="value")
        ax.set_ylim(real(self.target - self.loss) - room, real(self.target) + room)
        ax.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
        ax.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        ax.grid(color="#EBEBEB")
        ax.set_axisbelow(True)

    def __str__(self) -> str:
        words = f"The value stays {show(self.target)} up to α = {show(self.alpha)}"
        for slope, start, end in ((1, self.alpha, self.gamma), (2, self.gamma, self.beta)):
            if start < end:
                letter = "β" if end == self.beta else "γ"
                words += f", then falls with slope −{slope} up to {letter} = {show(end)}"
        return f"{words}{', which is β' * (self.alpha == self.beta)}."


def fork_curve(
    graph: Any,
    pairs: Pairs,
    fork: Any,
    *,
    capacity: str | None = "capacity",
    ax: Axes | None = None,
) -> Picture:
    """Draw the value against the amount split off a fork, and the two cuts that find α."""
    network = Network.of(graph, pairs, capacity)
    curve = ForkCurve(network, checked_fork(network, fork))
    ax = axes(ax, height=3.3)
    curve.plot(ax)
    top, amount = real(curve.target), curve.beta
    ax.axhline(top, color=IDLE, linewidth=1, linestyle=":")
    for number, slope in ((1, 2), (2, 1)):
        value = curve.value(amount)
        here = real(amount), real(value)
        ax.plot(*here, "o", color=BROKEN, markersize=10, zorder=4)
        words = f"cut {number}: {brief(curve.target - value)} lost"
        text(ax, *here, words, (-14, -7), ha="right", fontsize=SMALL, color=INK)
        if value == curve.target:
            break
        amount -= Fraction(curve.target - value, slope)
        look: dict[str, Any] = {"color": BROKEN, "linewidth": 1.8, "linestyle": "--", "zorder": 3}
        below = real(curve.value(amount))
        ax.plot([here[0], real(amount), real(amount)], [here[1], top, below], **look)
    title(ax, f"Two cuts find α for the fork {name(network.named(curve.fork), 30)}")
    return Picture(ax, str(curve))


def family_lines(
    graph: Any,
    pairs: Pairs,
    fork: Any,
    *,
    capacity: str | None = "capacity",
    ax: Axes | None = None,
) -> Picture:
    """Draw each proper family's capacity against the amount split. The value runs beneath all."""
    network = Network.of(graph, pairs, capacity)
    triple = checked_fork(network, fork)
    curve = ForkCurve(network, triple)
    lines = Counter(
        (family_capacity(network.capacities, homes), family_slope(triple, homes))
        for homes in proper_families(network)
    )
    ax = axes(ax, height=3.4)
    curve.plot(ax, (-8, -12))
    end, top = real(curve.beta), curve.target + max(2 * curve.beta - curve.loss, 1) + 1
    dashes = ["-", "--", ":"]
    for size, slope in sorted(lines):
        if size <= top:
            lowest = size == min(other for other, its in lines if its == slope)
            colour = INK if lowest else tint(IDLE, 0.5)
            look: dict[str, Any] = {"color": colour, "linestyle": dashes[slope], "zorder": 1.5}
            ax.plot([0, end], [real(size), real(size) - slope * end], linewidth=1.4, **look)
    ax.set(ylabel="capacity of a family", ylim=(ax.get_ylim()[0] - 0.5, real(top) + 0.3))
    ax.grid(False)
    before, after = (
        sum(count for (size, slope), count in lines.items() if size - slope * a == curve.target)
        for a in (0, curve.alpha)
    )
    counts = f"{before} minimum at first, {after} at α"
    title(ax, f"{lines.total():,} families and the fork {name(network.named(triple))}: {counts}")
    entries: dict[str, Any] = {
        f"slope {show(-slope)}": Line2D([], [], color=INK, linestyle=dash)  # type: ignore[arg-type]
        for slope, dash in enumerate(dashes)
    }
    legend(ax, entries | {"the lowest: the value": Line2D([], [], color=CHOSEN, linewidth=3)})
    return Picture(ax, f"Of {lines.total():,} proper families, {counts}. {curve}")
