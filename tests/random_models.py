"""Random small models, each with a plain function that says whether it has failed."""

import itertools
import math

import coursekit as ck


def random_tree(rng, negations=True):
    chances = {f"e{k}": rng.choice([0, 1e-9, 0.1, 0.5, 0.9, 1, rng.random()]) for k in range(6)}
    pool = [(ck.Event(name, p), lambda down, n=name: n in down) for name, p in chances.items()]
    pool.append((ck.HouseEvent("house", state := rng.random() < 0.5), lambda down: state))
    for _ in range(rng.randint(1, 7)):
        kind = rng.choice(["vote"] * 4 + ["not", "xor"] * negations)
        chosen = rng.choices(pool, k={"not": 1, "xor": 2}.get(kind, rng.randint(1, 4)))
        chosen[0] = rng.choice(pool[-2:])
        parts, tests = zip(*chosen, strict=True)
        k = rng.randint(1, len(parts))
        gate = {"not": ck.not_, "xor": ck.xor}.get(kind, lambda *p, k=k: ck.at_least(k, *p))(*parts)
        counts = {"not": [0], "xor": [1]}.get(kind, range(k, 9))
        pool.append((gate, lambda down, ts=tests, cs=counts: sum(t(down) for t in ts) in cs))
    return *pool[-1], chances


def random_network(rng, pool):
    size = rng.randint(2, 6)
    ends = [(rng.randrange(k), k) for k in range(1, size)]
    ends += [tuple(rng.sample(range(size), 2)) for _ in range(rng.randint(0, 5))]
    rng.shuffle(ends)
    chosen = (
        rng.sample(pool, len(ends)) if len(ends) <= len(pool) else rng.choices(pool, k=len(ends))
    )
    links, (source, sink) = list(zip(ends, chosen, strict=True)), rng.sample(range(size), 2)

    def fails(down):
        reached = {source}
        for _ in range(size):
            for pair, (_, broken) in links:
                if reached & set(pair) and not broken(down):
                    reached |= set(pair)
        return sink not in reached

    return ck.network([(*pair, part) for pair, (part, _) in links], source, sink), fails


def random_system(rng):
    chances = {f"b{k}": rng.choice([0.125, 0.5, rng.random()]) for k in range(7)}
    pool = [(ck.Block(name, 1 - p), lambda down, n=name: n in down) for name, p in chances.items()]
    for _ in range(rng.randint(1, 3)):
        if rng.random() < 0.5:
            pool.append(random_network(rng, pool))
            continue
        parts, tests = zip(*rng.choices(pool, k=rng.randint(1, 3)), pool[-1], strict=True)
        k = rng.randint(1, len(parts))
        pool.append(
            (ck.k_of_n(k, parts), lambda down, ts=tests, k=k: sum(not t(down) for t in ts) < k)
        )
    return *pool[-1], chances


def subsets(names):
    return [frozenset(c) for k in range(len(names) + 1) for c in itertools.combinations(names, k)]


def enumerated(happens, chances):
    return math.fsum(
        math.prod(p if name in down else 1 - p for name, p in chances.items())
        for down in subsets(chances)
        if happens(down)
    )


def minimal(holds, names):
    sets = [each for each in subsets(names) if holds(each)]
    return {each for each in sets if not any(other < each for other in sets)}
