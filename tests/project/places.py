"""Where the checkout and the build are."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["BUILD_DIR"])
APP_ID = "org.netident.Netident"
