PYTHON ?= python3
BIN = .venv/bin
PYTEST = OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto --dist loadgroup

.PHONY: art test slow lint format docs bench

art: .venv/ready
	$(BIN)/vpype fit route write output/fit.svg preview output/fit.png

test: .venv/dev-ready
	$(PYTEST)

slow: .venv/dev-ready
	$(PYTEST) -m slow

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
	$(call install,studio)
	touch $@

.venv/dev-ready: pyproject.toml
	$(call install,dev)
	touch .venv/ready $@

# pip would compile on one core, and the libraries' own tests too.
define install
test -x $(BIN)/pip || $(PYTHON) -m venv .venv
$(BIN)/python -m pip install -q --no-compile -e ".[$(1)]"
-$(BIN)/python -m compileall -qq -j0 -x /tests/ .venv/lib plotart
endef
