"""Seeded families of networks for the benchmark, and their GraphML."""
import math
import random
from dataclasses import dataclass, field
from pathlib import Path

Links = list[tuple[int, int]]

HEADER = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="excited" for="node" attr.name="excited" attr.type="boolean"/>
<key id="measured" for="node" attr.name="measured" attr.type="boolean"/>
<key id="known" for="edge" attr.name="known" attr.type="boolean"/>
<key id="gain" for="edge" attr.name="gain" attr.type="string"/>
<graph edgedefault="directed">
"""


def flag(key: str, holds: bool) -> str:
    return f'<data key="{key}">true</data>' if holds else ""


@dataclass
class Network:
    size: int
    edges: Links
    excited: set[int]
    measured: set[int]
    known: dict[int, str | None] = field(default_factory=dict)  # edge → its gain, if it has one

    def write(self, path: Path) -> None:
        with path.open("w", encoding="utf-8") as out:
            out.write(HEADER)
            for v in range(self.size):
                data = flag("excited", v in self.excited) + flag("measured", v in self.measured)
                out.write(f'<node id="{v}">{data}</node>\n')
            for e, (source, target) in enumerate(self.edges):
                data = flag("known", e in self.known)
                if gain := self.known.get(e):
                    data += f'<data key="gain">{gain}</data>'
                out.write(f'<edge source="{source}" target="{target}">{data}</edge>\n')
            out.write("</graph>\n</graphml>\n")


def lattice(n_links: int) -> Links:
    side = round(math.sqrt(n_links / 2) + 0.5)
    right = [(v, v + 1) for v in range(side * side) if (v + 1) % side]
    return sorted(right + [(v, v + side) for v in range(side * (side - 1))])


def chain(size: int) -> Links:
    return [(v, v + 1) for v in range(size - 1)]


def star(size: int) -> Links:
    return [(0, v) for v in range(1, size)]


def complete(size: int) -> Links:
    return [(v, w) for w in range(size) for v in range(w)]


def power_grid(size: int, n_links: int) -> Links:
    """A tree with chords, all between buses of nearby numbers: as sparse and local as a grid."""
    rng = random.Random(size)
    links = {(max(0, v - rng.randint(1, 12)), v) for v in range(1, size)}
    while len(links) < n_links:
        v = rng.randrange(1, size)
        links.add((max(0, v - rng.randint(1, 30)), v))
    return sorted(links)


def well_mixed(size: int, n_links: int) -> Links:
    rng = random.Random(size)
    links: set[tuple[int, int]] = set()
    while len(links) < n_links:
        v, w = rng.sample(range(size), 2)
        links.add((min(v, w), max(v, w)))
    return sorted(links)


def scale_free(size: int) -> Links:
    """Each new node links to two others, chosen in proportion to their degrees."""
    rng = random.Random(size)
    links = [(0, 1)]
    for v in range(2, size):
        links += [(w, v) for w in {rng.choice(rng.choice(links)) for _ in range(2)}]
    return links


def one_way(links: Links) -> Links:
    rng = random.Random(len(links))
    return [(v, w) if rng.random() < 0.5 else (w, v) for v, w in links]


def two_way(links: Links) -> Links:
    return [edge for v, w in links for edge in ((v, w), (w, v))]


def count_nodes(edges: Links) -> int:
    return max(map(max, edges)) + 1


def covered(edges: Links) -> Network:
    """Each node is excited, measured or both, with equal chances."""
    size = count_nodes(edges)
    kinds = random.Random(size + 1).choices("emb", k=size)
    excited, measured = ({v for v in range(size) if kinds[v] != other} for other in "me")
    return Network(size, edges, excited, measured)


def with_signals(edges: Links, n_excited: int, n_measured: int) -> Network:
    """So many signals at random nodes, of which node 0 is none."""
    size = count_nodes(edges)
    rng = random.Random(size + 1)
    excited, measured = (set(rng.sample(range(1, size), k)) for k in (n_excited, n_measured))
    return Network(size, edges, excited, measured)


def measured_chain(size: int) -> Network:
    return Network(size, chain(size), {0}, set(range(size)))


def mostly_known(network: Network, n_unknown: int, gains: list[str | None]) -> Network:
    rng = random.Random(n_unknown)
    n_edges = len(network.edges)
    network.known = {e: rng.choice(gains) for e in rng.sample(range(n_edges), n_edges - n_unknown)}
    return network
