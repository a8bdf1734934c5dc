"""Files that only their owner can read: the panel's secret and the link's key."""

from __future__ import annotations

import getpass
import os
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path


def write_private(path: Path, text: str, *, replace: bool) -> None:
    """The file appears whole. Without `replace`, one that is there already stays."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with open(descriptor, "w", encoding="utf-8") as file:
            if sys.platform == "win32":
                _restrict_on_windows(draft)
            file.write(text)
        if replace:
            os.replace(draft, path)
        else:
            with suppress(FileExistsError):
                os.link(draft, path)
    finally:
        Path(draft).unlink(missing_ok=True)


def _restrict_on_windows(path: str) -> None:
    """Windows ignores a file's mode, and would give it the folder's access list."""
    command = ["icacls", path, "/inheritance:r", "/grant:r", f"{getpass.getuser()}:F"]
    if subprocess.run(command, capture_output=True, check=False).returncode:
        raise OSError("its secret cannot be made private")
