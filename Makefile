PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
LOWEST ?= $(VENV)-lowest
PYTEST_ARGS ?= -n auto --dist worksteal

.PHONY: demo serve test test-all test-lowest lint check bench

demo: $(VENV)/.installed
	@$(BIN)/semcode demo

serve: $(VENV)/.installed
	@$(BIN)/semcode serve $(ARGS)

test: $(VENV)/.installed-dev
	@$(BIN)/python -m compileall -q interpreter
	$(BIN)/pytest $(PYTEST_ARGS)

test-all: $(VENV)/.installed-dev
	$(BIN)/pytest $(PYTEST_ARGS) -m ""

test-lowest: $(LOWEST)/.installed
	$(LOWEST)/bin/pytest $(PYTEST_ARGS)

check: $(VENV)/.installed-dev
	$(BIN)/semcode check

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/lint-imports
	$(BIN)/mypy

bench: $(VENV)/.installed-bench
	$(BIN)/python -m benchmarks $(ARGS)

# The pip that comes with Python 3.11 takes twice as long to find the dependencies.
$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit("semcode needs Python 3.11 or later. Try: make PYTHON=python3.12" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --upgrade pip

$(VENV)/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(VENV)/.installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@ $(VENV)/.installed

$(VENV)/.installed-bench: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[bench]'
	@touch $@ $(VENV)/.installed

# Each `name>=floor` of pyproject.toml becomes `name==floor`. Wheels only, so that a floor needs no compiler.
$(LOWEST)/.installed: pyproject.toml
	$(PYTHON) -m venv --clear $(LOWEST)
	$(LOWEST)/bin/python -c 'import tomllib; print(*tomllib.load(open("pyproject.toml", "rb"))["project"]["dependencies"], sep="\n")' > $(LOWEST)/declared.txt
	sed 's/>=/==/' $(LOWEST)/declared.txt > $(LOWEST)/floors.txt
	$(LOWEST)/bin/pip install --quiet --disable-pip-version-check --only-binary :all: --constraint $(LOWEST)/floors.txt --editable '.[dev]'
	@touch $@
