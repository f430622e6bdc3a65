"""Works out the statistics of the golden tables with NumPy and SciPy, and prints expected.csv.

It shares no code with castbench. Each interval is found from its definition, and each
signed-rank test by trying every assignment of signs. To make the file again, run
"python3 expected.py > expected.csv" in this folder.
"""

import csv
import itertools
import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, stats

Values = NDArray[np.float64]
Instance = tuple[str, str, str]  # nodes, alpha, layout
Interval = tuple[float, float, float]  # value, low, high

TEXT = (Path(__file__).parent / "../../studytest/runs.csv").read_text()
RUNS = {(r["nodes"], r["alpha"], r["layout"], r["algorithm"]): r for r in csv.DictReader(TEXT.splitlines())}
INSTANCES = sorted({key[:3] for key in RUNS})
HEURISTICS = ["greedy", "tree", "mine-0.1", "mine-1"]
OUT = csv.writer(sys.stdout, lineterminator="\n")


def answered(algorithms: list[str], nodes: str = "", alpha: str = "") -> list[Instance]:
    chosen = [i for i in INSTANCES if nodes in ("", i[0]) and alpha in ("", i[1])]
    return [i for i in chosen if all(RUNS[(*i, a)]["status"] == "ok" for a in algorithms)]


def values(instances: list[Instance], algorithm: str, column: str = "latency") -> Values:
    return np.array([float(RUNS[(*i, algorithm)][column]) for i in instances])


def by_layout(instances: list[Instance], x: Values) -> list[Values]:
    layouts = [(i[0], i[2]) for i in instances]
    return [x[[layout == one for layout in layouts]] for one in sorted(set(layouts))]


def student(x: Values, level: float = 0.95) -> Interval:
    low, high = stats.ttest_1samp(x, 0).confidence_interval(level)
    return x.mean(), low, high


def clustered(instances: list[Instance], x: Values) -> Interval:
    """A mean with the CR2 sandwich of a regression on a constant, and Kish's number of clusters."""
    groups = by_layout(instances, x - x.mean())
    variance = 0.0
    for residuals in groups:
        eigenvalues, vectors = np.linalg.eigh(np.eye(len(residuals)) - 1 / len(x))
        variance += (vectors @ np.diag(eigenvalues**-0.5) @ vectors.T @ residuals).sum() ** 2 / len(x) ** 2
    clusters = len(x) ** 2 / sum(len(g) ** 2 for g in groups)
    margin = stats.t.ppf(0.975, clusters - 1) * variance**0.5
    return x.mean(), x.mean() - margin, x.mean() + margin


def above_floor(value: float, margin: float, floor: float) -> Interval:
    """The two roots of (value - m)^2 = margin^2 (m - floor) / (value - floor)."""

    def excess(m: float) -> float:
        return (value - m) ** 2 - margin**2 * (m - floor) / (value - floor)

    far = value + 1e4 * margin
    return value, optimize.brentq(excess, floor, value, xtol=1e-18), optimize.brentq(excess, value, far, xtol=1e-18)


def ratio(y: Values, x: Values, floor: float, level: float = 0.95) -> Interval:
    """A ratio of means, with the variance of the delta method."""
    r = y.mean() / x.mean()
    gradient = np.array([1, -r]) / x.mean()
    error = (gradient @ np.cov(y, x) @ gradient / len(x)) ** 0.5
    return above_floor(r, stats.t.ppf((1 + level) / 2, len(x) - 1) * error, floor)


def signed_rank(differences: Values) -> float:
    d = differences[differences != 0]
    ranks = stats.rankdata(np.abs(d))
    sums = np.array(list(itertools.product([-1, 1], repeat=len(d)))) @ ranks
    return float(np.mean(np.abs(sums) >= abs(np.sign(d) @ ranks) - 1e-9))


def emit(table: str, row: str, cells: dict[str, float]) -> None:
    for column, value in cells.items():
        OUT.writerow([table, row, column, f"{value:.11g}"])


def emit_interval(table: str, row: str, column: str, interval: Interval) -> None:
    emit(table, row, dict(zip([column, column + " low", column + " high"], interval, strict=True)))


def each_point(table: str, needed: list[str], shown: list[str], of: Callable[[list[Instance], str], Interval]) -> None:
    for nodes, alpha in itertools.product(["20", "40"], ["1", "2"]):
        instances = answered(needed + shown, nodes, alpha)
        emit(table, f"{nodes} {alpha}", {"instances": len(instances)})
        for algorithm in shown:
            emit_interval(table, f"{nodes} {alpha}", algorithm, of(instances, algorithm))


def gap(instances: list[Instance], algorithm: str, engine: str = "exact", column: str = "latency") -> Interval:
    optima = values(instances, engine, column)
    return ratio(100 * (values(instances, algorithm, column) - optima), optima, 0)


def share(instances: list[Instance], algorithm: str) -> Interval:
    hits = int((values(instances, algorithm) == values(instances, "exact")).sum())
    low, high = stats.binomtest(hits, len(instances)).proportion_ci(method="wilson")
    return 100 * hits / len(instances), 100 * low, 100 * high


def time(instances: list[Instance], algorithm: str) -> Interval:
    value, _, high = student(values(instances, algorithm, "seconds"))
    return above_floor(value, high - value, 0)


def geometric_time(instances: list[Instance], algorithm: str) -> Interval:
    seconds = values(instances, algorithm, "seconds")
    _, low, high = student(np.log(seconds))
    return stats.gmean(seconds), np.exp(low), np.exp(high)


def pairs() -> None:
    names = list(itertools.combinations(HEURISTICS, 2))
    ps = []
    for a, b in names:
        instances = answered([a, b])
        d = values(instances, a) - values(instances, b)
        ps.append(signed_rank(np.array([layout.mean() for layout in by_layout(instances, d)])))
        counts = {"instances": len(d), "wins": sum(d < 0), "ties": sum(d == 0), "losses": sum(d > 0), "p": ps[-1]}
        emit("pairs", f"{a} {b}", counts)
        emit_interval("pairs", f"{a} {b}", "difference", clustered(instances, d))
    for (a, b), p in zip(names, ps, strict=True):
        holm = max(min(1, (len(ps) - rank) * other) for rank, other in enumerate(sorted(ps)) if other <= p)
        emit("pairs", f"{a} {b}", {"p_holm": holm})


def main() -> None:
    OUT.writerow(["table", "row", "column", "value"])
    each_point("latency", [], HEURISTICS, lambda i, a: student(values(i, a)))
    each_point("gap", [], ["greedy", "tree"], gap)
    each_point("fewest-gap", ["fewest"], ["greedy", "tree"], lambda i, a: gap(i, a, "fewest", "transmissions"))
    each_point("optimal", [], ["greedy", "tree"], share)
    each_point("time", [], ["greedy", "tree"], time)
    each_point("geomean", [], ["exact", "mine-0.1"], geometric_time)
    for algorithm in ["greedy", "tree"]:
        latencies = values(answered([algorithm], alpha="2"), algorithm)
        low, high = stats.quantile_test(latencies).confidence_interval(0.95)
        emit_interval("median", "", algorithm, (np.median(latencies), low, high))
    common = answered(["fewest", *HEURISTICS])
    for algorithm in HEURISTICS:
        emit_interval("summary", algorithm, "latency", clustered(common, values(common, algorithm)))
        emit("summary", algorithm, {c: values(common, algorithm, c).mean() for c in ["transmissions", "seconds"]})
    pairs()
    open_point = answered([], "40", "2")
    lows, highs = (values(open_point, "fewest", c) for c in ["transmission_bound", "transmissions"])
    emit("bounds", "40 2", {"lower bound": lows.mean(), "best known": highs.mean(), "unproven": sum(lows < highs)})
    # Theirs is 8.0 over 12 layouts, and rounded to 0.1. Ours is over 6.
    small = answered([], "20")
    ours, low, high = student(np.mean(by_layout(small, values(small, "tree")), axis=1), 0.99)
    margin = (high - low) / 2 * (1 + 6 / 12) ** 0.5 + 0.05
    emit("verdict", "Table 1 tree", {"difference_low": ours - 8 - margin, "difference_high": ours - 8 + margin})


main()
