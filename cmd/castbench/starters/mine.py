"""A castbench worker: put your own broadcast algorithm into schedule().

castbench starts this program once, and sends it a line of JSON for each run.
Nodes are numbers from 0. Print anything but the answers to sys.stderr.
"""

import json
import random
import sys
from typing import NotRequired, TypedDict


class Request(TypedDict):
    problem: str
    seed: int
    params: dict[str, float]
    source: int
    reaches: list[list[int]]  # reaches[u] lists the nodes that can hear u
    jams: list[list[int]]  # jams[u] lists the nodes that hear no other while u sends
    period: NotRequired[int]  # of the duty cycle, if nodes sleep
    wake: NotRequired[list[list[int] | None]]  # the phases in which each node is awake


def awake(request: Request, node: int, slot: int) -> bool:
    phases = request["wake"][node] if "wake" in request else None
    return phases is None or (slot - 1) % request["period"] in phases


def schedule(request: Request) -> list[list[int]]:
    """In each slot, let those send first that reach the most new nodes."""
    reaches, jams = request["reaches"], request["jams"]
    noise = request["params"].get("noise", 0)
    rng = random.Random(request["seed"])
    informed = {request["source"]}
    slots: list[list[int]] = []
    while len(informed) < len(reaches):
        slot = len(slots) + 1
        new = {
            u: {v for v in reaches[u] if v not in informed and awake(request, v, slot)}
            for u in sorted(informed)
        }
        senders: list[int] = []
        receivers: set[int] = set()
        jammed: set[int] = set()
        for u in sorted(new, key=lambda u: noise * rng.random() - len(new[u])):
            if new[u] and new[u].isdisjoint(jammed) and receivers.isdisjoint(jams[u]):
                senders.append(u)
                receivers |= new[u]
                jammed.update(jams[u])
        informed |= receivers
        slots.append(senders)  # It is empty if all who could hear are asleep.
    return slots


def answer(request: Request) -> str:
    if request["problem"] == "mlbs":
        return json.dumps({"unsupported": "it schedules only broadcasts"})
    if "sinr" in request:
        return json.dumps({"unsupported": "it does not sum interference"})
    slots = schedule(request)
    metrics = {"busiest_slot": max(map(len, slots), default=0)}
    return json.dumps({"slots": slots, "metrics": metrics})


if __name__ == "__main__":
    print(json.dumps({"ready": True}), flush=True)
    for line in sys.stdin:
        print(answer(json.loads(line)), flush=True)
