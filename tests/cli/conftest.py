"""Runs the program that NETIDENT_CLI names, each test in a folder of its own."""
import json
import os
import shutil
import subprocess
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.path.abspath(os.environ["NETIDENT_CLI"])
TYPES = {bool: "boolean", int: "double", float: "double", str: "string"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data/examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.setenv("LANGUAGE", "")
    return tmp_path


def run(*arguments, status=0, **options):
    options.setdefault("stdout", subprocess.PIPE)
    done = subprocess.run([PROGRAM, *arguments], stderr=subprocess.PIPE, encoding="utf-8",
                          timeout=120, **options)
    assert done.returncode == status, done.stderr
    return done


def run_json(*arguments, **options):
    done = run(*arguments, "--json", **options)
    assert done.stderr == ""
    return json.loads(done.stdout, parse_constant=pytest.fail)


def refuse(*arguments, **options):
    """Returns the one line of an error."""
    done = run(*arguments, status=2, **options)
    assert not done.stdout
    assert done.stderr.startswith("netident-cli: ") and done.stderr.count("\n") == 1
    return done.stderr


def write_network(edges, nodes=None, name="net.graphml", inside="", after=""):
    """An edge is (source, target) or (source, target, data), and `nodes` maps ids to data."""
    keys = {}

    def element(tag, attributes, data):
        keys.update({(tag, key): TYPES[type(value)] for key, value in data.items()})
        values = "".join(f'<data key="{tag}_{key}">{escape(str(value))}</data>'
                         for key, value in data.items())
        return f"<{tag} {attributes}>{values}</{tag}>\n"

    all_nodes = {str(end): {} for edge in edges for end in edge[:2]} | (nodes or {})
    body = [element("node", f"id={quoteattr(v)}", data) for v, data in all_nodes.items()]
    body += [element("edge", f"source={quoteattr(str(a))} target={quoteattr(str(b))}", dict(*data))
             for a, b, *data in edges]
    head = [f'<key id="{tag}_{key}" for="{tag}" attr.name="{key}" attr.type="{kind}"/>\n'
            for (tag, key), kind in keys.items()]
    Path(name).write_text(
        f'<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n{"".join(head)}'
        f'<graph edgedefault="directed">\n{"".join(body)}{inside}</graph>{after}</graphml>\n',
        encoding="utf-8")
    return name


def write_hard_network():
    """A two-way lattice, on which the placement search would go on for hours."""
    links = [(f"{x}.{y}", f"{x + dx}.{y + dy}") for x in range(15) for y in range(15)
             for dx, dy in ((1, 0), (0, 1)) if max(x + dx, y + dy) < 15]
    edges = [edge for a, b in links for edge in ((a, b), (b, a))]
    return write_network([(*edge, {"known": e % 3 > 0}) for e, edge in enumerate(edges)])


def get_signals(report):
    return tuple([node["id"] for node in report["nodes"] if node[kind]]
                 for kind in ("excited", "measured"))


def get_statuses(report):
    return [edge["status"] for edge in report["edges"]]
