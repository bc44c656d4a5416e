# make            a solution for every file under problems/ that changed; FILE=… and VARIANT=… narrow it
# make keys       the answer keys
# make test       the tests
# make lint       ruff, mypy and import-linter
# make messages   gather the messages into the Russian catalogue, and compile it
# make audit      the large audit of arithmetic, figures and pages
# make benchmark  speed and memory, beside the peers

PYTHON ?= python3
FILE ?= problems
BIN := .venv/bin
# Through the environment, a path may hold spaces and quotes.
export FILE VARIANT
CHOSEN = "$$FILE" $${VARIANT:+--variant "$$VARIANT"}

.PHONY: all keys test lint messages audit benchmark clean

all: .venv/has-product
	@$(BIN)/sopromat build $(CHOSEN) --to pdf,tex --changed

keys: .venv/has-product
	@$(BIN)/sopromat keys $(CHOSEN)

test: .venv/has-test
	$(BIN)/pytest -n auto --dist worksteal

lint: .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

messages: .venv/has-test
	$(BIN)/python tests/catalogue.py

audit: .venv/has-test
	$(BIN)/python -m audit

benchmark: .venv/has-benchmarks
	$(BIN)/python -m benchmarks

clean:
	rm -rf build

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "sopromat needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/has-product: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/has-%: .venv/has-product
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@touch $@
