#!/bin/sh
# Runs the given tests in a new environment, with the oldest libraries that pyproject.toml allows.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$PYTHON" tests/lower_bounds.py pyproject.toml >"$scratch/oldest.txt"
"$PYTHON" -m venv "$scratch/venv"
AWLSIM_CYTHON_BUILD=0 "$scratch/venv/bin/python" -m pip install --quiet --disable-pip-version-check \
    --constraint "$scratch/oldest.txt" --editable ".[dev,verify]"
echo "Oldest versions:" $(cat "$scratch/oldest.txt")
"$scratch/venv/bin/pytest" -q -n 3 --dist worksteal "$@"
