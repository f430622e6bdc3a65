"""A randomised broadcast heuristic: the nodes furthest from the source send first.

This is a castbench worker. It is started once, reads a line of JSON for each run,
and prints a line with the schedule. Nodes are numbers from 0.
"""

import json
import math
import random
import sys
from typing import TypedDict

# With noise, the search ends after so many restarts in a row have brought nothing.
PATIENCE = 20


class Node(TypedDict):
    x: float
    y: float
    range: float


class Network(TypedDict):
    nodes: list[Node]


class Request(TypedDict):
    seed: int
    params: dict[str, float]
    source: int
    reaches: list[list[int]]  # reaches[u] lists the nodes that can hear u
    jams: list[list[int]]  # jams[u] lists the nodes that hear no other while u sends
    network: Network


def attempt(request: Request, rank: list[float]) -> list[list[int]]:
    """Fill each slot with senders in the order of their rank, highest first."""
    informed = {request["source"]}
    slots: list[list[int]] = []
    while len(informed) < len(rank):
        senders: list[int] = []
        receivers: set[int] = set()
        jammed: set[int] = set()
        for u in sorted(informed, key=lambda u: (-rank[u], u)):
            new = set(request["reaches"][u]) - informed - jammed
            if new and receivers.isdisjoint(request["jams"][u]):
                senders.append(u)
                receivers |= new
                jammed.update(request["jams"][u])
        informed |= receivers
        slots.append(senders)
    return slots


def answer(request: Request) -> str:
    nodes = request["network"]["nodes"]
    source = nodes[request["source"]]
    noise = request["params"].get("noise", 0)
    rng = random.Random(request["seed"])

    def rank(node: Node) -> float:
        """The distance from the source, plus up to `noise` ranges at random."""
        distance = math.hypot(node["x"] - source["x"], node["y"] - source["y"])
        return distance + noise * node["range"] * rng.random()

    best = attempt(request, [rank(node) for node in nodes])
    restarts = last_gain = 0
    while noise and restarts - last_gain < PATIENCE:
        restarts += 1
        slots = attempt(request, [rank(node) for node in nodes])
        if len(slots) < len(best):
            best, last_gain = slots, restarts
    metrics = {"restarts": restarts} if noise else {}
    return json.dumps({"slots": best, "metrics": metrics})


if __name__ == "__main__":
    print(json.dumps({"ready": True}), flush=True)
    for line in sys.stdin:
        print(answer(json.loads(line)), flush=True)
