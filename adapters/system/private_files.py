"""Files that only their owner can read: the panel's secret and the link's key."""

from __future__ import annotations

import getpass
import os
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from ...runtime.messages import english


def write_private(path: Path, text: str, *, replace: bool) -> None:
    """Writes a private file in one step. Without `replace`, an existing file is kept."""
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
    """Gives only this user access. Windows ignores the mode, and uses the folder's access list."""
    command = ["icacls", path, "/inheritance:r", "/grant:r", f"{getpass.getuser()}:F"]
    if subprocess.run(command, capture_output=True, check=False).returncode:
        raise OSError(english("its secret cannot be made private"))
