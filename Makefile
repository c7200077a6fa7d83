PYTHON ?= python3
BIN = .venv/bin

.PHONY: art test slow lint format docs bench

art: .venv/ready
	$(BIN)/vpype fit route write output/fit.svg preview output/fit.png

test: .venv/dev-ready
	$(BIN)/python -m compileall -q plotart  # the tests start many processes that import it
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto --dist loadgroup

slow: .venv/dev-ready
	$(BIN)/pytest -q -n auto -m slow

lint: .venv/dev-ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

format: .venv/dev-ready
	$(BIN)/ruff format .
	$(BIN)/ruff check --fix .

docs: .venv/dev-ready
	$(BIN)/python -m docs.build

bench: .venv/dev-ready
	$(BIN)/python -m pip install -q -r benchmarks/requirements.txt
	$(BIN)/python -m benchmarks $(ONLY)

.venv/ready: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q -e ".[studio]"
	touch $@

.venv/dev-ready: .venv/ready
	$(BIN)/python -m pip install -q -e ".[dev]"
	touch $@
