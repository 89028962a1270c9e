# %% [markdown] slideshow={"slide_type": "slide"}
# # 4. From a graph to its intervals, and beyond
#
# The two sweeps need a timetable. Often you have only a list of clashes. This chapter recovers the timetable when there is one, proves it when there is none, and then puts cheap tolerances to work on graphs where nothing is cheap.
#
# **You will be able to**
# - build intervals from a graph, or name the obstruction that rules them out;
# - get all tolerances of a tree from two passes;
# - steer a branch and bound by tolerances, and measure what that saves.
#
# **You need** [chapter 1](01_tolerances.ipynb) and [chapter 2](02_intervals.ipynb).
#
# **The paper:** Malyshev and Pardalos (2014): the introduction, §2, §3 and the start of §5.

# %% slideshow={"slide_type": "skip"}
import networkx as nx

from tolkit import branch_and_bound, draw, examples, explore, interval_model, mwis, source, widgets

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The lost timetable
#
# An invented conference has lost its timetable. All that survives is a list of which talks overlap, and how much you wanted to hear each.

# %%
talks = examples.clash_list()
draw.graph(talks)

# %% [markdown]
# **Predict.** Can you lay the seven talks on a line, so that exactly these pairs overlap? Which would you put at the two ends?

# %% [markdown] slideshow={"slide_type": "slide"}
# Here is one way. The true hours are lost for good, but any intervals with the right overlaps will do for the sweeps. They are called an **interval model** of the graph. In this chapter intervals include their ends, so two that touch do overlap.

# %%
draw.interval_model(talks)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Which graphs have none?
#
# **Predict, then click.** Each button switches one edge. Removing a clash sounds harmless: is there still a timetable without AB? Reset, and try without CF. Then try *adding* an edge.

# %%
widgets.edge_switches(talks)

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** You met two kinds of refusal, and never a third. The first is a **chordless cycle**: a cycle of four or more nodes with no edge across it, no *chord*.

# %%
draw.obstruction(nx.restricted_view(talks, [], [("A", "B")]))

# %% [markdown]
# *Why it has no intervals.* Take the interval of the cycle that ends first. Its two neighbours overlap it and end no earlier, so both contain its end. Then they overlap each other, and that is a chord. A graph without such a cycle is called **chordal**.

# %% [markdown] slideshow={"slide_type": "slide"}
# The second is an **asteroidal triple**: three nodes, each two of them joined by a path that keeps clear of the third and of its neighbours.

# %%
draw.obstruction(nx.restricted_view(talks, [], [("C", "F")]))

# %% [markdown]
# *Why it has no intervals.* The three do not overlap, so one lies in the middle. A path between the outer two is a chain of overlapping intervals, and one of them must pass over the middle one.
#
# > **Theorem** (Lekkerkerker and Boland, 1962). Nothing else can go wrong: a chordal graph without an asteroidal triple is an interval graph.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Moments are cliques
#
# To *build* intervals, think of one moment of the conference. The talks then running all overlap: they form a **clique**. Conversely, the talks of a clique share a moment, the start of the one that starts last. So the moments that matter are the **maximal cliques**, those to which no node can be added.
#
# > A graph has intervals exactly when its maximal cliques can be put in a row with each node's cliques **consecutive**.
#
# One way round, sort the cliques by their moments: a talk runs without a break. The other way, give each node the interval from its first clique to its last. Two nodes then overlap when they share a clique, which is when they are adjacent.
#
# That leaves two jobs: find the cliques, and line them up. The paper needs both in $O(n + m)$, for $n$ nodes and $m$ edges, and cites Habib, McConnell, Paul and Viennot. Both jobs use one tool, **partition refinement**: keep things in a row of classes, and only ever split a class.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Finding the cliques: LexBFS
#
# Start with all nodes in one class. Visit a node of the front class, and split *every* class in two, with its neighbours in front. Repeat. This is *lexicographic breadth-first search*.
#
# **Predict, then step.** After A and B, who is in the front class? When a node is visited, look at its visited neighbours: what do they have in common?

# %%
widgets.lex_bfs_player(talks)

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** The visited neighbours of the next node always form a clique. That happens exactly when the graph is chordal, a theorem of Rose, Tarjan and Lueker that we quote without proof. The idea is that LexBFS finishes one clique before it strays into another.
#
# So each node with its earlier neighbours is a clique, and the maximal ones are among those $n$. A split costs only as much as the neighbours that move, so the search takes $O(n + m)$.

# %%
source("lex_bfs")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Lining them up
#
# LexBFS meets the cliques in the wrong order, which leaves gaps. So refine again, now with the *cliques* in one class. Split off the clique that was met last, DG, which can always stand at an end. D is also in ABD, so it pulls ABD next to DG. That is the rule: a node with cliques in two classes pulls them towards each other. When no node can pull, split off the last clique of a class again, until each class is one clique.

# %%
draw.clique_table(talks)

# %% [markdown] slideshow={"slide_type": "slide"}
# Here is the method in outline: `clique_tree` lists the maximal cliques, and `runs` lines them up. It checks the row at the end, so a model that it returns is always right. If a gap remains, the graph has an asteroidal triple, and the library goes on to find one.

# %%
source("find_model")

# %%
interval_model(talks)

# %% [markdown]
# `mwis` does this by itself, and hands the intervals to chapter 2's sweeps. The tolerances belong to the graph, so it does not matter which model was found.

# %%
heard = mwis(talks)
heard.method, heard.chosen, heard.tolerances

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Trees
#
# The paper builds on an earlier result for trees. A tree need not have intervals: in this one, E, G and H are an asteroidal triple. It is an invented office, where nobody enjoys a party with their own manager. Whom do you invite?

# %%
party = mwis(examples.office())
draw.problem(party)

# %% [markdown] slideshow={"slide_type": "slide"}
# **Pass 1, from the leaves up.** Look only at a node $v$ and those below it. Its **gain** $g(v)$ is the best weight with $v$, less the best without. Inviting $v$ earns $w(v)$, and loses the gain of each child that would have come:
#
# $$g(v) = w(v) - \sum_{\text{children } c} \max\bigl(g(c), 0\bigr).$$
#
# Going down again, invite each node that has a positive gain and whose parent is not invited.
#
# **Pass 2, from the root down.** The **lead** $d(v)$ is the same difference in the *whole* tree, so by Lemma 1 $|d(v)|$ is the tolerance. At the root it is the gain. Any other node would be the root if we hung the tree from it, with its parent $p$ as one more child. That child's gain is $p$'s lead without the charge for $v$:
#
# $$d(v) = g(v) - \max\Bigl(d(p) + \max\bigl(g(v), 0\bigr),\; 0\Bigr).$$
#
# These are chapter 2's two sweeps again: one knows what lies below a node, and the other all the rest.

# %% slideshow={"slide_type": "slide"}
draw.forest_passes(party)

# %% [markdown]
# B gains $10 - 4 - 3 = 3$. Without the charge for B, A would lead by $-2 + 3 = 1$, so B's lead is $3 - 1 = 2$.

# %% [markdown] slideshow={"slide_type": "slide"}
# Each pass looks at each node once, so the optimum and all tolerances take $O(n)$. A **forest**, which is several trees side by side, needs nothing more.

# %%
source("solve_forest")

# %% [markdown] slideshow={"slide_type": "slide"}
# **Predict, then drag.** B's lead is 2, so it should tie at 8. When B drops out, who comes instead? Does anything change beyond B's own neighbours?

# %%
explore(party, "B")

# %% [markdown]
# **What to notice.** E and F come, and so does A, which costs D its place and gives it to H. Pass 2 is what carries that news from one branch to another.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What tolerances are for
#
# Most graphs are neither trees, bipartite nor interval graphs, and then the problem is NP-hard. Here are the marriages among fifteen families of Renaissance Florence, each of weight 1. Keep only a spanning forest of its edges. That *relaxes* the problem: every true solution is still allowed, so the forest's optimum is an upper **bound**.

# %%
florence = nx.florentine_families_graph()
draw.relaxation(florence)

# %% [markdown] slideshow={"slide_type": "slide"}
# If the forest's optimum has no clash, it is the true optimum. If it has, pick a clashing node and **branch** into two subproblems: take it and delete its neighbours, or drop it. Give up a subproblem whose bound does not beat the best solution so far.

# %%
source("branch")

# %% [markdown] slideshow={"slide_type": "slide"}
# Which node should we branch on? Dropping a node lowers the forest's optimum by exactly its tolerance, and we get all of those for free. So choose the clashing node with the **largest tolerance**. Taking it is the promising branch, and dropping it costs so much that this branch is likely to be cut off. It is only an estimate, since each subproblem builds a forest of its own.
#
# **Predict.** On a random graph of 40 nodes, how much does this save against taking the first clashing node, or the heaviest?

# %%
rules = "blind", "heaviest", "tolerance"
hard = examples.random_graph(40, 120, heaviest=30)
draw.search_trees({rule: branch_and_bound(hard, rule=rule) for rule in rules})

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A check, and how the cost grows
#
# One graph proves little. Count the subproblems on ten graphs of each size, and check each answer against HiGHS, the general integer solver that `mwis` calls when no quicker method fits.

# %%
sizes, counts = [10, 20, 30, 40], {rule: [] for rule in rules}
for n in sizes:
    graphs = [examples.random_graph(n, 3 * n, seed=seed, heaviest=30) for seed in range(10)]
    optima = [mwis(graph, method="milp").value for graph in graphs]
    for rule in rules:
        searches = [branch_and_bound(graph, rule=rule) for graph in graphs]
        assert [search.value for search in searches] == optima
        counts[rule].append(sum(len(search.subproblems) for search in searches))

# %% slideshow={"slide_type": "slide"}
draw.curves(sizes, counts, xlabel="nodes, n", ylabel="subproblems in ten graphs")

# %% [markdown]
# At 40 nodes, tolerances need about a third of the blind rule's subproblems. Much of that comes from preferring heavy nodes, and on small graphs the weight alone is as good. All three still grow exponentially: tolerances steer the search, and do not abolish it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Where the paper needs care
#
# **Its intervals come sorted by their starts.** The paper takes the model and that order from the recognition, and runs its Algorithm 1 on them. But a model may be *forced* to nest intervals. When one node clashes with three that do not clash among themselves, the middle one lies inside it. So the fault we met in chapter 2 cannot be avoided by a lucky model.

# %%
from tolkit import as_printed

claw = nx.star_graph(["hub", "a", "b", "c"])
model, weights = interval_model(claw), {"hub": 4, "a": 2, "b": 2, "c": 2}
rows = {node: (start, end + 1, weights[node]) for node, (start, end) in model.items()}
print("as printed:", as_printed.algorithm_1(rows).value, "  a, b and c together:", 2 + 2 + 2)

# %% [markdown]
# Here `end + 1` turns closed intervals into those of chapter 2. The branch and bound above is ours: the paper names this use of tolerances, and cites other work for it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Exercises
#
# ### 1. Intervals by hand
# List this graph's maximal cliques, line them up, and give each node a closed interval `(start, end)`.

# %%
draw.graph(nx.Graph(["ab", "ad", "ae", "bd", "bf", "cf", "de", "df"]))

# %%
from tolkit.exercises import check

check("intervals_by_hand", {"a": ..., "b": ..., "c": ..., "d": ..., "e": ..., "f": ...})

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# There are four maximal cliques. Three of them contain d, so those stand together.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 1 (click to unfold)
# Number the row ade, abd, bdf, cf from 0 to 3.
worked = {"a": (0, 1), "b": (1, 2), "c": (3, 3), "d": (0, 2), "e": (0, 0), "f": (2, 3)}
assert check("intervals_by_hand", worked)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 2. A tree by hand
# Run both passes on this tree, with r as its root.

# %%
tree = nx.Graph(["ra", "rb", "ac", "ad", "be"])
nx.set_node_attributes(tree, {"r": 6, "a": 4, "b": 5, "c": 3, "d": 2, "e": 3}, "weight")
draw.graph(tree)

# %%
from tolkit.exercises import check

answer = {"gain of a": ..., "optimum": ..., "tolerance of b": ..., "tolerance of e": ...}
check("tree_by_hand", answer)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# A leaf's gain is its weight. A negative gain costs the parent nothing.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 2 (click to unfold)
# The gains are a −1, b 2 and r 4, so the optimum is r, c, d, e.
# The lead of b is 2 − (4 + 2) = −4. That of e is 3 − max(−4 + 3, 0) = 3.
worked = {"gain of a": -1, "optimum": 14, "tolerance of b": 4, "tolerance of e": 3}
assert check("tree_by_hand", worked)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 3. Check a witness
# A witness is useful because it is easier to check than to find. Return whether the three nodes in `triple` are an asteroidal triple of the networkx `graph`.


# %%
from tolkit.exercises import check


def is_asteroidal(graph, triple):
    return ...


check("is_asteroidal", is_asteroidal)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# For each of the three, delete it and its neighbours `graph[node]`. The other two must survive, and `nx.has_path` must join them.
#
# </details>


# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 3 (click to unfold)
def is_asteroidal_solved(graph, triple):
    def joined(one, other, third):
        rest = graph.subgraph(set(graph) - {third, *graph[third]})
        return one in rest and other in rest and nx.has_path(rest, one, other)

    a, b, c = triple
    return joined(a, b, c) and joined(b, c, a) and joined(c, a, b)


assert check("is_asteroidal", is_asteroidal_solved)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 4. Find a counterexample
# The smallest *tree* without intervals has seven nodes. Find a chordal graph with only six that has none, as a list of edges.

# %%
from tolkit.exercises import check

check("chordal_without_intervals", [...])

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Shrink the centre of the office to a triangle.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 4 (click to unfold)
# A triangle with a leaf at each corner. The three leaves are the triple.
assert check("chordal_without_intervals", [(0, 1), (1, 2), (2, 0), (0, 3), (1, 4), (2, 5)])

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 5. A proof
# In the branch and bound, let the forest's optimum weigh $B$, and let $v$ be one of its nodes, with tolerance $l$ in the forest. You already know a true solution of weight $W > B - l$. Prove that every true optimum contains $v$. What does that save?

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution 5, with marking notes</summary>
#
# A true solution is independent in the forest too, since the forest has only some of the edges. So a true solution without $v$ weighs at most as much as $v$'s rival in the forest, which by Lemma 1 is $B - l$. That is less than $W$, so it is not optimal.
#
# The branch that drops $v$ need not be opened at all. The same holds at once for every node whose tolerance exceeds the gap $B - W$, and one pair of passes finds them all.
#
# **Marks (4).** True solutions are solutions of the forest: 1. Lemma 1 in the forest: 1. The comparison with $W$: 1. The branch saved: 1.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Recap
#
# - A graph has intervals exactly when its maximal cliques line up. LexBFS and partition refinement decide that in $O(n + m)$.
# - Otherwise it has a chordless cycle or an asteroidal triple, and either is easy to check.
# - In a forest, gains go up and leads come down. A lead's absolute value is the tolerance, and its sign says whether the node is chosen.
# - A relaxation's tolerances say which decisions are expensive to reverse, and so where to branch.
#
# **Next:** [chapter 5](05_pareto_layers.ipynb) changes the problem in another way, by throwing items out.
#
# **References.** D. S. Malyshev and P. M. Pardalos, *Efficient computation of tolerances in the weighted independent set problem for some classes of graphs*, 2014 (in Russian). DOI 10.7868/S0869565214110097. For recognition it cites M. Habib, R. McConnell, C. Paul and L. Viennot (2000), and for trees B. Goldengorin, D. Malyshev and P. Pardalos (2013). The Florentine marriages, as networkx ships them, are from R. L. Breiger and P. E. Pattison (1986).
