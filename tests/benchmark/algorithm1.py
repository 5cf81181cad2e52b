"""One sample of Legat and Hendrickx's Algorithm 1 in NumPy: the baseline of the benchmark.

It takes a file with the output of `netident-cli check --json`, treats every gain as generic, and
prints the processor time in seconds and the rank.
"""
import json
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np


def find_rank(verdict: dict[str, Any]) -> int:
    nodes, edges = verdict["nodes"], verdict["edges"]
    index = {node["id"]: v for v, node in enumerate(nodes)}
    sources = np.array([index[edge["source"]] for edge in edges])
    targets = np.array([index[edge["target"]] for edge in edges])
    unknown = np.array([edge["status"] != "known" for edge in edges])

    phases = np.random.default_rng(1).random(len(edges))
    g = np.zeros((len(nodes), len(nodes)), complex)
    np.add.at(g, (targets, sources), np.exp(2j * np.pi * phases))
    t = np.linalg.inv(np.eye(len(nodes)) - g)
    tb = t[:, [node["excited"] for node in nodes]]
    ct = t[[node["measured"] for node in nodes], :]
    k = np.einsum("eb,ce->bce", tb[sources[unknown]], ct[:, targets[unknown]])
    k = k.reshape(-1, k.shape[-1])

    # The right singular vectors, which hold the kernel, are part of the work.
    _, values, _ = np.linalg.svd(k, full_matrices=k.shape[0] < k.shape[1])
    return int(np.sum(values > values[0] * max(k.shape) * np.finfo(float).eps))


if __name__ == "__main__":
    problem = json.loads(Path(sys.argv[1]).read_bytes())
    start = time.process_time()
    rank = find_rank(problem)
    print(time.process_time() - start, rank)
