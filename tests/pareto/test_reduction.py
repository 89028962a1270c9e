import pickle
import random
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import pairwise
from multiprocessing import get_context

import pytest

from tests.pareto.definitions import dominates, optimum, random_items
from tolkit import TolkitError, cover_segment, pareto_layers, reduce_knapsack, solve_knapsack


def verdicts(reduction):
    sets = reduction.excluded, reduction.kept, reduction.forced
    return [*map(list, sets), dict(reduction.reasons), reduction.layers]


def test_rules_are_their_definitions_and_keep_the_optimum():
    rng = random.Random(2)
    for _ in range(600):
        items, capacity = random_items(rng, 12)
        reduction = reduce_knapsack(items, capacity)
        loads = [i[0] + sum(j[0] for j in items if dominates(j, i)) for i in items]
        kept = [key for key, load in enumerate(loads) if load <= capacity]
        assert list(reduction.kept) == kept
        assert reduction.excluded == set(range(len(items))) - set(kept)
        assert list(reduction.forced) == [
            i
            for i in kept
            if items[i][1] > 0
            and sum(items[j][0] for j in kept if not dominates(items[i], items[j])) <= capacity
        ]
        rest, room = reduction.remaining
        taken = sum(items[key][1] for key in reduction.forced)
        assert room >= 0
        assert taken + optimum(rest.values(), room) == optimum(items, capacity)
        assert reduction.layers == pareto_layers(items, maximize=(False, True))
        assert list(reduction.reasons) == list(reduction.excluded)
        for key, (rule, layer, needs) in reduction.reasons.items():
            assert key in reduction.layers[layer - 1]
            least = sum(min(items[i][0] for i in each) for each in reduction.layers[:layer])
            assert (rule, needs) == (("layer", least) if least > capacity else ("item", loads[key]))


def test_any_number_of_parts_gives_the_same_result():
    rng = random.Random(3)
    for _ in range(100):
        items, capacity = random_items(rng, 25)
        capacity //= 3
        whole = verdicts(reduce_knapsack(items, capacity))
        for parts in (2, 3, 7, 10**9):
            assert verdicts(reduce_knapsack(items, capacity, parts=parts)) == whole


def many_items():
    rng = random.Random(4)
    return {f"item {i}": (rng.randint(1, 99), rng.randint(1, 99)) for i in range(300)}


def test_the_merge_graph_passes_survivors_on():
    items = many_items()
    reduction = reduce_knapsack(items, 200, parts=5)
    levels = reduction.merges
    assert [[part.sources for part in level] for level in levels] == [
        [()] * 5,
        [(0, 1), (2, 3, 4)],
        [(0, 1)],
    ]
    assert [key for part in levels[0] for key in part.received] == list(items)
    for before, level in pairwise(levels):
        for part in level:
            assert part.received == {key for i in part.sources for key in before[i].kept}
            assert part.kept == reduce_knapsack({k: items[k] for k in part.received}, 200).kept
    assert levels[-1][0].kept == reduction.kept


def assert_serves(executor):
    items = many_items()
    found = reduce_knapsack(items, 200, parts=4, executor=executor)
    assert verdicts(found) == verdicts(reduce_knapsack(items, 200))
    segments = [(size, size + value // 5) for size, value in items.values()]
    cover = cover_segment(segments, 5, 95, parts=4, executor=executor)
    alone = cover_segment(segments, 5, 95)
    assert (cover.chosen, cover.kept, len(cover.merges)) == (alone.chosen, alone.kept, 3)


def test_threads():
    with ThreadPoolExecutor(2) as executor:
        assert_serves(executor)


def test_a_process_pool():
    with ProcessPoolExecutor(2, mp_context=get_context("spawn")) as executor:
        assert_serves(executor)


def test_a_dask_cluster_on_loopback():
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    options["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(n_workers=2, **options) as cluster,
        distributed.Client(cluster) as client,
    ):
        assert_serves(client.get_executor())


def test_sizes_fit_as_they_print():
    reduction = reduce_knapsack([(0.1, 2), (0.2, 1), (0.25, 0.5)], 0.3)
    assert (reduction.forced, reduction.excluded) == ({0, 1}, {2})
    assert reduction.reasons[2].needs == 0.55
    assert reduction.remaining == ({}, 0)


def test_a_reduction_pickles_after_use():
    reduction = reduce_knapsack(many_items(), 200)
    expected = verdicts(reduction)
    assert verdicts(pickle.loads(pickle.dumps(reduction))) == expected


def test_the_front_alone_or_the_layers_that_overflow_are_not_enough():
    items = [(1, 5), (6, 6), (2, 4)]
    front = pareto_layers(items, maximize=(False, True))[0]
    assert sum(items[key][0] for key in front) > 3
    assert optimum([items[key] for key in front], 3) == 5 < optimum(items, 3)
    assert reduce_knapsack(items, 3).kept == {0, 2}


def test_discarding_keeps_the_optimum_and_not_the_tolerances():
    items = {"a": (2, 5), "b": (2, 4)}
    assert reduce_knapsack(items, 3).kept == {"a"}
    assert solve_knapsack(items, 3).tolerances["a"] == 1
    assert solve_knapsack({"a": items["a"]}, 3).tolerances["a"] == 5


@pytest.mark.parametrize("options", [{"parts": 0}, {"parts": 1.5}, {"executor": 4}])
def test_bad_options(options):
    with pytest.raises(TolkitError, match=next(iter(options))):
        reduce_knapsack([(1, 1)], 1, **options)
