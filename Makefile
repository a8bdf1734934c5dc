PYTHON ?= python3
BIN := .venv/bin
FOLDERS := runtime adapters configs workbench tui cli

.PHONY: demo test lint wheel long

.venv/.run: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/.dev: .venv/.run
	AWLSIM_CYTHON_BUILD=0 $(BIN)/python -m pip install --quiet --editable ".[dev,verify]"
	touch $@

demo: .venv/.run
	$(BIN)/blockpost demo

# mypy and import-linter cannot see through an editable install, so they read these links.
.typing/blockpost:
	mkdir -p $@
	for folder in $(FOLDERS); do ln -sfn ../../$$folder $@/$$folder; done

lint: .venv/.dev .typing/blockpost
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	MYPYPATH=.typing $(BIN)/mypy --strict -p blockpost

test: .venv/.dev
	$(BIN)/pytest -q -n 3 --dist worksteal
