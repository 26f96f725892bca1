"""Prints the tables of Panel. Needs mpmath."""
from mpmath import legendre, lu_solve, matrix, mp, mpf, polyroots, fprod, taylor

mp.dps = 60
N = 10


def moment(power):
    return mpf(2) / (power + 1) if power % 2 == 0 else 0


def roots(coefficients):
    return sorted(x.real for x in polyroots(coefficients[::-1], maxsteps=500, extraprec=200))


def weights(nodes):
    powers = range(len(nodes))
    return list(lu_solve(matrix([[x**p for x in nodes] for p in powers]), [moment(p) for p in powers]))


p = taylor(lambda x: legendre(N, x), 0, N)
# Kronrod's nodes are the roots of the polynomial that is orthogonal to all lower ones under the weight p.
weighted = lambda power: sum(c * moment(i + power) for i, c in enumerate(p))
lower = range(N + 1)
stieltjes = lu_solve(matrix([[weighted(i + j) for j in lower] for i in lower]), [-weighted(i + N + 1) for i in lower])
gauss = roots(p)
nodes = sorted(gauss + roots(list(stieltjes) + [1]))
kronrod = weights(nodes)
coarse = dict(zip(gauss, weights(gauss)))
at_one = [fprod((1 - y) / (x - y) for y in nodes if y != x) for x in nodes]


def table(name, values, centre=0.5):
    """The centre is taken as a pair of nodes, each with half its weight."""
    print(name, "= {" + ", ".join(repr(float(v)) for v in [values[N] * centre] + values[N + 1:]) + "};")


table("NODES", nodes, 0)
table("WEIGHTS", kronrod)
table("EXCESS", [w - coarse.get(x, 0) for x, w in zip(nodes, kronrod)])
table("NEAR", at_one)
table("FAR", at_one[::-1])
