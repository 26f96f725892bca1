"""Whole jobs: each one's formula and arguments, and the same work in NumPy and in C."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy
from scipy import linalg, special

from .workloads import HEADLINE


@dataclass(frozen=True)
class Random:
    """An argument, uniformly random between two bounds. Adding to a matrix's diagonal conditions it well."""

    shape: tuple[int, ...]
    low: float = 0.1
    high: float = 2
    diagonal: float = 0
    integers: bool = False

    def draw(self, generator: numpy.random.Generator) -> numpy.ndarray:
        if self.integers:
            return generator.integers(self.low, self.high, self.shape)
        values = generator.uniform(self.low, self.high, self.shape)
        return values + self.diagonal * numpy.eye(self.shape[-1]) if self.diagonal else values


@dataclass(frozen=True)
class Job:
    """in_c is a function's body, which writes to `out`. A job that C would hand to BLAS or LAPACK has none.

    It sees the first array's shape as the constants N0, N1 and so on, and FOR(i, n) counts from 0 to n - 1.
    """

    name: str
    title: str
    formula: str
    arguments: dict[str, Random | float]
    in_numpy: Callable[..., numpy.ndarray]
    in_c: str = ""
    compute_bound: bool = False


_LONG = Random((HEADLINE,))
_POINTS = Random((2048,))
_SQUARE = Random((1024, 1024))
_PAIR = "inputs x: f64[n], y: f64[n]\n"
_FIT = "inputs x: f64[n], y: f64[n], s: f64[n], a, b\nchi2 = sum(((y - a*exp(-b*x))/s)**2)\n"
_FIT_ARGUMENTS = {"x": _LONG, "y": _LONG, "s": _LONG, "a": 1.5, "b": 0.7}
_C_PRODUCTS = """
    for (long m = 0; m < N0; m++, A += N1*N1, B += N1*N1, out += N1*N1) FOR(i, N1) {
        double row[N1] = {0};
        FOR(k, N1) FOR(j, N1) row[j] += A[i*N1 + k]*B[k*N1 + j];
        FOR(j, N1) out[i*N1 + j] = row[j];
    }"""


def _chi2(x, y, s, a, b):
    residuals = (y - a * numpy.exp(-b * x)) / s
    return residuals @ residuals


def _pair_energy(x, y):
    return sum((1 / numpy.sqrt((x[:i] - x[i]) ** 2 + (y[:i] - y[i]) ** 2)).sum() for i in range(1, len(x)))


def _fourier(x):
    orders = numpy.arange(1.0, 257)
    return numpy.sin(numpy.outer(x, orders)) @ (1 / orders)


def _chi2_gradient(x, y, s, a, b):
    decay = numpy.exp(-b * x)
    weighted = (y - a * decay) * decay / (s * s)
    return numpy.array([-2 * weighted.sum(), 2 * a * (weighted @ x)])


def _rosenbrock(p):
    head = p[:-1]
    pull = 200 * (p[1:] - head * head)
    slopes = numpy.append(2 * (head * (1 - pull) - 1), 0)
    slopes[1:] += pull
    return slopes


def _lookup(x, T):
    place = 100 * x
    below = place.astype(numpy.int64)
    fraction = place - below
    return T[below] * (1 - fraction) + T[below + 1] * fraction


_REDUCTIONS = (
    Job(
        "chi2",
        "Chi-square of a fit, 2^20 points",
        _FIT + "chi2",
        _FIT_ARGUMENTS,
        _chi2,
        """double sum = 0;
        FOR(i, N0) { double residual = (y[i] - a*exp(-b*x[i]))/s[i]; sum += residual*residual; }
        *out = sum;""",
        compute_bound=True,
    ),
    Job(
        "dot",
        "`sum(x*y)`, 2^20",
        _PAIR + "sum(x*y)",
        {"x": _LONG, "y": _LONG},
        lambda x, y: numpy.dot(x, y),
        "double sum = 0; FOR(i, N0) sum += x[i]*y[i]; *out = sum;",
    ),
    Job(
        "max-error",
        "`Max(Abs(x - y))`, 2^20",
        _PAIR + "Max(Abs(x - y))",
        {"x": _LONG, "y": _LONG},
        lambda x, y: numpy.max(abs(x - y)),
        "double most = 0; FOR(i, N0) most = fmax(most, fabs(x[i] - y[i])); *out = most;",
    ),
    Job(
        "column-means",
        "`mean(X**2, axis=0)`, 1024 × 1024",
        "inputs X: f64[m, n]\nmean(X**2, axis=0)",
        {"X": _SQUARE},
        lambda X: numpy.einsum("ij,ij->j", X, X) / len(X),
        """FOR(j, N1) out[j] = 0;
        FOR(i, N0) FOR(j, N1) out[j] += X[i*N1 + j]*X[i*N1 + j];
        FOR(j, N1) out[j] /= N0;""",
    ),
    Job(
        "softmax",
        "Softmax of 4096 rows of 256",
        "inputs X: f64[n]\ne = exp(X - Max(X))\ne/sum(e)",
        {"X": Random((4096, 256))},
        lambda X: special.softmax(X, axis=-1),
        """FOR(i, N0) {
            const double *row = X + i*N1;
            double *shares = out + i*N1, most = row[0], sum = 0;
            FOR(j, N1) most = fmax(most, row[j]);
            FOR(j, N1) { shares[j] = exp(row[j] - most); sum += shares[j]; }
            FOR(j, N1) shares[j] /= sum;
        }""",
        compute_bound=True,
    ),
    Job(
        "density",
        "Kernel density, 2048 by 2048 points",
        "inputs x, p: f64[n]\nsum(exp(-(x - p)**2))",
        {"x": _POINTS, "p": _POINTS},
        lambda x, p: numpy.exp(-numpy.subtract.outer(x, p) ** 2).sum(axis=-1),
        """FOR(i, N0) {
            double sum = 0;
            FOR(j, N0) sum += exp(-(x[i] - p[j])*(x[i] - p[j]));
            out[i] = sum;
        }""",
        compute_bound=True,
    ),
    Job(
        "pair-energy",
        "A triangular double `Sum`, 2048 points",
        _PAIR + "Sum(1/sqrt((x[i] - x[j])**2 + (y[i] - y[j])**2), (j, 0, i - 1), (i, 0, n - 1))",
        {"x": _POINTS, "y": _POINTS},
        _pair_energy,
        """double sum = 0;
        FOR(i, N0) FOR(j, i) { double dx = x[i] - x[j], dy = y[i] - y[j]; sum += 1/sqrt(dx*dx + dy*dy); }
        *out = sum;""",
        compute_bound=True,
    ),
    Job(
        "fourier",
        "A series of 256 sines at 4096 points",
        "Sum(sin(k*x)/k, (k, 1, 256))",
        {"x": Random((4096,))},
        _fourier,
        """FOR(i, N0) out[i] = 0;
        for (int k = 1; k <= 256; k++) FOR(i, N0) out[i] += sin(k*x[i])/k;""",
        compute_bound=True,
    ),
)

_GRADIENTS = (
    Job(
        "chi2-gradient",
        "The chi-square's gradient in two parameters",
        _FIT + "grad(chi2, [a, b])",
        _FIT_ARGUMENTS,
        _chi2_gradient,
        """double plain = 0, moment = 0;
        FOR(i, N0) {
            double decay = exp(-b*x[i]), weighted = (y[i] - a*decay)*decay/(s[i]*s[i]);
            plain += weighted;
            moment += weighted*x[i];
        }
        out[0] = -2*plain;
        out[1] = 2*a*moment;""",
        compute_bound=True,
    ),
    Job(
        "rosenbrock",
        "Rosenbrock's gradient, 2^20 variables",
        "inputs p: f64[n]\ngrad(Sum(100*(p[i+1] - p[i]**2)**2 + (1 - p[i])**2, (i, 0, n - 2)), p)",
        {"p": _LONG},
        _rosenbrock,
        """#define PULL(i) (200*(p[(i) + 1] - p[i]*p[i]))
        out[0] = 2*(p[0]*(1 - PULL(0)) - 1);
        for (long i = 1; i < N0 - 1; i++) out[i] = 2*(p[i]*(1 - PULL(i)) - 1) + PULL(i - 1);
        out[N0 - 1] = PULL(N0 - 2);""",
    ),
    Job(
        "logistic",
        "Logistic regression's gradient, 16384 × 64",
        "inputs X: f64[m, n], y: f64[m], w: f64[n]\nz = X @ w\ngrad(sum(log1p(exp(z)) - y*z), w)",
        {"X": Random((16384, 64)), "y": Random((16384,)), "w": Random((64,), -0.2, 0.2)},
        lambda X, y, w: X.T @ (special.expit(X @ w) - y),
    ),
)

_INDEXING = (
    Job(
        "stencil",
        "A five-point stencil, 1024 × 1024",
        "inputs U: f64[m, n]\nU[2:, 1:-1] + U[:-2, 1:-1] + U[1:-1, 2:] + U[1:-1, :-2] - 4*U[1:-1, 1:-1]",
        {"U": _SQUARE},
        lambda U: U[2:, 1:-1] + U[:-2, 1:-1] + U[1:-1, 2:] + U[1:-1, :-2] - 4 * U[1:-1, 1:-1],
        """FOR(i, N0 - 2) {
            const double *above = U + i*N1, *row = above + N1, *below = row + N1;
            FOR(j, N1 - 2) out[i*(N1 - 2) + j] = below[j + 1] + above[j + 1] + row[j + 2] + row[j] - 4*row[j + 1];
        }""",
    ),
    Job(
        "lookup",
        "Interpolation in a table, 2^20 points",
        "inputs x, T: f64[n]\nk = i64(100*x); f = 100*x - k\nT[k]*(1 - f) + T[k + 1]*f",
        {"x": _LONG, "T": Random((1000,))},
        _lookup,
        """FOR(i, N0) {
            double place = 100*x[i];
            int below = place;
            out[i] = T[below]*(1 - (place - below)) + T[below + 1]*(place - below);
        }""",
    ),
    Job(
        "bit-fields",
        "Decoding 2^20 words",
        "inputs w: i64\n((w >> 4) & 0xFFF)*0.01 - 20 if (w & 15) == 3 else (w >> 16) % 360",
        {"w": Random((HEADLINE,), 0, 2**32, integers=True)},
        lambda w: numpy.where(w & 15 == 3, (w >> 4 & 0xFFF) * 0.01 - 20, (w >> 16) % 360),
        "FOR(i, N0) out[i] = (w[i] & 15) == 3 ? (w[i] >> 4 & 0xFFF)*0.01 - 20 : (w[i] >> 16) % 360;",
    ),
)

_ALGEBRA = (
    Job(
        "solve",
        "`solve`, 768 × 768",
        "inputs A: f64[n, n], b: f64[n]\nsolve(A, b)",
        {"A": Random((768, 768), diagonal=30), "b": Random((768,))},
        lambda A, b: numpy.linalg.solve(A, b),
        compute_bound=True,
    ),
    Job(
        "inverse",
        "`inv`, 512 × 512",
        "inputs A: f64[n, n]\ninv(A)",
        {"A": Random((512, 512), diagonal=30)},
        lambda A: linalg.inv(A, check_finite=False),
        compute_bound=True,
    ),
    Job(
        "small-solves",
        "20,000 systems of 6 × 6",
        "inputs A: f64[6, 6], b: f64[6]\nsolve(A, b)",
        {"A": Random((20_000, 6, 6), diagonal=5), "b": Random((20_000, 6))},
        lambda A, b: numpy.linalg.solve(A, b[:, :, None])[:, :, 0],
        """for (long m = 0; m < N0; m++, A += N1*N1, b += N1, out += N1) {
            double rows[N1][N1 + 1];
            FOR(i, N1) { FOR(j, N1) rows[i][j] = A[i*N1 + j]; rows[i][N1] = b[i]; }
            #pragma GCC unroll 6
            FOR(k, N1) {
                long pivot = k;
                for (long i = k + 1; i < N1; i++) if (fabs(rows[i][k]) > fabs(rows[pivot][k])) pivot = i;
                if (pivot != k) FOR(j, N1 + 1) {
                    double held = rows[k][j];
                    rows[k][j] = rows[pivot][j];
                    rows[pivot][j] = held;
                }
                for (long i = k + 1; i < N1; i++) {
                    double factor = rows[i][k]/rows[k][k];
                    for (long j = k + 1; j <= N1; j++) rows[i][j] -= factor*rows[k][j];
                }
            }
            for (long i = N1 - 1; i >= 0; i--) {
                double rest = rows[i][N1];
                for (long j = i + 1; j < N1; j++) rest -= rows[i][j]*out[j];
                out[i] = rest/rows[i][i];
            }
        }""",
        compute_bound=True,
    ),
    Job(
        "product",
        "`A @ B`, 1024 × 1024",
        "inputs A: f64[m, k], B: f64[k, n]\nA @ B",
        {"A": _SQUARE, "B": _SQUARE},
        lambda A, B: A @ B,
        compute_bound=True,
    ),
    Job(
        "batched-24",
        "1000 products of 24 × 24",
        "inputs A: f64[n, n], B: f64[n, n]\nA @ B",
        dict.fromkeys("AB", Random((1000, 24, 24))),
        lambda A, B: A @ B,
        _C_PRODUCTS,
        compute_bound=True,
    ),
    Job(
        "batched-3",
        "200,000 products of 3 × 3",
        "inputs A: f64[3, 3], B: f64[3, 3]\nA @ B",
        dict.fromkeys("AB", Random((200_000, 3, 3))),
        lambda A, B: A @ B,
        _C_PRODUCTS,
    ),
    Job(
        "matrix-chain",
        "`A @ B @ v`, 1024; NumPy is given `A @ (B @ v)`",
        "inputs A: f64[n, n], B: f64[n, n], v: f64[n]\nA @ B @ v",
        {"A": _SQUARE, "B": _SQUARE, "v": Random((1024,))},
        lambda A, B, v: A @ (B @ v),
    ),
    Job(
        "coupled-cluster",
        "`einsum` of two tensors of 28^4",
        "einsum('aebf,dfce->abcd', A, B)",
        dict.fromkeys("AB", Random((28,) * 4)),
        lambda A, B: numpy.einsum("aebf,dfce->abcd", A, B, optimize=True).copy(order="C"),
        compute_bound=True,
    ),
)

GROUPS = {"Reductions": _REDUCTIONS, "Gradients": _GRADIENTS, "Indexing": _INDEXING, "Linear algebra": _ALGEBRA}
BY_NAME = {job.name: job for group in GROUPS.values() for job in group}
