"""Homework for the chapters on tolerances and on intervals."""

from functools import partial
from itertools import combinations
from random import Random

from ...core.enumeration import solve_by_enumeration
from ...core.exact import show
from ...core.keys import KeySet
from ...core.solution import Solution
from ...draw.timetables.lanes import intervals
from ...independent_sets.intervals import interval_mwis
from .questions import Question, names, question, table


def _report(best: Solution) -> str:
    rows = []
    for key, tolerance in best.tolerances.items():
        way = "fall" if key in best.chosen else "rise"
        rival = best.rival(key)
        rows.append((key, names(rival), best.value - tolerance, f"may {way} by {show(tolerance)}"))
    return table(["element", "a rival", "its weight", "tolerance"], rows)


def _avoids(clashes: list[tuple[str, str]], subset: KeySet) -> bool:
    return not any(one in subset and other in subset for one, other in clashes)


def clashing_projects(rng: Random) -> tuple[dict[str, int], list[tuple[str, str]], Solution]:
    """Draw five weights and five clashes, with a unique optimum of at least two elements."""
    while True:
        weights = dict(zip("ABCDE", rng.sample(range(2, 13), 5), strict=True))
        clashes = sorted(rng.sample(list(combinations(weights, 2)), 5))
        best = solve_by_enumeration(weights, partial(_avoids, clashes))
        limits = set(best.tolerances.values())
        if len(best.chosen) > 1 and len(limits) > 2 and 0 not in limits:
            return weights, clashes, best


@question(1)
def _(rng: Random) -> Question:
    weights, clashes, best = clashing_projects(rng)
    return Question(
        "Five projects have these profits."
        + table(["project", *weights], [["profit", *weights.values()]])
        + f"These pairs cannot both be done: {', '.join(map('–'.join, clashes))}. "
        "Find (a) the most profitable set; (b) each project's rival and tolerance; "
        "(c) the stability radius, when every profit may move at once.",
        f"(a) {names(best.chosen)}, with {best.value}.\n\n(b){_report(best)}"
        f"(c) {show(best.stability_radius())}, the least lead over another solution divided by "
        "the number of projects in which they differ.",
        [
            (1, "the optimum"),
            (5, "the tolerances, one each, with a rival; any rival of that weight will do"),
            (2, "the radius; none for giving the least tolerance without comparing ratios"),
        ],
    )


@question(1)
def _(rng: Random) -> Question:
    return rng.choice(
        [
            Question(
                "Prove that an optimal solution is the only one exactly when no tolerance is 0.",
                "If another optimum exists, it differs from ours in some element, and so is a "
                "rival of that element with the same weight. By Lemma 1 the tolerance is 0. "
                "Conversely, the rival of an element of tolerance 0 is optimal by Lemma 1, and it "
                "is not our solution, because it decides that element the other way.",
                [(2, "from a second optimum to a zero"), (2, "from a zero to a second optimum")],
            ),
            Question(
                "Several weights change, and the sizes of the changes add up to at most the least "
                "tolerance. Prove that the optimal solution stays optimal.",
                "Any other solution S decides some element the other way, so by Lemma 1 it is "
                "behind by at least that element's tolerance, hence by at least the least one. "
                "Changing one weight by δ changes the lead over S by at most |δ|. So the lead "
                "falls by at most the sum of the sizes, and stays at 0 or above.",
                [(2, "every lead is at least the least tolerance"), (2, "adding up the changes")],
            ),
            Question(
                "A problem has n elements, at least two solutions and least tolerance t. Prove "
                "that its stability radius lies between t / n and t.",
                "Every other solution is behind by at least t, by Lemma 1, and differs in at "
                "most n elements, so each ratio is at least t / n. The rival of the element with "
                "tolerance t is behind by t and differs in at least one, so its ratio is at most "
                "t. The radius is the least ratio.",
                [(2, "the lower bound"), (2, "the upper bound, naming the solution that gives it")],
            ),
        ]
    )


def six_talks(rng: Random) -> tuple[dict[str, tuple[int, int, int]], Solution]:
    """Draw six intervals with distinct ends, one nested, and a unique optimum of three or more."""
    while True:
        ends = sorted(rng.sample(range(2, 14), 6))
        spans = sorted((max(0, end - rng.randint(2, 6)), end) for end in ends)
        talks = {key: (*span, rng.randint(2, 9)) for key, span in zip("abcdef", spans, strict=True)}
        best = interval_mwis(talks, record=True)
        nested = any(a[0] < b[0] and b[1] < a[1] for a, b in combinations(spans, 2))
        if nested and len(best.chosen) > 2 and min(best.tolerances.values()) > 0:
            return talks, best


@question(2)
def _(rng: Random) -> Question:
    talks, best = six_talks(rng)
    sweeps = "".join(
        f"The {direction} sweep:"
        + table(
            ["talk", "skip", "take"],
            [
                (step.key, step.skip, step.take)
                for step in best.steps
                if step.direction == direction
            ],
        )
        for direction in ("forward", "backward")
    )
    columns = zip(("start", "end", "weight"), zip(*talks.values(), strict=True), strict=True)
    return Question(
        "Six talks want one room. A talk may start when another ends."
        + table(["talk", *talks], [(field, *values) for field, values in columns])
        + "(a) Run both sweeps, and give the best programme. "
        "(b) From the two tables alone, find every tolerance.",
        f"(a) {sweeps}The best programme is {names(best.chosen)}, with {best.value}."
        f"\n\n(b){_report(best)}",
        [
            (2, "the forward sweep, in order of ends; none if it goes by starts"),
            (1, "the backward sweep; talks with the same start may come in either order"),
            (1, "the programme"),
            (6, "the tolerances, one each; follow through from a slip in the tables"),
        ],
        intervals(talks),
    )


@question(2)
def _(rng: Random) -> Question:
    return rng.choice(
        [
            Question(
                "Intervals are sorted by their ends. Prove that those before v which clash with "
                "v come immediately before it. Show by an example that this fails for starts.",
                "Let u come before v and clash with it, so u ends after v starts. An interval x "
                "between them ends no earlier than u, hence after v starts, and no later than v, "
                "so it starts before v ends. So x clashes with v. By starts, take (0, 10), (1, 2) "
                "and v = (3, 4): the first clashes with v and the second does not.",
                [(3, "both inequalities for an interval in between"), (1, "the example")],
            ),
            Question(
                "Prove that L(p) + R(p) is at most the optimum for every p, with equality exactly "
                "when some optimal programme has no interval that starts before p and ends after.",
                "A programme over by p and one that starts at p or later cannot clash, so their "
                "union is a programme, of weight L(p) + R(p). This gives the bound, and at "
                "equality the union is an optimum with no interval across p. Conversely such an "
                "optimum splits at p into two programmes, which weigh at most L(p) and R(p).",
                [(2, "the union is a programme"), (1, "equality gives one"), (1, "the converse")],
            ),
        ]
    )
