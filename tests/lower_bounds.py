"""Prints pip constraints that hold each library that users install at its oldest allowed version.

The argument is a pyproject.toml. The development tools are left out: users do not get them.
"""

import re
import sys
import tomllib
from pathlib import Path


def oldest(requirement):
    found = re.match(r"([\w.-]+)[^;]*?[>=]=\s*([\w.]+)", requirement)
    if found is None:
        sys.exit(f"'{requirement}' has no lower bound. Give it one with >= or ==.")
    return f"{found[1]}=={found[2]}"


if __name__ == "__main__":
    project = tomllib.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))["project"]
    extras = [each for name, each in project["optional-dependencies"].items() if name != "dev"]
    for requirements in (project["dependencies"], *extras):
        for requirement in requirements:
            print(oldest(requirement))
