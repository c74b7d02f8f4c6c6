"""NumPy and Numba simulators of the same policies, with the same pooling.

Each returns the mean of a trial's cost without the fixed cost, and keeps no other statistic.
"""

from typing import Any, Callable, TypeVar, cast

import numba
import numpy as np
from scipy import optimize, sparse

from simulator_cases import Floats, Ints, Network

CHUNKS = 16
Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(**options: Any) -> Callable[[Function], Function]:
    return cast(Callable[[Function], Function], numba.njit(fastmath=True, **options))


@compiled(inline="always")
def add_up(
    branches: Floats, pool: Ints, primary: Ints, sigma: float, pools: Floats, own: Floats
) -> float:
    """Pools one period's demand, and returns its cost from the primaries.

    The columns of `branches` and `pools` are a quantity, and its cost from the primary, from the
    backup and unserved.
    """
    pools[:] = 0
    own[:] = 0
    for b in range(len(pool)):
        multiple = np.exp(sigma * np.random.standard_normal() - sigma * sigma / 2)
        for k in range(4):
            pools[pool[b], k] += multiple * branches[b, k]
    cost = 0.0
    for p in range(len(primary)):
        own[primary[p]] += pools[p, 0]
        cost += pools[p, 1]
    return cost


@compiled(parallel=True)
def numba_loop(
    trials: int,
    failure: Floats,
    capacity: Floats,
    primary: Ints,
    backup: Ints,
    pool: Ints,
    branches: Floats,
    sigma: float,
) -> float:
    """A trial draws every warehouse, and then visits only the pools of those that fall short."""
    count, total = len(failure), 0.0
    first = np.searchsorted(primary, np.arange(count + 1))
    for _ in numba.prange(CHUNKS):
        own, room, diverted = np.zeros(count), np.zeros(count), np.zeros(count)
        pools, spilling = np.zeros((len(primary), 4)), np.zeros(count, np.int64)
        unbroken = add_up(branches, pool, primary, 0.0, pools, own)
        for _trial in range(trials // CHUNKS):
            cost = add_up(branches, pool, primary, sigma, pools, own) if sigma > 0 else unbroken
            spills = 0
            for w in range(count):
                room[w] = 0.0 if np.random.random() < failure[w] else capacity[w]
                diverted[w] = 0.0
                if own[w] > room[w]:
                    spilling[spills] = w
                    spills += 1
            for k in range(spills):
                w = spilling[k]
                for p in range(first[w], first[w + 1]):
                    diverted[backup[p]] += (1 - room[w] / own[w]) * pools[p, 0]
            for k in range(spills):
                w = spilling[k]
                for p in range(first[w], first[w + 1]):
                    v = backup[p]
                    served = min(1.0, max(0.0, room[v] - own[v]) / diverted[v])
                    instead = served * pools[p, 2] + (1 - served) * pools[p, 3]
                    cost += (1 - room[w] / own[w]) * (instead - pools[p, 1])
            total += cost
    return total / (trials // CHUNKS * CHUNKS)


def branch_table(network: Network) -> Floats:
    costs = [network.branch_costs(network.primary), network.branch_costs(network.backup)]
    return np.column_stack([network.demand, *costs, network.demand * network.shortage_cost])


def with_numba(network: Network, trials: int, cv: float) -> float:
    arrays = network.failure, network.capacity, network.primary, network.backup, network.pool
    return numba_loop(trials, *arrays, branch_table(network), np.sqrt(np.log1p(cv * cv)))


def with_numpy(network: Network, trials: int, cv: float) -> float:
    random = np.random.default_rng(1)
    warehouses, pools, chunk = len(network.failure), len(network.primary), 4096
    to_primary, to_backup = np.eye(warehouses)[network.primary], np.eye(warehouses)[network.backup]
    to_pools = branch_table(network).T[:, :, None] * np.eye(pools)[network.pool]
    sigma = np.sqrt(np.log1p(cv * cv))
    totals = to_pools.sum(axis=1)[:, None, :]
    means = []
    for _ in range(max(1, trials // chunk)):
        if cv > 0:
            totals = (
                random.lognormal(-sigma * sigma / 2, sigma, (chunk, len(network.pool))) @ to_pools
            )
        room = (random.random((chunk, warehouses)) >= network.failure) * network.capacity
        own = totals[0] @ to_primary
        first = np.minimum(1, room / np.maximum(own, 1e-9))[:, network.primary]
        diverted = np.maximum(((1 - first) * totals[0]) @ to_backup, 1e-9)
        second = np.minimum(1, np.maximum(0, room - own) / diverted)[:, network.backup]
        rest = second * totals[2] + (1 - second) * totals[3]
        means.append((first * totals[1] + (1 - first) * rest).sum(axis=1).mean())
    return float(np.mean(means))


@compiled(parallel=True)
def numba_lookup(trials: int, failure: Floats, cost_of_state: Floats) -> float:
    total = 0.0
    for _ in numba.prange(trials):
        state = 0
        for w in range(len(failure)):
            state |= int(np.random.random() < failure[w]) << w
        total += cost_of_state[state]
    return total / trials


def rerouted_with_numba(network: Network, trials: int, _cv: float) -> float:
    """Solves every state's transport problem once, with SciPy's HiGHS, and samples states."""
    warehouses, branches = network.unit_cost.shape
    savings = (network.unit_cost - network.shortage_cost).ravel()
    by_warehouse = sparse.kron(sparse.eye(warehouses), np.ones((1, branches)))
    by_branch = sparse.kron(np.ones((1, warehouses)), sparse.eye(branches))
    rows = sparse.vstack([by_warehouse, by_branch])
    costs = []
    for state in range(2**warehouses):
        room = network.capacity * (1 - (state >> np.arange(warehouses) & 1))
        plan = optimize.linprog(savings, rows, np.concatenate([room, network.demand]))
        costs.append(plan.fun + network.demand.sum() * network.shortage_cost)
    return numba_lookup(trials, network.failure, np.array(costs))
