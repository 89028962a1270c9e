# %% [markdown] slideshow={"slide_type": "slide"}
# # 1. Tolerances: how wrong may one number be?
#
# An optimum is computed from estimates. Before you act on it, you want to know which of them could be off by half without mattering, and which must be right to the penny.
#
# **You will be able to**
# - define the tolerance of an element, and compute it from one rival solution;
# - say what a tolerance of 0 or of infinity means;
# - tell how far *all* the numbers may move at once, and why tolerances alone do not say.
#
# **You need** only to know what a graph is. [Chapter 0](00_start_here.ipynb) shows how to run a notebook.
#
# **The paper:** Malyshev and Pardalos (2014), the introduction, §1 and §2.

# %% slideshow={"slide_type": "skip"}
import networkx as nx

from tolkit import draw, examples, explore, solve_by_enumeration, source, widgets

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Six pitches in a market
#
# An invented market has six pitches, and an estimate of the rent each would bring. Two pitches joined by a line are too close to be let together. A set with no line inside it is called **independent**, and we want the independent set with the most rent.

# %%
market = examples.stalls()
rents = dict(market.nodes(data="weight"))
best = solve_by_enumeration(rents, lambda let: not market.subgraph(let).edges, graph=market)
draw.problem(best)

# %% [markdown]
# **Predict.** Which pitches do you let? `solve_by_enumeration` has just tried all 64 subsets.

# %% [markdown] slideshow={"slide_type": "slide"}
# B and F bring 16. But the rents are guesses. **Predict, then drag:** how low can B's rent go before you would let other pitches? Then choose D, which was left out. Which way is dangerous for D?

# %% slideshow={"slide_type": "slide"}
explore(best, "B")

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** The optimal *value* changes as soon as B moves. The optimal *solution* holds until B reaches 7. And each element has only one dangerous direction: down if it is chosen, up if it is not.
#
# ## The definition
#
# A problem of this kind has a set of **elements**, each with a weight $w(x)$, and a family of allowed subsets, its **solutions**. A solution $S$ weighs $w(S)$, the sum over its elements. Fix one optimal solution $S^*$, and move one weight while all the others stay.
#
# - The **lower tolerance** of $x \in S^*$ is the most that $w(x)$ can *fall* with $S^*$ still optimal.
# - The **upper tolerance** of $y \notin S^*$ is the most that $w(y)$ can *rise* with $S^*$ still optimal.
#
# A tie counts as still optimal. Every element has exactly one of the two, so we just say *its tolerance*.
#
# | In the paper | Here |
# |:--|:--|
# | $\Gamma$, $c$ and $F$: the elements, weights and solutions | the keys, `best.weight(x)`, and the test we passed in |
# | $S^*$ and its weight $f_c(S^*)$ | `best.chosen` and `best.value` |
# | $l_{S^*}(x)$ and $u_{S^*}(y)$ | `best.tolerances[x]` and `best.tolerances[y]` |

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One rival decides
#
# The definition speaks of infinitely many problems, one for each position of the slider. List the solutions from the best down, and ask what lowering B does to the list.

# %%
draw.ranking(best, "B")

# %% [markdown]
# Every solution with B shrinks by the same amount, so none of them overtakes $S^*$. Every solution without B stands still. The first one that $S^*$ meets on its way down is the best of those. We call it B's **rival**.

# %% [markdown] slideshow={"slide_type": "slide"}
# > **Lemma 1.** Let the rival of an element be a best solution that decides it the other way: without it if it is chosen, with it if it is not. Then
# > $$\text{tolerance} = w(S^*) - w(\text{rival}).$$
#
# *Proof.* Lower a chosen $w(x)$ by $\delta \ge 0$. Solutions with $x$ all lose $\delta$, so $S^*$ still leads them. The others lose nothing. So $S^*$ is optimal exactly while $w(S^*) - \delta \ge w(\text{rival})$. Now raise an unchosen $w(y)$ by $\delta$ instead. Solutions with $y$ all gain $\delta$ and the rest, $S^*$ among them, stay. So $S^*$ is optimal exactly while $w(S^*) \ge w(\text{rival}) + \delta$. ∎
#
# Those are the two straight lines in the explorer. In the library, with the solutions `ranked` from the best down, the lemma reads:

# %%
source("rival by enumeration")

# %%
best.rival("B"), best.value - best.rival("B").value

# %% [markdown] slideshow={"slide_type": "slide"}
# Doing that for every element gives the **sensitivity report**. Between `low` and `high` lies the element's *stable range*.

# %%
best

# %% [markdown]
# A and B are the estimates to check again. D could bring twice its estimate, and you would still leave it empty.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The same idea on a spanning tree
#
# Nothing in the proof mentioned markets. Five invented villages can afford just enough roads to join them all, which is a **spanning tree**, and want the greatest total benefit. Now the elements are edges.

# %%
region = examples.villages()
benefits = nx.get_edge_attributes(region, "weight")


def is_spanning_tree(roads):
    return len(roads) == len(region) - 1 and nx.is_forest(nx.Graph(list(roads)))


tree = solve_by_enumeration(benefits, is_spanning_tree, graph=region)

# %% slideshow={"slide_type": "slide"}
draw.solution(tree)

# %% [markdown]
# **Predict, then drag.** Which road would replace Q–R? And S–T has the smallest benefit of all: does it have the smallest tolerance?

# %% slideshow={"slide_type": "slide"}
explore(tree, ("Q", "R"))

# %% [markdown]
# **What to notice.** Without Q–R the tree falls in two, and its rival takes the best other road across, P–R. Now choose S–T. It is the only way into T, so it has no rival, and its tolerance is **infinite**. A tolerance measures how good the alternative is, not how large the weight.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Ties
#
# Back in the market, let C's rent be 9, the top of its stable range. Then B, F and A, C both weigh 16.

# %%
tied = best.with_weights({"C": 9})
draw.solution(tied, tolerances=True)

# %% [markdown]
# A tolerance of **0** means that another optimum decides that element the other way. So the optimum is unique exactly when no tolerance is 0. With ties, whether an element may fall or rise depends on which optimum you fixed.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two weights at once
#
# With the original rents, B may fall by 2 and C may rise by 3. **Predict, then drag:** is it safe to do both?

# %%
widgets.two_weights(best, "B", "C")

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** It is not: at B = 7.5 and C = 8.5 each is inside its own range, and A, C wins. Both moves eat into the *same* lead. Each other solution $S$ draws one straight border, $w(S^*) \ge w(S)$, and the green **region of stability** is what they all leave. Tolerances measure it only along the axes.
#
# ## All weights at once
#
# The **stability radius** is the largest $\rho$ such that $S^*$ stays optimal when *every* weight may move by up to $\rho$. Against a solution $S$, the worst case lowers everything that only $S^*$ has, and raises everything that only $S$ has. If they differ in $d(S)$ elements, the lead shrinks by $\rho \, d(S)$. So
#
# $$\text{radius} = \min_{S \ne S^*} \frac{w(S^*) - w(S)}{d(S)}.$$
#
# The runner-up A, F is 2 behind and differs in two pitches, which allows 1. But A, C is 3 behind and differs in four:

# %%
print("least tolerance:", min(best.tolerances.values()), "  radius:", best.stability_radius())

# %% [markdown] slideshow={"slide_type": "notes"}
# The library does not list the solutions for this. It starts from a $\rho$ that is too large, moves every weight against $S^*$ by that much, and solves. The winner's ratio is a smaller $\rho$, and it repeats until $S^*$ survives. This is Newton's method, and it takes a few solves.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Where the paper needs care
#
# **The least tolerance is not a safe radius for every weight.** The paper calls it a lower bound on the stability radius. That is right if the *sum* of all the changes is limited, and then it is the radius itself: `stability_radius(norm=1)`. If *each* weight may move that far, it is an upper bound. Move ours by 1, half the least tolerance:

# %%
shaken = {pitch: rent - 1 if pitch in best.chosen else rent + 1 for pitch, rent in rents.items()}
best.with_weights(shaken).chosen

# %% [markdown]
# **Lemma 1 is misprinted.** It takes the best solution among those that decide the element the other way *and are optimal*. With a unique optimum there is none. The best of all that decide it the other way is meant, as we stated it.

# %% [markdown] slideshow={"slide_type": "slide"}
# **There can be solutions just below the optimum.** The paper says that no solution is worse than the optimum by less than the least upper tolerance. Take three elements, of which *a* and *b* exclude each other.

# %%
small = solve_by_enumeration({"a": 10, "b": 2, "c": 1}, lambda subset: not {"a", "b"} <= subset)
draw.ranking(small, "b")

# %% [markdown]
# The only upper tolerance is b's, $11 - 3 = 8$, and yet *a* alone is just 1 behind. Upper tolerances see only solutions that *add* an element. The paper's twin claim for lower tolerances does hold when weights are positive: see exercise 5.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Why not ask a linear program? (optional)
#
# Solvers for linear programs print a *ranging* report, which looks just like our stable ranges. To use one, we would let a pitch be let by a fraction $x$ between 0 and 1, with $x_u + x_v \le 1$ on each edge. Try three pitches that all clash, with rents $w$, 3 and 1.

# %%
from scipy.optimize import linprog


def relaxed(w):
    clashes = [[1, 1, 0], [1, 0, 1], [0, 1, 1]]
    return round(-linprog([-w, -3, -1], A_ub=clashes, b_ub=[1, 1, 1], bounds=(0, 1)).fun, 6)


ws = [1, 2, 2.5, 3, 3.5, 4, 5, 6]
optima = {"whole pitches": [max(w, 3) for w in ws], "fractions": [relaxed(w) for w in ws]}

# %% slideshow={"slide_type": "slide"}
draw.curves(ws, optima, xlabel="rent w of the first pitch", ylabel="optimum")

# %% [markdown]
# At $w = 6$ both let the first pitch alone. Going left, the linear program bends at 4, where it switches to *half of each pitch*, and its report would stop there. The real solution holds down to 3. Ranging describes the relaxed problem, and guards against rivals that do not exist. On our market it is further off still: half of every pitch brings 18, more than any real solution, so the report is not about B and F at all.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A check, and the price
#
# Test Lemma 1 against the definition, with a solver that knows nothing of rivals. For each road with a finite tolerance, networkx must find our tree a hair inside the stable range, and another tree a hair outside it.


# %%
def still_best(road, benefit):
    changed = region.copy()
    changed.edges[road]["weight"] = benefit
    return set(nx.maximum_spanning_tree(changed).edges) == tree.chosen


for road in benefits:
    if tree.rival(road) is not None:
        low, high = tree.stable_range(road)
        limit, inwards = (low, 0.01) if road in tree.chosen else (high, -0.01)
        print(road, limit, still_best(road, limit + inwards), still_best(road, limit - inwards))

# %% [markdown] slideshow={"slide_type": "slide"}
# Enumeration looks at $2^n$ subsets of $n$ elements, and stops being an option near $n = 20$. With a good solver, Lemma 1 gives all tolerances in $n$ more solves. The paper's question is when they come with the *first* solve, at no more than its price. Its §2 lists what was known, with $n$ nodes and $m$ edges:
#
# | Problem | All tolerances in | Due to |
# |:--|:--|:--|
# | Spanning tree | almost $O(m)$ | Tarjan, 1982 |
# | Spanning tree or shortest path, in a planar graph | $O(n)$ | Booth and Westbrook, 1994 |
# | Shortest path, maximum flow | $O(n^2)$ | Shier and Witzgall, 1980 |
# | Independent set in a tree | $O(n)$ | Goldengorin, Malyshev and Pardalos, 2013 |
#
# It adds independent sets in interval graphs and in bipartite graphs, our next two chapters. Cheap tolerances also make other algorithms better. Vogel's rule for the transportation problem serves first whoever has the worst second choice, and [chapter 4](04_from_graph_to_intervals.ipynb) steers a search in the same way.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Exercises
#
# ### 1. By hand
# A new entrance raises D's rent to 10. Find the new optimum, then these four tolerances.

# %%
draw.problem(best.with_weights({"D": 10}))

# %%
from tolkit.exercises import check

check("tolerances_by_hand", {"D": ..., "F": ..., "A": ..., "E": ...})

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# A solution has at most one pitch from each triangle. Write down the seven allowed pairs with their weights.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 1 (click to unfold)
# The optimum is D, F with 17. The rivals are B, F (16); C, D (16); A, F (14); and B, E (12).
assert check("tolerances_by_hand", {"D": 1, "F": 1, "A": 3, "E": 5})

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 2. Write Lemma 1
# `solutions` is a list of sets, `weights` is a dict, and the optimum is unique. Return the tolerance of `key`, or `math.inf`.


# %%
from tolkit.exercises import check


def tolerance(solutions, weights, key):
    return ...


check("tolerance", tolerance)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# You need not know which side the optimum is on. Find the best with `key` and the best without it.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 2 (click to unfold)
import math


def tolerance_solved(solutions, weights, key):
    def best_weight(inside):
        side = [each for each in solutions if (key in each) == inside]
        return max((sum(weights[x] for x in each) for each in side), default=-math.inf)

    return abs(best_weight(True) - best_weight(False))


assert check("tolerance", tolerance_solved)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 3. Write the radius
# For the same input, return the stability radius, or `math.inf` if there is only one solution.


# %%
from tolkit.exercises import check


def radius(solutions, weights):
    return ...


check("radius", radius)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# For Python sets, `len(a ^ b)` counts the elements in which they differ.
#
# </details>


# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 3 (click to unfold)
def radius_solved(solutions, weights):
    def weigh(solution):
        return sum(weights[x] for x in solution)

    top = max(solutions, key=weigh)
    ratios = [(weigh(top) - weigh(each)) / len(top ^ each) for each in solutions if each != top]
    return min(ratios, default=math.inf)


assert check("radius", radius_solved)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 4. Find a counterexample
# A colleague says that half the least tolerance is always a safe radius, or at worst a quarter. Refute this with a timetable like chapter 0's: at most eight rows `(start, end, weight)` with positive weights, where overlapping rows exclude each other. Make the radius at most a fifth of the least tolerance, and not 0.

# %%
from tolkit.exercises import check

check("small_radius", [...])

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Lay two rows of bricks, so that the best two solutions share nothing.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 4 (click to unfold)
# Three bricks weigh 9 and the two across their joints weigh 8: a lead of 1 over five differences.
bricks = [(0, 2, 3), (2, 4, 3), (4, 6, 3), (1, 3, 4), (3, 5, 4)]
assert check("small_radius", bricks)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 5. A proof
# Let all weights be positive, and let $l$ be the least *lower* tolerance. Prove that every solution other than $S^*$ weighs at most $w(S^*) - l$. Where does the argument fail for upper tolerances?

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution 5, with marking notes</summary>
#
# Let $S \ne S^*$ be a solution. If it contained all of $S^*$ and more, it would be heavier, since weights are positive. So it lacks some $x \in S^*$. Then it weighs at most as much as the rival of $x$, which by Lemma 1 is $w(S^*)$ less the tolerance of $x$. That is at most $w(S^*) - l$.
#
# The mirror argument needs an element of $S$ outside $S^*$. A proper subset of $S^*$ has none, and positive weights do not stop it from being a solution.
#
# **Marks (4).** $S$ is no superset, by positivity: 1. Comparing with the rival of a missing element: 1. Lemma 1: 1. Subsets break the mirror argument: 1.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Recap
#
# - A tolerance is how far one weight may move, in its dangerous direction, with the solution still optimal.
# - It equals the optimum less the weight of the element's rival (Lemma 1). It is 0 at a tie, and infinite when there is no rival.
# - Tolerances cannot be spent together. The stability radius says how far all weights may move, and it can be far smaller.
#
# **Next:** [chapter 2](02_intervals.ipynb) finds every rival of a timetable without solving again.
#
# **Reference.** D. S. Malyshev and P. M. Pardalos, *Efficient computation of tolerances in the weighted independent set problem for some classes of graphs*, 2014 (in Russian). DOI 10.7868/S0869565214110097. The results in the table are quoted from its §2.
