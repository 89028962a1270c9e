# %% [markdown] slideshow={"slide_type": "slide"}
# # 10. Forks: from the value to the paths
#
# We can find the value of a multiflow with one cut, but we have no paths. Karzanov's method never searches for one. It keeps asking *how much can change before the value does*, makes that change, and at the end the paths are lying there.
#
# **You will be able to**
# - split off a fork, and find its tolerance α with two cuts;
# - take a network apart in whole units, and undo the splits into paths;
# - follow the proof that a whole unit can always be split off.
#
# **You need** Theorem 1 from [chapter 8](08_multiflows.ipynb), and proper families from [chapter 9](09_one_cut.ipynb).
#
# **The paper:** Karzanov, statements 1 to 4 in §2, and the algorithm of §3.

# %% slideshow={"slide_type": "skip"}
from fractions import Fraction

import networkx as nx

from tolkit import (
    draw,
    examples,
    fork_tolerance,
    max_multiflow,
    minimum_families,
    source,
    split_fork,
    widgets,
)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Welding a junction
#
# On the invented railway, the junction w lets any train take any line. Suppose we weld one track from a to one track towards u, so that it runs past w without a switch. In effect, a and u have gained a direct line.

# %%
graph, pairs = examples.railway()
flow = max_multiflow(graph, pairs)
draw.fork_split(graph, pairs, ("a", "w", "u"), 1)

# %% [markdown]
# **Predict.** Can welding ever raise the value? How many of these four tracks could you weld and still run seven trains?

# %% [markdown] slideshow={"slide_type": "slide"}
# A **fork** $\tau = xyz$ is a pair of edges $xy$ and $yz$. To **split off** an amount $a$ (the paper's letter, not our port a), take it from both, and add it to the **shortcut** $xz$. We also allow $x = z$: that takes $2a$ from $xy$, and throws it away.
#
# Splitting never raises the value, since whatever uses the shortcut could have gone through $y$. It may lower it, since we have lost choices. So a fork has a tolerance:
#
# > $\alpha$ is the most that can be split off the fork with the value unchanged.
#
# | In the paper | Here |
# |:--|:--|
# | $c - a\theta_\tau$, the capacities after the split | `split_fork(graph, fork, a)` |
# | $\beta_\tau$, the most that the two edges can give | `beta`: the smaller capacity, or half if $x = z$ |
# | $\alpha_\tau$ | `fork_tolerance(graph, pairs, fork)` |
# | $\mathcal{M}(c)$, the set of minimum families | `minimum_families(graph, pairs)` |

# %% [markdown] slideshow={"slide_type": "slide"}
# **Predict, then drag.** For the fork a–w–u, $\beta$ is 4. Where does the value start to fall, and how fast?

# %% slideshow={"slide_type": "slide"}
widgets.fork_slider(flow, ("a", "w", "u"))

# %% [markdown]
# **What to notice.** The value is flat up to $\alpha = 2$. It then falls with slope −1, and from $\gamma = 3$ with slope −2. With a bipartite scheme, which we assume from here on, no fork has any other slope.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Why three slopes
#
# By chapter 9's lemma, the value is the least capacity of a proper family. So ask what a split does to one set's cut.
#
# If the set parts $y$ from both $x$ and $z$, its cut loses both edges of the fork and does not gain the shortcut: it falls by $2a$. In every other case the cut is unchanged. The family's capacity is half the sum, so it falls by $a$ for each such set. There are at most two: one round $y$, and one round $x$ and $z$.

# %%
draw.family_lines(graph, pairs, ("a", "w", "u"))

# %% [markdown] slideshow={"slide_type": "slide"}
# > **Statement 1.** The value has slope 0 up to $\alpha$, then −1 up to some $\gamma$, then −2 up to $\beta$. If $0 < \alpha < \beta$, splitting off $\alpha$ makes the set of minimum families strictly larger.
#
# *Proof.* The value is the lowest of lines with those three slopes, which gives the shape. A family that was minimum cannot fall while the value holds, so it stays minimum. And at $\alpha$ a falling line arrives from above, which is a new one. ∎

# %%
after = split_fork(graph, ("a", "w", "u"), 2)
len(minimum_families(graph, pairs)), len(minimum_families(after, pairs))

# %% [markdown]
# The new family is the fork's *rival*: like the rival of a weight in chapter 1, it is what ties at the tolerance and wins beyond it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two cuts find α
#
# Split off all of $\beta$, and measure the loss. If there is none, $\alpha = \beta$. Otherwise go back by half the loss, as if the slope were −2 throughout. That lands at $\alpha$, or on the stretch of slope −1. Measure again, and go back by the whole of any loss that is left.

# %%
draw.fork_curve(graph, pairs, ("a", "w", "u"))

# %% [markdown] slideshow={"slide_type": "slide"}
# Here the loss at 4 is 3, so we go back to 2.5. The loss there is 0.5, so $\alpha = 2$. In the code, `value` is one minimum cut in the glued graph, and `target` is the value that we are keeping.

# %%
source("alpha")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Take the network apart
#
# When all seven trains can run on edges that directly join a wanted pair, there is no routing left to do.
#
# **Predict, then play.** Get there by splitting. Start with a–w–b, which three trains use anyway. Then try b–w–v after Start again, and read why it fails.

# %%
widgets.fork_game(flow)

# %% [markdown] slideshow={"slide_type": "slide"}
# **What to notice.** A bad fork is always refuted by a family, which shows the bottleneck that you made. And you never need to plan ahead: after *any* split that keeps the value, the game can still be won. That is what the proof below establishes.
#
# So the algorithm is as simple as it could be. Visit each node, try each fork there once, and split off all that is safe. For whole trains, round $\alpha$ down.

# %%
source("split_off")

# %% [markdown] slideshow={"slide_type": "slide"}
# A fork that a family blocks is never worth another try, because no split raises a family's capacity.
#
# ## And put it together again
#
# Fill each edge that joins a wanted pair. Then undo the splits, the last first. When a shortcut shrinks, the trains that no longer fit go round through $y$, on exactly the capacity that has just come back. If a train then visits $y$ twice, cut out the loop.

# %%
source("undo_splits")

# %% [markdown] slideshow={"slide_type": "slide"}
# **Predict, then step.** This is the algorithm's own run: nine splits, and then their undoing. At the turn, which edges will be left, and with what capacity?

# %%
widgets.fork_player(max_multiflow(graph, pairs, method="integer"))

# %% [markdown]
# **What to notice.** The junctions are cut loose one by one. At the turn only a–b, b–c and c–d carry anything. Each amount on the way back is a whole number, because each split was.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Why a whole unit can always go (optional)
#
# One danger remains: perhaps every $\alpha$ is below 1 while trains still have to be routed. The proof of Theorem 1 rules that out, for a bipartite scheme and inner even capacities.
#
# **Step 1: one unit is enough.** Suppose a fork has $\alpha \ge 1$. Splitting off 1 then keeps the capacities inner even, lowers their total, and loses no minimum family. So use induction: assume the theorem for all capacities with *more minimum families*, or with as many and a *smaller total*. That ends, since the families are finitely many, and with no capacity at all every one is minimum. So we can split, solve in whole units, and undo.
#
# **Step 2: look where the flow goes.** Take any maximum multiflow, perhaps fractional. A fork with $x \ne z$ is **essential** if one of its paths runs along it. That path could take the shortcut, so $\alpha > 0$. If there is no essential fork, each path is one full edge, and the flow is whole already.

# %% [markdown] slideshow={"slide_type": "slide"}
# So suppose that every essential fork has $\alpha < 1$. The proof will show that this cannot hold everywhere, but it can at one node. In this wheel the pair st is wanted; p and q are terminals too, but their partner r is cut off. Here is a maximum multiflow in halves, and its four essential forks at y.

# %%
wheel, wanted = examples.wheel()
halves = [(path, Fraction(1, 2)) for path in ("sypt", "spyt", "syqt", "sqyt", "spt", "sqt")]
spokes = max_multiflow(wheel, wanted)
draw.essential_forks(spokes, "y", paths=halves)

# %% [markdown] slideshow={"slide_type": "slide"}
# **Step 3: such an α is exactly 1/2** (statement 2). Every family has whole capacity, by chapter 9's parity argument. The one that stops the fork, its **blocker**, starts at least 1 above the value, and comes down to it in less than one unit. So it starts exactly 1 above, with slope −2: one set holds $x$ and $z$, and another holds $y$.

# %%
blocker = {"spq": "sp", "tpq": "tqy", "sr": "r"}  # It stops the fork s–y–p.
draw.cut_family(wheel, wanted, blocker)

# %% [markdown] slideshow={"slide_type": "slide"}
# **Step 4: so halves suffice.** Split off that 1/2. The blocker becomes minimum, and by statement 1 the minimum families have grown. Now double all capacities. They are inner even again, with the same minimum families, so the induction applies although the total is larger.

# %%
half_split = split_fork(wheel, ("s", "y", "p"), Fraction(1, 2))
print(len(minimum_families(wheel, wanted)), "minimum families become", end=" ")
print(len(minimum_families(half_split, wanted)))
draw.cut_family(half_split, wanted, blocker)

# %% [markdown]
# Halve the whole solution of the doubled problem, and undo the split. We have a maximum multiflow in halves. Of all those, take one that uses the least capacity, which step 6 needs. (The wheel's flow is not the least, but it shows the counts.)

# %% [markdown] slideshow={"slide_type": "slide"}
# **Step 5: the blocker is almost tight.** Every path of more than one edge now carries exactly 1/2, or its forks would have $\alpha \ge 1$. The blocker's cuts have just 2 units more than the paths' ends need. Each edge of the fork has two bars, and its half train crosses all four only to come back to the same set. That spends both units. So every barred edge is full, and every other path crosses just two bars.

# %%
draw.multiflow(spokes, paths=halves, family=blocker, fork=("s", "y", "p"))

# %% [markdown] slideshow={"slide_type": "slide"}
# **Step 6: rings.** Those tight counts force the half trains to pair up on each edge. The paper draws two conclusions, and gives no more of their proofs than the counts.
#
# > **Statement 3.** If essential forks $x_1yx_2,\ x_2yx_3,\ \dots,\ x_kyx_1$ form a ring round $y$, with $k \ge 3$, then $x_1yx_3$ has $\alpha \ge 1$.
# >
# > **Statement 4.** If there is no such ring at any node, every path is a single edge.
#
# Either way we are done. For a feeling of why: a full edge at $y$ carries an even number of halves, so a half train that comes in on it has a companion, which leaves by another fork. Following companions must come round in a ring.

# %% [markdown] slideshow={"slide_type": "slide"}
# In the wheel the ring is s, p, t, q. Skip one step, and the fork s–y–t gives a whole unit, though no path of ours ran along it. Its shortcut passes behind y, and joins s to t directly.

# %%
print({fork: str(fork_tolerance(wheel, wanted, tuple(fork))) for fork in ("syp", "pyt", "syt")})
draw.fork_split(wheel, wanted, ("s", "y", "t"), 1)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Where the paper needs care
#
# Section 3 is right as printed, but terse.
#
# **Round down α.** The integer step reads $c - [b]\theta$ in our scan, with no $b$ defined. It means $\lfloor \alpha \rfloor$. Without rounding, the method still keeps the value, but it can split halves where whole units would do.

# %%
for method in ("real", "integer"):
    splits = max_multiflow(graph, pairs, method=method).forks
    print(f"{method:8}", ", ".join(f"{amount} {''.join(fork)}" for fork, amount in splits[:5]), "…")

# %% [markdown]
# **Some capacity may be left.** Only the real form clears every edge outside the scheme. In whole units, an odd edge between two terminals can remain. It carries nothing.

# %% [markdown] slideshow={"slide_type": "slide"}
# **Theorem 2 gives no algorithm here.** For the ring of five pairs, halves exist, so it is tempting to split off safe halves until done. But splitting a half can make a node odd, and then the theorem promises nothing about the next half. The odd hub of chapter 8 shows such a dead end for whole units: its value is 3/2, yet every α is below 1.

# %%
hub, all_pairs = examples.hub()
{fork: str(fork_tolerance(hub, all_pairs, tuple(fork))) for fork in ("ayb", "ayc", "byc", "aya")}

# %% [markdown]
# For Theorem 2's schemes the library therefore checks that its splits reached the value, and otherwise finishes with an integer program.
#
# **The last remark has no method.** The paper ends by saying that $O(n)$ forks at each of the $n$ nodes can be enough, but not how to choose them. We claim only the bound below.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A check that trusts nothing
#
# A multiflow and a family of equal size prove each other optimal. So we need no second solver, only the definitions.


# %%
def verify(graph, pairs, flow):
    for nodes, amount in flow.paths:
        assert {nodes[0], nodes[-1]} in map(set, pairs) and amount == int(amount) > 0
        assert nx.is_simple_path(graph, list(nodes))
    for u, v, size in graph.edges(data="capacity"):
        along = [a for nodes, a in flow.paths if {u, v} in map(set, nx.utils.pairwise(nodes))]
        assert sum(along) <= size
    for s, t in pairs:  # Each path has to leave two sets.
        assert sum((s in X) != (t in X) for X in flow.family.values()) == 2
    cuts = sum(nx.cut_size(graph, X, weight="capacity") for X in flow.family.values())
    assert 2 * sum(amount for _, amount in flow.paths) == cuts


# %%
for seed in range(40):
    network, every_pair = examples.random_network(8, seed=seed)
    verify(network, every_pair, max_multiflow(network, every_pair, method="integer"))
print("40 whole multiflows, each proved maximum by its family.")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## How the cost grows
#
# There are $O(n^3)$ forks among $n$ nodes, and each takes at most two cuts in a graph of $O(tn)$ nodes, for $t$ terminals. That is the paper's $O(n^3 \sigma(tn))$, where $\sigma$ is the cost of a maximum flow. The size of the capacities does not appear.

# %% [markdown] slideshow={"slide_type": "slide"}
# The default method splits the same kind of forks in a better order. It drops unused capacity first, and follows the flow in the glued graph. On these sparse networks both try only a few forks for each node.


# %%
def tried(n, method):
    return sum(max_multiflow(*examples.random_network(n), method=method).forks_tried.values())


ns = [8, 16, 32, 64]
counts = {
    "as printed": [tried(n, "integer") for n in ns],
    "default": [tried(n, "auto") for n in ns],
}
draw.curves(ns, counts, xlabel="nodes, n", ylabel="forks tried", log=True)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Exercises
#
# ### 1. By hand
# All pairs are wanted on the branch line, and the value is 4. Find α for three forks.

# %%
draw.network_and_scheme(*examples.branch_line())

# %%
from tolkit.exercises import check

check("alpha_by_hand", {"ayb": ..., "byz": ..., "aya": ...})

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# A maximum multiflow is a–y–b, a–y–z–c and twice b–z–c. A minimum family is {a, y}, {b} and {c}.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 1 (click to unfold)
# A train runs along a–y–b, and β is 1. The minimum family parts y from both b and z, so it falls
# at once. The edge ay can lose 2, and the fork a–y–a takes two for each unit.
assert check("alpha_by_hand", {"ayb": 1, "byz": 0, "aya": 1})

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 2. Read the curve
# A fork has $\beta = 10$. The first cut shows a loss of 6, and the second a loss of 1. At what amount was the second cut made? What are $\alpha$ and $\gamma$?

# %%
from tolkit.exercises import check

check("curve_by_hand", {"second amount": ..., "alpha": ..., "gamma": ...})

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Sketch the curve. For γ, write the loss at β as the sum of two stretches.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 2 (click to unfold)
# 10 − 6/2 = 7, and 7 − 1 = 6. Then (γ − 6) + 2(10 − γ) = 6 gives γ = 8.
assert check("curve_by_hand", {"second amount": 7, "alpha": 6, "gamma": 8})

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 3. Undo one split
# A simple path such as `"sxzt"` uses the shortcut of the fork `"xyz"`, in either direction. Return it led through y instead, and still simple.


# %%
from tolkit.exercises import check


def reroute(path, fork):
    return ...


check("reroute", reroute)

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Put y in. If it now appears twice, what lies between the two?
#
# </details>


# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 3 (click to unfold)
def reroute_solved(path, fork):
    x, y, z = fork
    walk = path.replace(x + z, x + y + z).replace(z + x, z + y + x)
    return walk[: walk.index(y)] + walk[walk.rindex(y) :]


assert check("reroute", reroute_solved)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 4. Find a counterexample
# Why not compute every α once, at the start? Find a network of at most eight nodes, and two forks with $\alpha \ge 1$, where splitting 1 off both lowers the value.

# %%
from tolkit.exercises import check

check("alphas_do_not_add", {"capacities": ..., "pairs": ..., "forks": ...})  # forks: ["ayb", "aya"]

# %% [markdown] slideshow={"slide_type": "skip"}
# <details><summary>Hint</summary>
#
# Give one train two ways to go, and let each fork spoil one of them.
#
# </details>

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"} tags=["solution"]
# Solution 4 (click to unfold)
# The train may leave m by x or by y. Each fork throws one of those edges away.
ways = {("s", "m"): 1, ("m", "x"): 2, ("m", "y"): 2, ("x", "t"): 1, ("y", "t"): 1}
assert check("alphas_do_not_add", {"capacities": ways, "pairs": ["st"], "forks": ["mxm", "mym"]})

# %% [markdown] slideshow={"slide_type": "slide"}
# ### 5. A proof
# Prove that splitting a whole amount off any fork keeps the capacities inner even. Then prove that a split never raises the capacity of any cut, and deduce that it never raises the value for a bipartite scheme.

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution 5, with marking notes</summary>
#
# Let the amount be $a$. The sum at $y$ falls by $2a$. If $x \ne z$, each of them loses $a$ on one edge and gains $a$ on the shortcut. If $x = z$, its sum falls by $2a$. No parity changes, and the capacities stay whole.
#
# If a cut contains the shortcut $xz$, then $y$ is on the side of one end, so the cut also contains exactly one of $xy$ and $yz$. It gains $a$ and loses $a$. Any other cut gains nothing.
#
# So no family's capacity rises. By the lemma the value is the least of those capacities, so it does not rise either.
#
# **Marks (4).** Parity at $y$, $x$ and $z$: 1. The case $x = z$: 1. A cut through the shortcut: 1. The lemma: 1.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Recap
#
# - Splitting off a fork commits capacity to a route. Its tolerance α is how much can be committed before the value falls.
# - The value falls with slopes 0, −1 and −2, so two cuts find α.
# - With a bipartite scheme and inner even capacities, whole splits take the network apart, and undoing them gives whole paths.
# - The course's one question has now had three answers. A weight's tolerance keeps the *solution*. A discarding rule keeps *some optimum*. A fork's α keeps the *value*, and that was enough to build a solution.
#
# **Next:** [chapter 11](11_your_own_data.ipynb) puts all three to work on a file of yours.
#
# **Reference.** A. V. Karzanov, *On multicommodity flow problems with integer optimal solutions*, Doklady Akademii Nauk SSSR 280(4), 1985 (in Russian).
