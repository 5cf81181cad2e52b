"""Runs the readers and writers through the program `dump`. Whatever `read` returns has also
survived being written and read back in each format."""
import json
import os
import subprocess

YED = 'xmlns:y="http://www.yworks.com/xml/graphml"'


def run(*arguments, data=b"", **options):
    done = subprocess.run([os.environ["NI_DUMP"], *map(str, arguments)], capture_output=True,
                          input=data.encode() if isinstance(data, str) else data, **options)
    assert (done.returncode, done.stderr.decode()) == (0, "")
    return json.loads(done.stdout)


class Reading:
    def __init__(self, fields):
        assert fields.get("error") is None
        self.__dict__.update(fields)
        self.ids = [node["id"] for node in self.nodes]
        self.pairs = [(edge["source"], edge["target"]) for edge in self.edges]
        self.notice = " ".join(self.notices)

    def of_nodes(self, field):
        return [node[field] for node in self.nodes]

    def of_edges(self, field):
        return [edge[field] for edge in self.edges]

    def positions(self):
        return [(float(v["x"]), float(v["y"])) if v["placed"] else None for v in self.nodes]


def read(data, *flags, **options):
    return Reading(run(*flags, "-", data=data, **options))


def refuse(data, line, cause, kind="invalid", **options):
    """Asserts the error's kind, line (None for none, ... for any) and a part of its cause."""
    result = run("-", data=data, **options)
    assert cause in result.get("error", "it was read")
    assert result["kind"] == kind
    assert result["error"].startswith({None: "input: ", ...: "input:"}.get(line, f"input:{line}: "))


def write(data, path, *flags, **options):
    assert run(*flags, "-", path, data=data, **options) == {}
    return path


def graphml(body, keys="", default="directed"):
    """A document whose body starts on line 3, if `keys` is one line."""
    return (f'<graphml xmlns="http://graphml.graphdrawing.org/xmlns" {YED}>{keys}\n'
            f'<graph edgedefault="{default}">\n{body}</graph></graphml>')


def key(id, name, domain="node", type="string", default=None):
    inside = "" if default is None else f"<default>{default}</default>"
    return f'<key id="{id}" for="{domain}" attr.name="{name}" attr.type="{type}">{inside}</key>'


def data(**values):
    return "".join(f'<data key="{id}">{value}</data>' for id, value in values.items())


def node(id, inside="", /, **values):
    return f'<node id="{id}">{inside}{data(**values)}</node>'


def edge(source, target, more="", /, **values):
    return f'<edge source="{source}" target="{target}" {more}>{data(**values)}</edge>'
