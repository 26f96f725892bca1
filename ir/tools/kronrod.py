"""Prints the tables of KronrodRule. Needs mpmath."""
from mpmath import fprod, legendre, lu_solve, matrix, mp, mpf, polyroots, taylor

mp.dps = 80


def moment(power):
    return mpf(2) / (power + 1) if power % 2 == 0 else 0


def roots(coefficients):
    return sorted(x.real for x in polyroots(coefficients[::-1], maxsteps=500, extraprec=200))


def weights(nodes):
    powers = range(len(nodes))
    return list(lu_solve(matrix([[x**p for x in nodes] for p in powers]), [moment(p) for p in powers]))


def rule(n):
    p = taylor(lambda x: legendre(n, x), 0, n)
    # Kronrod's nodes are the roots of the polynomial that is orthogonal to all lower ones under the weight p.
    weighted = lambda power: sum(c * moment(i + power) for i, c in enumerate(p))
    lower = range(n + 1)
    products = matrix([[weighted(i + j) for j in lower] for i in lower])
    gauss = roots(p)
    nodes = sorted(gauss + roots(list(lu_solve(products, [-weighted(i + n + 1) for i in lower])) + [1]))
    kronrod = weights(nodes)
    coarse = dict(zip(gauss, weights(gauss)))
    at_one = [fprod((1 - y) / (x - y) for y in nodes if y != x) for x in nodes]
    columns = [
        [mp.chop(x) for x in nodes],
        kronrod,
        [w - coarse.get(x, 0) for x, w in zip(nodes, kronrod)],
        [(a + b) / 2 for a, b in zip(at_one, at_one[::-1])],
        [mp.chop(a - b) / 2 for a, b in zip(at_one, at_one[::-1])],
    ]
    # The centre is taken as a pair of nodes, each with half its weight.
    rows = [[column[i] / (2 if i == n else 1) for column in columns] for i in range(n, 2 * n + 1)]
    return ",\n".join("{" + ", ".join(repr(float(v)) for v in row) + "}" for row in rows)


print(rule(10), rule(20), sep="\n\n")
