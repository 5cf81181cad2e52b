import os
import re
from pathlib import Path

import pytest

import networks
from desktop import Desktop
from editor import Editor


@pytest.fixture(scope="session")
def desktop(tmp_path_factory):
    desktop = Desktop(tmp_path_factory.mktemp("desktop"))
    yield desktop
    desktop.close()


@pytest.fixture
def start(desktop, tmp_path, request):
    """Starts an editor whose home is tmp_path. One that is left running has to end cleanly."""
    editors = []
    # Tall enough for the whole panel to be within reach of the pointer.
    settings = tmp_path / ".config/glib-2.0/settings/keyfile"
    settings.parent.mkdir(parents=True)
    settings.write_text("[org/netident/Netident]\nwindow-size=(1120, 860)\n")
    failures = request.session.testsfailed

    def start_editor(*arguments, **options):
        desktop.point((0, 0))
        editors.append(Editor(desktop, tmp_path, *arguments, **options))
        return editors[-1]

    yield start_editor
    if request.session.testsfailed > failures:
        name = re.sub(r"\W", "_", request.node.name)
        desktop.screenshot().save(Path(os.environ.get("FAILURE_DIR", tmp_path)) / f"{name}.png")
    running = [editor for editor in editors if editor.process.poll() is None]
    assert [editor.stop() for editor in running] == [0] * len(running)


@pytest.fixture
def chain(start, tmp_path):
    """An editor on chain.graphml: 1 → 2 → 3, with 1 excited and 3 measured."""
    editor = start(networks.write_chain(tmp_path / "chain.graphml"))
    editor.find("No unknown edge is identifiable")
    return editor
