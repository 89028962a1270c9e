# %% [markdown] slideshow={"slide_type": "slide"}
# # 3. Bipartite graphs: all tolerances from one flow
#
# When every clash is between two kinds of thing, the heaviest independent set is a minimum cut in disguise. The flow that finds the cut leaves some room unused, and that room holds every tolerance.
#
# **You will be able to**
# - turn a bipartite graph into a network, and read an independent set off any finite cut;
# - find a maximum flow by augmenting paths, and use it to prove a solution optimal;
# - get a tolerance and its rival by continuing that flow.
#
# **You need** tolerances and Lemma 1 from [chapter 1](01_tolerances.ipynb). Flows are explained here.
#
# **The paper:** Malyshev and Pardalos (2014), §3 and §4.

# %% slideshow={"slide_type": "skip"}
import networkx as nx

from tolkit import NotBipartite, draw, examples, explore, extra_paths, mwis, source, widgets

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Markets and races
#
# An invented town has eight requests for one Saturday. Four markets want to close streets that run east to west, and four races want streets that run north to south. Two events that cross cannot both be allowed. Each has a weight, the visitors it would bring, in hundreds.

# %%
fair = examples.street_fair()
draw.streets(fair)

# %% [markdown]
# **Predict.** All the markets bring 20, and all the races 26. Can a mixture do better?

# %% [markdown] slideshow={"slide_type": "slide"}
# Make each event a node, and each crossing an edge. Markets never cross markets, and races never cross races. So the nodes fall into two sides, the markets $X$ and the races $Y$, and every edge joins one side to the other: the graph is **bipartite**.

# %%
best = mwis(fair)
draw.solution(best)

# %% [markdown]
# Taking the heaviest first gives G, F, H and E, which is 26. The optimum is 28. How can we find it, and be sure?

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Pay for what you refuse
#
# All eight weights add up to 46, so keeping the most is the same as *refusing the least*. Build a network in which refusing an event costs its weight. Add a source $s$ and a sink $t$. Draw an arc from $s$ to each market and from each race to $t$, with the event's weight as its **capacity**: that is the event's *own arc*. Point every edge from $X$ to $Y$, with unlimited capacity.

# %%
draw.flow_network(best, step=0)

# %% [markdown] slideshow={"slide_type": "slide"}
# A **cut** splits the nodes into a side $S$ with $s$ and a side $T$ with $t$. (In this chapter $S$ is a side, not a solution.) Its capacity is the total on the arcs that go *from* $S$ *to* $T$. Cutting an event's own arc means refusing it.
#
# **Predict, then click.** At first $S$ holds only $s$. What happens if A joins it? Then look for a cut cheaper than 20.

# %%
widgets.cut_builder(best)

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** A in $S$ is allowed, and then E and F have to follow it into $S$, where they are refused. Otherwise an unlimited arc is cut. The network enforces the clashes for us.
#
# > **Cuts are independent sets.** The nodes whose own arc is not cut are $I = (X \cap S) \cup (Y \cap T)$. The cut is finite exactly when $I$ is independent, and then
# > $$\text{capacity} = w(\text{all nodes}) - w(I).$$
#
# *Proof.* An edge $xy$ is cut exactly when $x \in S$ and $y \in T$, that is, when both are in $I$. If none is, the cut arcs are the own arcs of the nodes outside $I$. ∎
#
# Every independent set comes from one cut in this way, so a **minimum cut gives a heaviest set**.
#
# | In the paper | Here |
# |:--|:--|
# | $G$ with its sides $X$ and $Y$, and the weights $c$ | `fair`, the markets and the races, and $w$ |
# | $G'$ with the capacities $c'$ | the network |
# | $(A \cap S) \cup (B \cap T)$, where $A, B$ stand for $X, Y$ | $I$, `best.chosen` |

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A flow finds the cut
#
# A **flow** sends an amount along each arc, within its capacity, so that what enters a node leaves it again, except at $s$ and $t$. All of it has to cross every cut. So no flow exceeds any cut, and a flow and a cut of equal size prove each other optimal.
#
# To build one, repeat a single step. Find a path from $s$ to $t$ with room on it, an **augmenting path**, and send as much as it can take. A path may also run *backwards* along an arc that carries flow, which takes that flow back.

# %%
source("augment")

# %% [markdown]
# `residual[tail][head]` is the room left on an arc, and `reachable` is a breadth-first search along the arcs that have some.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Predict, then step.** After five paths, every direct route from $s$ to $t$ has a full arc. Is the flow finished?

# %%
widgets.flow_player(best)

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** The sixth path lets C take over B's flow into F, and B's flow moves to G. Without that backward step we would stop at 15.
#
# At the end, let $S$ be all that the source can still reach. Every arc out of $S$ is full and every arc into it is empty, or the search would have gone on. So this cut equals the flow, which is Ford and Fulkerson's theorem. Both are 18, and the optimum is $46 - 18 = 28$.

# %%
draw.flow_network(best)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The room that is left
#
# Now keep only what could still move: the **residual network**. It has the unused part of each own arc, every unlimited arc, and a backward arc for each flow that could be taken back.

# %%
draw.residual_network(best)

# %% [markdown]
# There is room at C, G and H, but no path from $s$ to $t$. Measured in these leftovers, the minimum cut costs 0, and *every other cut costs just what it is worse by*. The reason is that 18 crosses each cut, so each has lost exactly 18 of its capacity.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A tolerance is an extra flow
#
# By Lemma 1, a node's tolerance is the optimum less the best set that decides it the other way. In the language of cuts, it is how much dearer the cheapest cut becomes when the node must be on the other side.
#
# We can *force* it there with one more unlimited arc, which no finite cut may cross.
#
# | The node | is now in | Its rival | Add an unlimited arc |
# |:--|:--|:--|:--|
# | allowed market | $S$ | refuses it | from it to $t$ |
# | refused race | $S$ | allows it | from it to $t$ |
# | refused market | $T$ | allows it | from $s$ to it |
# | allowed race | $T$ | refuses it | from $s$ to it |
#
# The old flow is still a flow in the new network. So we need not start again: we go on augmenting.
#
# > **The tolerance of a node is the extra flow that passes when it is forced across.** The new minimum cut is its rival.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Predict, then step.** B was refused. Force it into $S$: which paths open, and how much do they carry? Then try H, and A.

# %%
widgets.flow_player(best, "B")

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** B's own arc was full, and now it has no limit. It uses the 3 left at G. Then it pushes D's flow out of G and on to H, for 3 more, so its tolerance is 6. A's own arc is full too, though A is allowed: its tolerance of 2 is the room at C, two edges away. A tolerance is not simply the room on a node's own arc.

# %%
extra_paths(best, "B")

# %%
source("overrule")

# %% [markdown]
# The last term handles a negative weight: capacities stop at 0, so such a node must first climb back to 0.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Predict, then drag.** The flow says that B ties at $3 + 6 = 9$. Test that by solving again. Then choose A, C, E and F in turn: why do all four have the same tolerance?

# %%
explore(best, "B")

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** All four have the same rival, *all the races*, which is 2 behind. They also share one bottleneck, since every extra path for them starts with the 2 left on the arc from $s$ to C. Nodes that stand behind one cut change together.

# %%
draw.stable_ranges(best)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A real graph (optional)
#
# In the 1930s, Davis, Gardner and Gardner recorded which of 18 women in Natchez attended which of 14 social events. Suppose that you must confirm each attendance, by an interview with the woman (2 hours) or from the event's guest list (3 hours). The graph is theirs and the hours are invented. The sources you can *skip* form an independent set, and you want the heaviest.

# %%
archive = nx.relabel_nodes(nx.davis_southern_women_graph(), lambda name: name.split()[0])
for node, is_event in archive.nodes(data="bipartite"):
    archive.nodes[node]["weight"] = 3 if is_event else 2

skipped = mwis(archive)
print(skipped.method, skipped.value, skipped.chosen)
for woman in "Evelyn", "Olivia":
    print(woman, "may take", skipped.tolerances[woman], "hours more")

# %% [markdown]
# So skip every list, and interview everyone. But the interviews are not equally safe.

# %% slideshow={"slide_type": "slide"}
rival = skipped.rival("Olivia")
print("skip as well:", rival - skipped.chosen, " but fetch:", skipped.chosen - rival)
draw.solution(skipped, "Olivia")

# %% [markdown]
# Olivia and Flora attended the same two events and no others, so two lists replace both interviews. Evelyn attended eight, and her best rival is to fetch every list.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Where the paper needs care
#
# **The bound $O(n^2)$ comes without a procedure.** With $n$ nodes and $m$ edges, the paper finds the flow in $O(nm)$ by Orlin's algorithm. It then says that all tolerances follow in $O(n^2)$, by a result of Shier and Witzgall on flows. It does not say how, and we know no method with that bound. What we have shown is one flow, and then one *continuation* of it for each node.
#
# **Two sides are essential.** The network needs every edge to run from $X$ to $Y$, and a graph can be split so exactly when it has no cycle of odd length. Let markets A and B clash, and the method refuses, with the cycle as its witness.

# %%
crowded = fair.copy()
crowded.add_edge("A", "B")
try:
    mwis(crowded, method="bipartite")
except NotBipartite as refusal:
    print(refusal)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A check against enumeration
#
# Compare all tolerances with the definition, on graphs small enough to try every subset. Weights up to 4 make ties common.

# %%
from tolkit import solve_by_enumeration


def by_enumeration(graph):
    weights = dict(graph.nodes(data="weight"))
    edges = list(graph.edges)
    return solve_by_enumeration(weights, lambda s: not any(u in s and v in s for u, v in edges))


for seed in range(100):
    graph = examples.random_graph(8, 9, seed=seed, bipartite=True, heaviest=4)
    found, truth = mwis(graph, method="bipartite"), by_enumeration(graph)
    assert (found.value, dict(found.tolerances)) == (truth.value, dict(truth.tolerances))
print("The flow agrees with enumeration on 100 graphs.")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## How the cost grows
#
# Starting again for a node would repeat all the first flow's work. Count the augmenting paths of that flow, and the average number of extra ones for a node, on random graphs with three edges for every two nodes.

# %%
sizes, first, extra = [10, 20, 40, 80, 160], [], []
for n in sizes:
    graph = examples.random_graph(n, 3 * n // 2, bipartite=True)
    solved = mwis(graph, method="bipartite", record=True)
    first.append(len(solved.steps))
    extra.append(round(sum(len(extra_paths(solved, node)) for node in graph) / n, 1))

# %% slideshow={"slide_type": "slide"}
paths = {"the first flow": first, "one more tolerance": extra}
draw.curves(sizes, paths, xlabel="nodes, n", ylabel="augmenting paths", log=True)

# %% [markdown]
# On these thin graphs the first flow grows with $n$, and a tolerance takes a handful of paths. That is a measurement, not a bound: on dense graphs the extra paths are many and long. When you ask for all tolerances, the library also lets nodes behind one cut share their searches.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Exercises
#
# ### 1. By hand
# Draw this graph's network, with $X = \{a, b, c\}$. Find a maximum flow, and continue it for two tolerances.

# %%
zigzag = nx.Graph(["ax", "ay", "bx", "cy", "cz"])
nx.set_node_attributes(zigzag, {"a": 4, "b": 6, "c": 2, "x": 5, "y": 3, "z": 3}, "weight")
draw.graph(zigzag)

# %%
from tolkit.exercises import check

check("flow_by_hand", {"flow": ..., "optimum": ..., "tolerance of a": ..., "tolerance of z": ...})

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Start at the end of the path: b can only use x, so let it fill x.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 1 (click to unfold)
# Send 5 along b–x, 3 along a–y and 2 along c–z. That is 10, so the optimum a, b, z weighs 23 − 10.
# Forced to t, a passes the 1 left on its own arc; b's spare 1 cannot reach it, as a–x is empty.
# Forced to s, z passes the 1 left on its own arc, and the other arcs into t are full.
worked = {"flow": 10, "optimum": 13, "tolerance of a": 1, "tolerance of z": 1}
assert check("flow_by_hand", worked)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 2. Write the reduction
# `left` and `right` map nodes to positive weights, and `edges` lists pairs `(x, y)`. Return the weight of the heaviest independent set, using `nx.minimum_cut_value(network, "s", "t")`.


# %%
from tolkit.exercises import check


def heaviest_by_cut(left, right, edges):
    return ...


check("heaviest_by_cut", heaviest_by_cut)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Use `nx.DiGraph`. In networkx, an arc without a `capacity` attribute is unlimited.
#
# </details>


# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 2 (click to unfold)
def heaviest_by_cut_solved(left, right, edges):
    network = nx.DiGraph(edges)
    network.add_edges_from(("s", x, {"capacity": weight}) for x, weight in left.items())
    network.add_edges_from((y, "t", {"capacity": weight}) for y, weight in right.items())
    return sum(left.values()) + sum(right.values()) - nx.minimum_cut_value(network, "s", "t")


assert check("heaviest_by_cut", heaviest_by_cut_solved)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 3. Find a counterexample
# A colleague says that overruling one node only ever disturbs nodes nearby, so a local search will find its rival. Build a bipartite graph of at most 12 nodes, with positive weights and a unique optimum, in which some node's rival *has* to change a node 5 or more edges away.

# %%
from tolkit.exercises import check

check("far_reaching_rival", ...)  # a networkx graph with a "weight" on each node

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# A path is enough. Make its two alternating sets nearly equal, and every mixture of them poor.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 3 (click to unfold)
# On a path of seven, the even nodes weigh 16 and the odd ones 15. Any mixture has three nodes.
chain = nx.path_graph(7)
nx.set_node_attributes(chain, dict(enumerate([4, 5, 4, 5, 4, 5, 4])), "weight")
assert check("far_reaching_rival", chain)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 4. A proof
# A **matching** is a set of edges of which no two share a node. Let a bipartite graph have $n$ nodes, each of weight 1, and let its largest matching have $k$ edges. Prove that the largest independent set has $n - k$ nodes. This is Kőnig's theorem. Show that it fails on a triangle.

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution 4, with marking notes</summary>
#
# All capacities are whole numbers, so every augmenting path carries a whole amount, and there is a maximum flow in whole numbers. Each own arc has capacity 1, so each node has at most one edge with flow, and that edge carries 1. These edges form a matching as large as the flow. Conversely, a matching gives a flow of its size. So the maximum flow is $k$.
#
# The minimum cut is therefore $k$, and the heaviest independent set weighs $n - k$.
#
# A triangle has $n = 3$ and $k = 1$, but its largest independent set has one node, not two.
#
# **Marks (5).** A flow in whole numbers: 1. Flow to matching: 1. Matching to flow: 1. From the cut to the set: 1. The triangle: 1.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Recap
#
# - In a bipartite graph, independent sets are the finite cuts of a network, and a cut costs the weight that is refused.
# - Augmenting paths find a maximum flow. What the source still reaches is a minimum cut, and the flow proves it.
# - In the residual network every cut costs what it is worse by. So a tolerance is the extra flow when its node is forced across.
#
# **Next:** [chapter 4](04_from_graph_to_intervals.ipynb) takes on graphs that come without two sides or a timetable. Flows return in [chapter 8](08_multiflows.ipynb), with many sources and sinks.
#
# **References.** D. S. Malyshev and P. M. Pardalos, *Efficient computation of tolerances in the weighted independent set problem for some classes of graphs*, 2014 (in Russian). DOI 10.7868/S0869565214110097. The attendance data, as networkx ships it, is from A. Davis, B. B. Gardner and M. R. Gardner, *Deep South*, 1941.
