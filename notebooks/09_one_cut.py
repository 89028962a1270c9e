# %% [markdown] slideshow={"slide_type": "slide"}
# # 9. One cut for many flows
#
# For one pair, a minimum cut proves that a flow is a maximum. For many pairs a single cut may not. If the scheme is bipartite a *family* of cuts does, and the best family is itself one minimum cut, in a larger graph.
#
# **You will be able to**
# - prove a multiflow maximum with a proper family of sets;
# - build the glued graph, and read the value and the family from one cut;
# - compute how much capacity an edge can lose before the value falls.
#
# **You need** schemes, anticliques and inner evenness from [chapter 8](08_multiflows.ipynb).
#
# **The paper:** Karzanov, the lemma and its corollary in §2, and all of §4.

# %% slideshow={"slide_type": "skip"}
import networkx as nx

from tolkit import (
    draw,
    examples,
    explore,
    glued_graph,
    max_multiflow,
    multiflow_value,
    source,
    widgets,
)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Why not eight?
#
# Back on the invented railway, seven trains run between the pairs ab, bc and cd. The owners want eight. How do you convince them that it cannot be done?

# %%
graph, pairs = examples.railway()
flow = max_multiflow(graph, pairs)
draw.multiflow(flow)

# %% [markdown]
# **Predict.** Which lines would you close to stop every train? What is their total capacity?

# %% [markdown] slideshow={"slide_type": "slide"}
# Every train uses one of the closed lines, so their capacity is a bound. Try all 512 sets of lines.

# %%
from itertools import combinations


def stops_all(closed):
    rest = nx.restricted_view(graph, [], closed)
    return not any(nx.has_path(rest, s, t) for s, t in pairs)


blockades = [lines for k in range(10) for lines in combinations(graph.edges, k) if stops_all(lines)]
min(sum(graph.edges[line]["capacity"] for line in lines) for lines in blockades)

# %% [markdown]
# The cheapest blockade costs 8, and proves nothing about the eighth train. With several pairs, "maximum flow equals minimum cut" is false. We need a finer way to count.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Count every train twice
#
# Fence in the terminals, in groups that want nothing from each other. A train starts inside one fence and ends inside another, so it crosses **two**. Add up the capacity that crosses each fence, and halve it.

# %%
fences = {"ac": "c", "ad": "ad", "bd": "b"}  # anticlique: the nodes inside its fence
draw.cut_family(graph, pairs, fences)

# %% [markdown]
# The bars mark where an edge crosses a fence. These fences are drawn tight round the ports, and their bound is 8 again. But fences can move.

# %% [markdown] slideshow={"slide_type": "slide"}
# Here is the same in the paper's words. Write $\partial X$ for the edges that leave a set of nodes $X$, its *cut*.
#
# > A **proper family** $\mathcal{X}$ has one set $X_A$ for each anticlique $A$. The sets are disjoint, and may be empty. Each terminal lies in a set whose anticlique contains it. Its **capacity** is
# > $$c(\mathcal{X}) = \tfrac12 \sum_A c(\partial X_A).$$
#
# An inner node may join any set, or none. A terminal that is in two anticliques chooses one.
#
# > **No multiflow sends more than $c(\mathcal{X})$.**
#
# *Proof.* The two ends of a path are a wanted pair, so no anticlique holds both. They lie in different sets, and the path uses an edge of each set's cut. So the cuts' capacities add up to at least twice the total sent. ∎

# %% [markdown] slideshow={"slide_type": "slide"}
# **Predict, then move.** Bring the capacity down to 7. Which junctions should join a set? Should any stay outside them all?

# %%
widgets.family_game(flow)

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** Just one of the 256 proper families closes the gap, and it leaves v outside every set. An edge between two sets counts in full. An edge from a set to the outside counts *half*, which no blockade can do.

# %%
draw.multiflow(flow, family=flow.family)

# %% [markdown]
# Every barred edge is full, and every train crosses exactly two bars. So the trains and the fences prove each other optimal.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The lemma
#
# > **Lemma.** If the scheme is bipartite, some proper family has $c(\mathcal{X}) = v(c)$, the value of a maximum multiflow.
#
# We call such a family **minimum**. The lemma holds for any capacities, whole or not. For one pair it is the theorem of Ford and Fulkerson.
#
# > **Corollary.** If the capacities are also inner even, the value is whole.
#
# *Proof.* Add up the capacities at each node of a set. Edges within it count twice, so the sum has the parity of its cut. Inner nodes add even amounts, and each terminal is in exactly one set. So all the cuts together have the parity of all the terminals together. That is even, because all the nodes together count every edge twice, and the inner ones are even. ∎

# %% [markdown] slideshow={"slide_type": "slide"}
# Here is that count on the railway.

# %%
draw.parity(graph, pairs, flow.family)

# %% [markdown]
# A whole *value* is not yet a whole *multiflow*, as exercise 4 of chapter 8 shows. But it is the fact that chapter 10 builds on.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Where the sets come from (optional)
#
# The proof of the lemma starts from linear programming duality. Give each edge a **length** $l(e) \ge 0$, so that every wanted pair is at least 1 apart. Each train then travels at least 1, so the **volume** $\sum_e c(e)\, l(e)$ bounds the value. By duality, the best lengths make that bound exact.

# %%
draw.lemma_sets(graph, pairs)

# %% [markdown] slideshow={"slide_type": "slide"}
# Now turn lengths into fences. Let $\mu(s, x)$ be the shortest distance from $s$ to $x$. For each anticlique $A$, measure how far away a node $x$ is, in two ways:
#
# $$r_A(x) = \min_{s \in A} \mu(s, x), \qquad d_A(x) = \min_{s, t \in A} \big(\mu(s, x) + \mu(x, t)\big).$$
#
# The **detour** $d_A$ goes out from $A$ and back. Its ends $s$ and $t$ may be equal, but may not both lie in one *other* anticlique, which would have as good a claim to $x$. The set $X_A$ takes the nodes whose detour is under 1/2. On side 2 it also takes detours of exactly 1/2, and nodes with $r_A = 0$ whose other detours are all at least 1/2.

# %%
source("lemma_family")

# %% [markdown] slideshow={"slide_type": "slide"}
# **Predict, then step.** The junction v is 1/2 away from every port. What is its detour, and will any set take it?

# %%
widgets.lemma_player(flow)

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** The detour of v is 1 for every anticlique, so no set takes it. Terminal a is in the anticlique {a, c}, and yet its detour there is 1. The trip a–a does not count, since a lies in {a, d} too. The trip from a to d does count for {a, d}, and has length 0.

# %%
draw.lemma_sets(graph, pairs, "ad")

# %% [markdown] slideshow={"slide_type": "slide"}
# The paper states three facts about these sets, and omits their details. Here are the reasons in outline.
#
# 1. **The family is proper.** The ends of two different anticliques' detours always include a wanted pair, so $d_A(x) + d_B(x) \ge 1$. If $A$ and $B$ are on the same side, the ends form two wanted pairs, and the sum is at least 2. So no node is claimed twice. The clause about $r_A$ finds a home for any terminal that is left over.
# 2. **Every edge of a cut is full.** Its ends are at different distances, so its length is positive. By duality, only full edges have positive length.
# 3. **A path in use crosses each cut at most once.** By duality it is a shortest path, of length exactly 1, which leaves no room to go out and come back.
#
# So the cuts are filled by paths that each cross just two of them, and $c(\mathcal{X}) = v(c)$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The glued graph
#
# Trying every family is exponential. But look at what we are minimising: a sum of cuts, one for each anticlique. So give each anticlique its own **copy** of the network, and cut them all at once. Add a source $s^0$ and a sink $t^0$.
#
# In a copy on side 1, let $X_A$ be the part that stays with the source. In a copy on side 2, let it be the part that stays with the *sink*. The rules for terminals then become wiring:
#
# | A terminal that is | must be | so its node in the copy for $A$ is |
# |:--|:--|:--|
# | not in $A$ | outside $X_A$ | tied to $t^0$ on side 1, to $s^0$ on side 2 |
# | in $A$ alone | inside $X_A$ | tied to $s^0$ on side 1, to $t^0$ on side 2 |
# | in $A$ and in $B$ | in exactly one of $X_A$, $X_B$ | **glued** to its node in the copy for $B$ |
#
# The last row is why the scheme must be bipartite. $A$ and $B$ overlap, so they are on opposite sides. The glued node is then in one set if it stays with the source, and in the other if not.

# %% [markdown] slideshow={"slide_type": "slide"}
# The paper calls the result $\Gamma$. Each tied node is joined to $s^0$ or $t^0$ by an edge of infinite capacity.
#
# **Predict.** The railway's three copies are glued at a and at d. How large is the minimum cut?

# %%
draw.glued(graph, pairs)

# %% [markdown] slideshow={"slide_type": "slide"}
# It is 14, twice the value, and each copy shows one set: the blue part on side 1, and the white part on side 2.

# %%
draw.glued(graph, pairs, cut=True)

# %% [markdown]
# It is an ordinary cut, so any maximum flow code can find it.

# %%
nx.minimum_cut_value(glued_graph(graph, pairs), "source", "sink")

# %% [markdown] slideshow={"slide_type": "slide"}
# The library builds $\Gamma$ as a table that says where each node of each copy stands. Tied nodes simply *are* the source or the sink. It counts sides from 0.

# %%
source("glue")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## How much can a line lose?
#
# The course's question, for a network: an edge's **slack** is how much of its capacity it can lose before the value falls.
#
# **Predict, then drag.** The line from a to w is full: 4 trains of 4. Is its slack zero? Then try u–v, and u–w.

# %% slideshow={"slide_type": "slide"}
explore(flow, ("a", "w"))

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** The full line can lose 1, because a train moves to a–u–w. The *value* holds and the *paths* change. That is weaker than a tolerance in chapters 1 to 6, which keeps the solution itself.
#
# The curve is the lowest of many straight lines, one for each family. A family loses 0, 1/2 or 1 for each unit that the edge loses, as the edge has no bar, one or two. The slack ends where a sloping line comes down to the value.

# %%
print({u + v: flow.slack(u, v) for u, v in graph.edges})

# %% [markdown]
# The edges with no slack are exactly those with a bar in some minimum family.

# %% [markdown] slideshow={"slide_type": "slide"}
# So a few cuts find the slack. Close the edge, and find the family that then hurts most. Reopen the edge just far enough to satisfy that family, and ask again.

# %%
source("slack")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Where the paper needs care
#
# Sections 2 and 4 are right as printed. Three points can trip a reader.
#
# **A cut of $\Gamma$ may give overlapping sets.** The wiring controls terminals only, so two copies can claim the same inner node. The paper calls such a family *semi-proper*; it is still a bound. To make it proper, keep of each set the part outside all the others. That never adds to the capacity (exercise 5).
#
# **Two symbols mislead in our scan.** In the detour, "$s \ne t$" stands for the relation above, and allows $s = t$. The bound $nt + 2$, for $n$ nodes and $t$ terminals, counts the nodes of $\Gamma$, not its cuts.
#
# **The lemma needs a bipartite scheme.** On chapter 8's ring of five pairs the gluing cannot be done. It can if each anticlique gets *two* copies, one on each side: the odd ring of five becomes an even ring of ten. The cut is then four times the value. The paper does not give this; we have checked it against the linear program.

# %%
ring, five_pairs = examples.pentagon()
nx.minimum_cut_value(glued_graph(ring, five_pairs), "source", "sink") / 4

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A check, and the cost
#
# The linear program shares nothing with the glued graph. Try them on every scheme with up to five of the ten pairs among five terminals, if either theorem covers it.

# %%
from tolkit import classify_scheme

schemes = [each for k in range(1, 6) for each in combinations(combinations(range(5), 2), k)]
schemes = [each for each in schemes if classify_scheme(each).kind != "general"]
for seed, wanted in enumerate(schemes):
    network, _ = examples.random_network(8, terminals=5, seed=seed)
    by_program = max_multiflow(network, wanted, method="linear-program").value
    assert abs(multiflow_value(network, wanted) - by_program) < 1e-6
print(f"One cut agrees with the linear program on {len(schemes)} schemes.")

# %% [markdown] slideshow={"slide_type": "slide"}
# Each terminal is in at most two anticliques, so there are few copies, and $\Gamma$ has $O(tn)$ nodes. With four terminals and all pairs it grows in step with the network, while the number of proper families is multiplied by five for each new node.

# %%
ns = [5, 7, 10, 14]
sizes = {"proper families": [5 ** (n - 4) for n in ns]}
sizes["nodes of Γ"] = [len(glued_graph(*examples.random_network(n))) for n in ns]
draw.curves(ns, sizes, xlabel="nodes, n", ylabel="how many", log=True)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Exercises
#
# ### 1. By hand
# All pairs are wanted on the branch line, so each port is an anticlique, and the value is 4. Find a minimum family, writing each set as a string of nodes. Then find two slacks.

# %%
draw.network_and_scheme(*examples.branch_line())

# %%
from tolkit.exercises import check

sets = {"set of a": ..., "set of b": ..., "set of c": ...}
check("family_by_hand", sets | {"slack of ay": ..., "slack of yz": ...})

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# The cuts must add up to 8. Which fence round a is cheapest?
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 1 (click to unfold)
# The cuts are 2, 3 and 3. The edge yz has a bar, so it has no slack. The edge ay can fall to 2,
# where the fence round a alone becomes as cheap as the one round a and y.
sets = {"set of a": "ay", "set of b": "b", "set of c": "c"}
assert check("family_by_hand", sets | {"slack of ay": 2, "slack of yz": 0})

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 2. Write the bound
# `capacities` is a dict such as `{("a", "y"): 4}`, and `sets` is a list of strings such as `["ay", "b", "c"]`. Return the capacity of that family.


# %%
from tolkit.exercises import check


def family_capacity(capacities, sets):
    return ...


check("family_capacity", family_capacity)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# An edge leaves a set when exactly one of its ends is inside. It may leave two sets.
#
# </details>


# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 2 (click to unfold)
def family_capacity_solved(capacities, sets):
    bars = [size for X in sets for (u, v), size in capacities.items() if (u in X) != (v in X)]
    return sum(bars) / 2


assert check("family_capacity", family_capacity_solved)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 3. All pairs
# When all pairs are wanted, no copies are glued, and $\Gamma$ falls into separate cut problems. Use that to compute the value with `nx.minimum_cut_value`. `terminals` is a string of letters.


# %%
from tolkit.exercises import check


def all_pairs_value(capacities, terminals):
    return ...


check("all_pairs_value", all_pairs_value)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# For each terminal, tie all the others to a new sink. In networkx, an edge with no capacity is infinite.
#
# </details>


# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 3 (click to unfold)
def all_pairs_value_solved(capacities, terminals):
    total = 0
    for terminal in terminals:
        copy = nx.Graph([(u, v, {"capacity": size}) for (u, v), size in capacities.items()])
        copy.add_edges_from((other, "sink") for other in terminals if other != terminal)
        total += nx.minimum_cut_value(copy, terminal, "sink") if terminal in copy else 0
    return total / 2


assert check("all_pairs_value", all_pairs_value_solved)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 4. Find a counterexample
# "Each of these two lines has slack, so we can take it from both." Find a network of at most eight nodes, and two edges with positive slack, where that lowers the value.

# %%
from tolkit.exercises import check

check("slacks_do_not_add", {"capacities": ..., "pairs": ..., "edges": ...})  # edges: ["ay", "by"]

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# One pair is enough. Let each line be the other's spare.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 4 (click to unfold)
# One train passes s–m, and may go on by x or by y. Either way can close, but not both.
diamond = dict.fromkeys([("s", "m"), ("m", "x"), ("m", "y"), ("x", "t"), ("y", "t")], 1)
assert check("slacks_do_not_add", {"capacities": diamond, "pairs": ["st"], "edges": ["mx", "my"]})

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 5. A proof
# Given any sets of nodes, replace each by its part outside all the others. Prove that their cuts' total capacity does not rise. Why does this turn a semi-proper family into a proper one?

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution 5, with marking notes</summary>
#
# Take one edge $uv$, and count the sets that it leaves, before and after.
#
# Afterwards it leaves at most two: a set that alone contained $u$, and one that alone contained $v$. Suppose $X$ alone contained $u$, and the edge leaves what remains of $X$. If $v$ was not in $X$, the edge left $X$ before as well. Otherwise $v$ was removed because it lay in another set $Y$. That set did not contain $u$, so the edge left $Y$ before.
#
# So each bar after has a bar before, and the two bars cannot claim the same one. In the second case $v$ is in no set afterwards, so there is only one bar. Otherwise they are bars of two different sets. No edge counts more often than it did.
#
# The new sets are disjoint. Each terminal was in exactly one set, so it stays there, and the family is proper.
#
# **Marks (4).** Counting edge by edge: 1. The case of an end in two sets: 1. No bar is used twice: 1. Terminals stay: 1.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Recap
#
# - A proper family fences in the anticliques. Every path crosses two fences, so half their cuts bounds the value.
# - For a bipartite scheme that bound is exact, and with inner even capacities it is whole.
# - The best family is one minimum cut, in copies of the network glued at shared terminals.
# - An edge's slack keeps the value, though the paths may have to move.
#
# **Next:** the cut gives the value, but not a single train. [Chapter 10](10_forks.ipynb) gets the paths by asking for the value again and again.
#
# **Reference.** A. V. Karzanov, *On multicommodity flow problems with integer optimal solutions*, Doklady Akademii Nauk SSSR 280(4), 1985 (in Russian).
