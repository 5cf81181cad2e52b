"""Stands in for a file manager: a window from which the file in argv[1] can be dragged.

It creates "accepted" beside the file once a target would take it, and ends after the drop.
"""

import sys
from pathlib import Path

import gi

gi.require_version("Gtk", "4.0")

from gi.repository import Gdk, Gio, GLib, Gtk  # noqa: E402

path = Path(sys.argv[1])
loop = GLib.MainLoop()


def note_action(drag, _):
    if drag.get_selected_action():
        path.with_name("accepted").touch()


uri = Gio.File.new_for_path(str(path)).get_uri()
content = Gdk.ContentProvider.new_for_bytes("text/uri-list", GLib.Bytes(f"{uri}\r\n".encode()))
source = Gtk.DragSource(content=content)
source.connect("drag-begin", lambda _, drag: drag.connect("notify::selected-action", note_action))
source.connect("drag-end", lambda *_: loop.quit())
window = Gtk.Window(title="Drag source", default_width=160, default_height=120)
window.add_controller(source)
window.present()
loop.run()
