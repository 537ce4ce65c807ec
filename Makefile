PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint docs

run: .venv/installed
	$(BIN)/carena run examples/manaus-brief.yaml --out out

test: .venv/installed
	$(BIN)/carena compile
	$(BIN)/pytest -n 2 --dist loadfile

lint: .venv/installed node_modules/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npx biome ci --error-on-warnings .
	npx tsc

docs: .venv/installed
	$(BIN)/python -m tools.reference
	$(BIN)/python -m validation

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable ".[cad,dev,otel]"
	touch $@

node_modules/installed: package.json
	npm install --silent --no-audit --no-fund
	touch $@
