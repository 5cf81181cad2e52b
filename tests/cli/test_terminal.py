"""What reaches a terminal: names as text, progress, and the user's language."""
import os
import pty
import re
import signal
import subprocess
from pathlib import Path

import pytest
from conftest import PROGRAM, refuse, run, run_json, write_hard_network, write_network

# U+009B starts a terminal's command, as ESC [ does, and U+202E reverses the rest of the line.
LABEL = 'a\u009b2J\u202e\n"%s\\'
SPELLED = 'a\\u009b2J\\u202e\\n"%s\\'
ERASE = b"\r\x1b[K"

CATALOGUE = r'''
msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\n"

msgid "Not identifiable:"
msgstr "Übersetzt:"

msgid "--transpose changes nothing, as this is not a matrix."
msgstr "Keine Matrix."
'''


@pytest.mark.parametrize("words, status", [
    ("check --explain --spare --excite all", 1), ("design", 0)])
def test_control_characters_in_a_label_are_spelled_out(words, status):
    name = write_network([(1, 2)], {"2": {"label": LABEL}})
    text = run(*words.split(), name, status=status).stdout
    assert SPELLED in text and not set("\u009b\u202e") & set(text)


def test_json_keeps_a_label_and_escapes_its_control_characters():
    name = write_network([], {"1": {"label": LABEL}})
    assert run_json("check", name)["nodes"][0]["label"] == LABEL
    assert run("check", name, "--json").stdout.isascii()


def test_an_error_spells_out_control_characters_and_stray_bytes():
    assert "\\x1b[2J\\n\\xff" in refuse(b"\x1b[2J\n\xff")
    assert "\x1b" not in refuse("check", b"\x1b[2J\n\xff.graphml")


def test_the_c_locale_passes_labels_through(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")
    name = write_network([("Débit", "水")])
    assert "Débit → 水" in run("check", name, "--excite", "Débit", status=1).stdout


def read_terminal(terminal):
    try:
        return os.read(terminal, 4096)
    except OSError:  # the other side is closed
        return b""


def test_a_terminal_shows_the_bounds_and_is_left_clean(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    ours, theirs = pty.openpty()
    shown = b""
    with subprocess.Popen([PROGRAM, "design", write_hard_network(), "--time-limit", "60"],
                          stdout=theirs, stderr=theirs,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as cli:
        os.close(theirs)
        while b"lower bound" not in shown and (more := read_terminal(ours)):
            shown += more
        cli.send_signal(signal.SIGINT)
        while more := read_terminal(ours):
            shown += more
    os.close(ours)
    progress, result = shown.rsplit(ERASE, 1)
    assert re.search(rb"Placing signals +\d+% +cost \d+, lower bound \d+", progress)
    assert b"\n" not in progress and result.startswith(b"This design costs")


@pytest.fixture(scope="module")
def translations(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locale")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", folder / "de_DE"], check=True)
    (folder / "de/LC_MESSAGES").mkdir(parents=True)
    subprocess.run(["msgfmt", "-o", folder / "de/LC_MESSAGES/netident.mo", "-"],
                   input=CATALOGUE.encode(), check=True)
    return folder


@pytest.fixture
def german(translations, monkeypatch):
    """A locale with a decimal comma, and an encoding that is not UTF-8."""
    monkeypatch.setenv("LOCPATH", str(translations))
    monkeypatch.setenv("NETIDENT_LOCALEDIR", str(translations))
    monkeypatch.setenv("LC_ALL", "de_DE")


def test_text_follows_the_language_and_encoding_of_the_locale(german):
    done = subprocess.run([PROGRAM, "check", "chain.graphml", "--transpose"], capture_output=True)
    assert "Übersetzt:".encode("latin-1") in done.stdout
    assert b"Keine Matrix." in done.stderr


def test_json_is_the_same_in_every_locale(german):
    name = write_network([("Débit", 2)], {"2": {"measure_cost": 0.5}})
    plan = run_json("design", name, "--transpose", "--time-limit", "60.5")
    assert (plan["excited"], plan["cost"]) == (["Débit"], 1.5)
    assert plan["warnings"] == ["--transpose changes nothing, as this is not a matrix."]


@pytest.mark.parametrize("command, name", [("export", "out.svg"), ("convert", "out.graphml")])
def test_files_are_the_same_in_every_locale(german, monkeypatch, command, name):
    run(command, "feedback-loop.graphml", "-o", name)
    translated = Path(name).read_bytes()
    monkeypatch.setenv("LC_ALL", "C")
    run(command, "feedback-loop.graphml", "-o", name)
    assert Path(name).read_bytes() == translated
