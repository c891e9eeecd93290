"""Seeded random functions."""

import random

from ivfexplore.boolean.circuit import Builder
from ivfexplore.boolean.function import BooleanFunction, numbered


def random_table(rng, n):
    density = rng.choice([0.1, 0.3, 0.5, 0.5, 0.7, 0.9])
    return BooleanFunction.from_table([rng.random() < density for _ in range(2**n)])


def random_circuit(rng, n):
    """Unlike random tables, these often have dummies, modules and symmetries."""
    builder = Builder(n)
    pool = list(range(1, n + 1))
    while len(pool) > 1:
        rng.shuffle(pool)
        args = [
            pool.pop() * rng.choice([1, 1, -1]) for _ in range(min(len(pool), rng.randint(2, 3)))
        ]
        if rng.random() < 0.4:
            args.append(rng.randint(1, n) * rng.choice([1, -1]))
        kind = rng.choice(["and", "or", "and", "or", "xor", "threshold", "ite"])
        if kind == "threshold":
            weights = [rng.randint(-2, 4) for _ in args]
            pool.append(builder.threshold(args, weights, rng.randint(1, 4)))
        elif kind == "ite" and len(args) == 3:
            pool.append(builder.ite(*args))
        else:
            pool.append({"and": builder.and_, "or": builder.or_}.get(kind, builder.xor)(args))
    return BooleanFunction(numbered(n), builder.circuit(pool[0] if pool else builder.true))


def random_functions(count, most, least=1, seed=0):
    """Tables and circuits in turn, of `least` to `most` variables."""
    rng = random.Random(seed)
    makers = [random_table, random_circuit]
    return [makers[i % 2](rng, rng.randint(least, most)) for i in range(count)]
