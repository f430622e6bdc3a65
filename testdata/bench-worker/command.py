"""The starter's algorithm as a command, which has to find the neighbours itself."""

import importlib
import json
import sys

numpy = importlib.import_module("numpy")
mine = importlib.import_module("mine")

network = json.load(sys.stdin)
ids: list[str] = [node["id"] for node in network["nodes"]]
places = numpy.array([[node["x"], node["y"]] for node in network["nodes"]])
distances = numpy.linalg.norm(places[:, None] - places, axis=2)
numpy.fill_diagonal(distances, numpy.inf)


def within(radius: float) -> list[list[int]]:
    return [numpy.flatnonzero(row <= radius * (1 + 1e-9)).tolist() for row in distances]


request = {
    "seed": 1,
    "params": {},
    "source": ids.index(network["source"]),
    "reaches": within(1),
    "jams": within(network["alpha"]),
}
slots = [[ids[u] for u in senders] for senders in mine.schedule(request)]
print(json.dumps({"slots": slots}))
