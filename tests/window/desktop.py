"""A private desktop: an X server, a window manager and a bus, with real input and pixels."""

import os
import shutil
import subprocess
import time
from pathlib import Path

from gi.repository import Gio, GLib
from PIL import ImageGrab

# Generous, for sanitizers on a busy machine. A test that passes never waits for it.
PATIENCE = int(os.environ.get("PATIENCE", 60))

# With no service folders, nothing of the real desktop can be started through it.
BUS_CONFIG = """<busconfig>
  <type>session</type>
  <listen>unix:dir={folder}</listen>
  <policy context="default">
    <allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>
  </policy>
</busconfig>
"""

# No bindings: a window manager that grabs the buttons lets later keys overtake a click.
WINDOW_MANAGER_CONFIG = """<openbox_config xmlns="http://openbox.org/3.4/rc">
  <keyboard><keybind key="W-F12"/></keyboard>
  <mouse><context name="Root"><mousebind button="Middle" action="Press"/></context></mouse>
</openbox_config>
"""


def wait_for(condition, what):
    """Returns the condition's first true value."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what() if callable(what) else what}")
        time.sleep(0.02)
    return value


class Desktop:
    def __init__(self, folder, size=(1400, 900)):
        self.processes = []
        self.env = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith(("XDG_", "GTK_", "GDK_", "WAYLAND_", "LC_", "NO_AT_"))
        }
        self.env.update(HOME=str(folder), LC_ALL="C.UTF-8", LANGUAGE="")

        screen = f"{size[0]}x{size[1]}x24"
        self.env["DISPLAY"] = ":" + self._start_and_read(
            "Xvfb", "-displayfd", "1", "-screen", "0", screen, "-nolisten", "tcp", "-noreset"
        )
        config = Path(folder) / "bus.conf"
        config.write_text(BUS_CONFIG.format(folder=folder))
        address = self._start_and_read("dbus-daemon", f"--config-file={config}", "--print-address")
        self.env.update(DBUS_SESSION_BUS_ADDRESS=address, AT_SPI_BUS_ADDRESS=address)
        flags = Gio.DBusConnectionFlags
        self.bus = Gio.DBusConnection.new_for_address_sync(
            address, flags.AUTHENTICATION_CLIENT | flags.MESSAGE_BUS_CONNECTION, None, None
        )

        self._start(shutil.which("at-spi2-registryd", path="/usr/libexec:/usr/lib/at-spi2-core"))
        config = Path(folder) / "openbox.xml"
        config.write_text(WINDOW_MANAGER_CONFIG)
        self._start("openbox", "--sm-disable", "--config-file", config)
        wait_for(lambda: self.pid("org.a11y.atspi.Registry"), "the accessibility registry")
        wait_for(lambda: self.xdotool("get_num_desktops", check=False), "the window manager")

    def _start(self, *command, stdout=subprocess.DEVNULL):
        process = subprocess.Popen(command, env=self.env, stdout=stdout, stderr=subprocess.DEVNULL)
        self.processes.append(process)
        return process

    def _start_and_read(self, *command):
        return self._start(*command, stdout=subprocess.PIPE).stdout.readline().decode().strip()

    def close(self):
        for process in reversed(self.processes):
            process.terminate()
            process.wait()

    def call(self, name, path, interface, method, signature="", *arguments):
        parameters = GLib.Variant(f"({signature})", arguments)
        return self.bus.call_sync(
            name, path, interface, method, parameters, None, 0, PATIENCE * 1000, None
        ).unpack()

    def pid(self, name):
        """Of the process that owns a name on the bus, or None."""
        daemon = ("org.freedesktop.DBus", "/", "org.freedesktop.DBus")
        try:
            return self.call(*daemon, "GetConnectionUnixProcessID", "s", name)[0]
        except GLib.Error:
            return None

    def xdotool(self, *arguments, check=True):
        command = ["xdotool", *map(str, arguments)]
        result = subprocess.run(command, env=self.env, capture_output=True, text=True, check=check)
        return result.stdout.strip()

    def key(self, *keys):
        self.xdotool("key", *keys)

    def type(self, text):
        self.xdotool("type", "--delay", 2, "--", text.replace("\n", "\r"))

    def point(self, place):
        self.xdotool("mousemove", *map(round, place))

    def click(self, *places, button=1, times=1, holding=None):
        click = ["click", "--repeat", times, "--delay", 1, button]
        steps = [step for place in places for step in ("mousemove", *map(round, place), *click)]
        self._holding(holding, steps)

    def drag(self, *places, button=1, holding=None):
        steps = ["mousemove", *map(round, places[0]), "mousedown", button]
        for start, end in zip(places, places[1:]):
            for part in (0.25, 0.5, 0.75, 1):
                steps += ["mousemove", *(round(a + (b - a) * part) for a, b in zip(start, end))]
        self._holding(holding, [*steps, "mouseup", button])

    def _holding(self, key, steps):
        self.xdotool(*(["keydown", key, *steps, "keyup", key] if key else steps))

    def screenshot(self, box=None):
        return ImageGrab.grab(box, xdisplay=self.env["DISPLAY"]).convert("RGB")

    def read_clipboard(self, target="UTF8_STRING"):
        command = ["xclip", "-selection", "clipboard", "-o", "-t", target]
        return subprocess.run(command, env=self.env, capture_output=True, check=False).stdout

    def write_clipboard(self, text):
        command = ["xclip", "-selection", "clipboard"]
        subprocess.run(
            command, env=self.env, input=text.encode(), stderr=subprocess.DEVNULL, check=True
        )
        wait_for(lambda: self.read_clipboard() == text.encode(), "the clipboard")
