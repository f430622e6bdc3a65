"""A randomised broadcast heuristic for castbench: network JSON in, schedule JSON out.

Usage: mine.py [NOISE SEED]
"""
import json
import math
import random
import sys

noise = float(sys.argv[1]) if len(sys.argv) > 1 else 0
random.seed(sys.argv[2] if len(sys.argv) > 2 else 0)
network = json.load(sys.stdin)
nodes = {n["id"]: n for n in network["nodes"]}
where = {u: (n["x"], n["y"], n.get("z", 0)) for u, n in nodes.items()}


def around(u, factor):
    radius = factor * nodes[u]["range"] * (1 + 1e-9)  # the model's tolerance
    return {v for v in nodes if v != u and math.dist(where[u], where[v]) <= radius}


reaches = {u: around(u, 1) for u in nodes}
jams = {u: around(u, network["alpha"]) for u in nodes}
source = where[network["source"]]


def attempt():
    # The idea: the nodes furthest from the source send first, give or take some ranges of noise.
    rank = {u: math.dist(where[u], source) + noise * nodes[u]["range"] * random.random() for u in nodes}
    informed, slots = {network["source"]}, []
    while len(informed) < len(nodes):
        senders, receivers, jammed = [], set(), set()
        for u in sorted(informed, key=lambda u: (-rank[u], u)):
            new = reaches[u] - informed - jammed
            if new and not jams[u] & receivers:
                senders.append(u)
                receivers |= new
                jammed |= jams[u]
        informed |= receivers
        slots.append(senders)
    return slots


# Start again until 20 attempts in a row bring nothing.
best, restarts, patience = attempt(), 0, 20
while noise and patience:
    slots = attempt()
    restarts += 1
    patience -= 1
    if len(slots) < len(best):
        best, patience = slots, 20
json.dump({"slots": best, "metrics": {"restarts": restarts} if noise else {}}, sys.stdout)
