PYTHON ?= python3
BIN := .venv/bin
# The processes already fill the cores, and spare threads of the linear algebra would only spin.
export OPENBLAS_NUM_THREADS = 1

.PHONY: run test test-outside lint docs

run: .venv/installed
	$(BIN)/carena run examples/manaus-brief.yaml --out out

test: .venv/installed
	$(BIN)/python -m compileall -q shared services gateway
	$(BIN)/carena compile
	$(BIN)/pytest -n 3 --dist loadfile --no-loadscope-reorder --ignore tests/outside --ignore tests/release/test_promises.py

test-outside: .venv/installed .outside/installed
	$(BIN)/pytest -n 2 --dist loadfile tests/outside tests/release/test_promises.py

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

# Tryton is under the GPL, so it never shares Carena's environment. 4f78ad5 is release 0.1.
.outside/installed: .venv/installed tests/outside/requirements.txt
	rm -rf .outside
	$(PYTHON) -m venv .outside/tools
	.outside/tools/bin/pip install --quiet --requirement tests/outside/requirements.txt
	if git cat-file -e 4f78ad5; then \
		mkdir .outside/source && git archive 4f78ad5 | tar -x -C .outside/source && \
		$(BIN)/pip install --quiet --no-deps --target .outside/release-0.1 .outside/source; \
	fi
	touch $@
