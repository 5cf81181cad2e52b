"""Writes the networks that tests open, and reads those that the editor saves."""

import networkx


def write(path, edges, excited=(), measured=(), **node_attributes):
    """Nodes are named by strings, and stand in a row in the order of their first mention."""
    graph = networkx.MultiDiGraph(edges, netident_format=1)
    for position, (name, data) in enumerate(graph.nodes(data=True)):
        data.update(x=150.0 * position, y=0.0, excited=name in excited, measured=name in measured)
    for key, values in node_attributes.items():
        networkx.set_node_attributes(graph, values, key)
    networkx.write_graphml(graph, path)
    return path


def write_chain(path):
    return write(path, [("1", "2"), ("2", "3")], excited="1", measured="3")


def read(source):
    """From a path or from bytes."""
    if isinstance(source, bytes):
        return networkx.parse_graphml(source, force_multigraph=True)
    return networkx.read_graphml(source, force_multigraph=True)


def edges(graph):
    return sorted(graph.edges())


def having(graph, flag):
    return sorted(name for name, value in graph.nodes(data=flag) if value)


def place(graph, name):
    """With y down, as on the screen."""
    return graph.nodes[name]["x"], -graph.nodes[name]["y"]
