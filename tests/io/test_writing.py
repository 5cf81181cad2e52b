"""What Netident writes, as other programs read it."""
import csv
import os
import subprocess

import igraph
import networkx
import pytest

from driver import edge, graphml, key, node, read, run, write

# igraph says this of the keys for yEd, as it does in yEd's own files.
pytestmark = pytest.mark.filterwarnings("ignore:Ignoring <key")

PLANT = graphml(
    node("p", label="Pump &amp; &lt;b&gt;", x=1.5, y=2, excited="true", size="339.0") +
    node("t", label="Débit\n水", x=-3, y=0.25, measured="true", v="1, 2") + node("v", x=0, y=0) +
    edge("p", "t", label="G", w=0.5) + edge("t", "v") + edge("v", "p", known="true", gain="-1/3"),
    key("size", "size", type="int") + key("v", "v", type="vector_int") +
    key("w", "weight", "edge", "double"))
LABELS = ["Pump & <b>", "Débit\n水", "v"]


@pytest.mark.parametrize("name", ["a.graphml", "a.graphmlz"])
def test_networkx_reads_labels_positions_flags_and_verdicts(tmp_path, name):
    path = write(PLANT, tmp_path / name, "--verdict", "grk")
    graph = networkx.read_graphml(path.rename(tmp_path / name.replace("mlz", "ml.gz")))
    assert graph.is_directed() and list(graph.edges) == [("p", "t"), ("t", "v"), ("v", "p")]
    assert [(v["label"], v["x"], v["y"], v["excited"], v["measured"])
            for v in graph.nodes.values()] == [
        (LABELS[0], 1.5, 2, True, False), (LABELS[1], -3, 0.25, False, True),
        ("v", 0, 0, False, False)]
    assert [(e["known"], e.get("identifiable"), e.get("gain")) for e in graph.edges.values()] == [
        (False, True, None), (False, False, None), (True, None, "-1/3")]
    assert (graph.nodes["p"]["size"], graph.edges["p", "t"]["weight"]) == (339, 0.5)


def test_igraph_reads_labels_positions_flags_and_verdicts(tmp_path):
    graph = igraph.Graph.Read_GraphML(str(write(PLANT, tmp_path / "a.graphml", "--verdict", "grk")))
    assert graph.is_directed() and graph.get_edgelist() == [(0, 1), (1, 2), (2, 0)]
    assert (graph.vs["label"], graph.vs["x"], graph.vs["y"]) == (LABELS, [1.5, -3, 0], [2, 0.25, 0])
    assert (graph.vs["excited"], graph.es["known"]) == ([True, False, False], [False, False, True])
    assert (graph.es["identifiable"][:2], graph.es["weight"][0]) == ([True, False], 0.5)


@pytest.mark.parametrize("more, values", [("", {}), ('id="0"', {}), ("", {"key": 0})])
def test_networkx_keeps_parallel_edges(tmp_path, more, values):
    text = graphml(node("a") + node("b") + edge("a", "b", more, **values) * 3)
    assert networkx.read_graphml(write(text, tmp_path / "a.graphml")).number_of_edges() == 3


@pytest.mark.parametrize("library", ["networkx", "igraph"])
def test_a_file_comes_back_from_another_library(tmp_path, library):
    path = str(write(PLANT, tmp_path / "a.graphml"))
    if library == "networkx":
        networkx.write_graphml(networkx.read_graphml(path), path)
    else:
        igraph.Graph.Read_GraphML(path).write_graphml(path)
    with open(path, "rb") as file:
        reading = read(file.read())
    assert [v["label"] or v["id"] for v in reading.nodes] == LABELS
    assert reading.positions() == [(1.5, -2), (-3, -0.25), (0, 0)]
    assert reading.of_nodes("measured") == [False, True, False]
    assert reading.of_edges("gain") == [None, None, "-1/3"]


def test_control_characters_leave_the_xml_well_formed(tmp_path):
    path = write("from,to\na\x01b,c\x1b[0m\n", tmp_path / "a.graphml")
    assert list(networkx.read_graphml(path)) == ["a_x0001_b", "c_x001B_[0m"]
    assert read(path.read_bytes()).ids == ["a\x01b", "c\x1b[0m"]


def table(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_csv_has_a_row_for_each_edge_with_its_verdict(tmp_path):
    path = write(PLANT, tmp_path / "a.csv", "--verdict", "g?k")
    assert path.read_bytes().startswith(b"\xef\xbb\xbfsource,target,")
    rows = table(path)
    assert [row["status"] for row in rows] == ["identifiable", "uncertain", "known"]
    assert rows[0] == {
        "source": "p", "target": "t", "source_label": LABELS[0], "target_label": LABELS[1],
        "status": "identifiable", "label": "G", "known": "false", "gain": "", "wanted": "false",
        "source_excited": "true", "source_measured": "false", "target_excited": "false",
        "target_measured": "true", "weight": "0.5"}
    assert read(path.read_bytes()).of_edges("attributes") == [{"weight": "0.5"}, {}, {}]


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t1", "'=1"])
def test_a_formula_stays_text_in_every_column(tmp_path, text):
    escaped = text.replace("\t", "&#9;")
    source = graphml(edge(escaped, escaped, label=escaped, k=escaped), key("k", escaped, "edge"))
    path = write(source, tmp_path / "a.csv")
    [row] = table(path)
    assert {row[name] for name in ("source", "target_label", "label", "'" + text)} == {"'" + text}
    [back] = read(path.read_bytes()).edges
    assert (back["source"], back["label"], back["attributes"]) == (text, text, {text: text})


def test_the_script_has_the_four_variables_in_the_papers_direction(tmp_path):
    lines = write(PLANT.replace("Pump", "it's"), tmp_path / "a.m").read_text("utf-8").splitlines()
    assert " ".join(line.strip() for line in lines if not line.startswith("%")) == (
        "graph = [0 0 1; 1 0 0; 0 1 0]; unknowns = [0 0 0; 1 0 0; 0 1 0]; "
        "excited = [1 0 0]'; measured = [0 1 0]'; node_ids = { 'p' 't' 'v' }; "
        "node_labels = { 'it''s & <b>' ['Débit' char(10) '水'] 'v' }; "
        "known_gains = { 1, 3, '-1/3' };")


def test_a_script_refuses_parallel_edges_and_writes_nothing(tmp_path):
    result = run("-", tmp_path / "a.m", data="a -> b\na -> b\n")
    assert "parallel edges from “a” to “b”" in result["error"]
    assert not list(tmp_path.iterdir())


def test_a_decimal_comma_and_a_dotless_i_in_the_locale_change_nothing(tmp_path):
    subprocess.run(["localedef", "-i", "tr_TR", "-f", "ISO-8859-9", tmp_path / "tr"], check=True)
    turkish = {**os.environ, "LOCPATH": str(tmp_path), "LC_ALL": "tr"}
    for text in (PLANT, "FROM;TO;GAIN;ID\na;b;0,5;1.5\n", "[0 0.5; 1e-3 0]"):
        here, there = vars(read(text)), vars(read(text, env=turkish))
        assert (here.pop("decimal_mark"), there.pop("decimal_mark")) == (".", ",")
        assert here == there
        for name in ("graphml", "graphmlz", "csv", "m"):
            assert (write(text, tmp_path / f"a.{name}").read_bytes() ==
                    write(text, tmp_path / f"b.{name}", env=turkish).read_bytes())
