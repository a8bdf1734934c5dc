PYTHON ?= python3
BIN := .venv/bin
FOLDERS := runtime adapters configs workbench tui cli
BENCHMARK := PYTHONPATH=tests $(BIN)/python benchmarks

.PHONY: demo test lint wheel long bench picture

demo: .venv/.run
	$(BIN)/blockpost demo

test: .venv/.dev
	$(BIN)/pytest -q -n 3 --dist worksteal

lint: .venv/.dev .typing/blockpost
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	MYPYPATH=.typing $(BIN)/mypy --strict -p blockpost
	PYTHONPATH=.typing $(BIN)/lint-imports --no-cache

wheel: .venv/.dev
	PYTHON=$(BIN)/python sh tests/try-install.sh

long: .venv/.dev
	$(BIN)/pytest -m long --timeout 0

bench: .venv/.bench
	$(BENCHMARK)/scan.py
	$(BENCHMARK)/startup.py
	$(BENCHMARK)/line.py
	$(BENCHMARK)/day.py
	$(BENCHMARK)/latency.py
	$(BENCHMARK)/lateness.py
	$(BENCHMARK)/soak.py

picture: .venv/.dev
	$(BIN)/python docs/draw_panel.py

# An editable install has no bytecode, and cannot write any where PYTHONDONTWRITEBYTECODE is set.
.venv/.run: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	$(BIN)/python -m compileall -q $(FOLDERS)
	touch $@

.venv/.dev: .venv/.run
	AWLSIM_CYTHON_BUILD=0 $(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev,verify]"
	touch $@

.venv/.bench: .venv/.dev
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[bench]"
	touch $@

# mypy and import-linter cannot see through an editable install, so they read these links.
.typing/blockpost:
	mkdir -p $@
	for folder in $(FOLDERS); do ln -sfn ../../$$folder $@/$$folder; done
