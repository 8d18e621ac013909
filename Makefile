PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready

.PHONY: demo test lint test-editor test-install bench tables

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@

demo: $(READY)
	$(BIN)/fsa check examples/has_aa.fsa
	mkdir -p build
	$(BIN)/fsa render examples/has_aa.fsa::HasAA -o build/has_aa.svg
	@echo "The diagram is in build/has_aa.svg"

test: $(READY)
	$(BIN)/pytest -q -n auto -rs

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

test-editor:
	vscode-extension/scripts/test-editor.sh

test-install: $(READY)
	$(BIN)/python tests/install/try_install.py

bench: $(READY)
	$(BIN)/pip install --quiet --requirement benchmarks/requirements.txt
	$(BIN)/python -m benchmarks

# Run this after a change to a grammar.
tables: $(READY)
	$(BIN)/python -m fsaspec.syntax.grammar
