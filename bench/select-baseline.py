"""One cold maximum flow in SciPy on the explicit Yang-Wong network. Reads a problem as JSON, prints seconds and flow."""

import json
import statistics
import sys
import time

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import maximum_flow

problem = json.load(sys.stdin)
nodes = problem["nodeCount"]
pins, sinks = np.array(problem["pins"]), np.array(problem["sinks"])
sizes = np.diff(problem["edgeStart"])
entrance = nodes + np.arange(len(sizes))
way_out = entrance + len(sizes)
source = nodes + 2 * len(sizes)
sink = source + 1
unlimited = problem["supply"] * nodes

arcs = [
    (source, np.arange(nodes), problem["supply"]),
    (pins, np.repeat(entrance, sizes), unlimited),
    (entrance, way_out, problem["capacity"]),
    (np.repeat(way_out, sizes), pins, unlimited),
    (sinks, sink, unlimited),
]
tails, heads, capacities = np.concatenate([np.broadcast_arrays(*arc) for arc in arcs], axis=1).astype(np.int32)
network = csr_matrix((capacities, (tails, heads)), shape=(sink + 1, sink + 1))

seconds, cpu = [], []
for _ in range(5):
    started, used = time.perf_counter(), time.process_time()
    flow = maximum_flow(network, source, sink).flow_value
    seconds.append(time.perf_counter() - started)
    cpu.append(time.process_time() - used)
print(json.dumps({"seconds": statistics.median(seconds), "cpu": statistics.median(cpu), "flow": int(flow)}))
