"""NetworkX's side of Graph.Bench.ps1: `write FILE EDGES` makes the input, and `measure FILE` prints the figures."""
import json
import random
import re
import sys
import time

import networkx


def write(path, edges):
    edges = int(edges)
    nodes = max(edges // 10, 201)
    chance = random.Random(1)
    graph = networkx.DiGraph()
    graph.add_nodes_from((f"n{i}", {"label": f"Page {i}"}) for i in range(nodes))
    # A ring through the nodes in a random order, so that every path exists.
    ring = chance.sample(range(nodes), nodes)
    pairs = set(zip(ring, ring[1:] + ring[:1]))
    while len(pairs) < edges:
        pairs.add((chance.randrange(nodes), chance.randrange(nodes)))
    graph.add_weighted_edges_from((f"n{a}", f"n{b}", float(chance.randint(1, 100))) for a, b in pairs)
    networkx.write_graphml(graph, path)


def peak_megabytes():
    # getrusage would start from the peak of the parent process.
    with open("/proc/self/status") as status:
        return int(re.search(r"VmHWM:\s*(\d+)", status.read())[1]) / 1024


def measure(path):
    before, start = peak_megabytes(), time.perf_counter()
    graph = networkx.read_graphml(path)
    read, memory = time.perf_counter(), peak_megabytes() - before
    total = sum(networkx.bidirectional_dijkstra(graph, f"n{i}", f"n{i + 1}")[0] for i in range(200))
    paths = time.perf_counter() - read
    print(json.dumps({"Read": (read - start) * 1000, "Paths": paths * 1000, "Memory": memory, "Total": total}))


{"write": write, "measure": measure}[sys.argv[1]](*sys.argv[2:])
