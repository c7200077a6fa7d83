# The first of these that fits is used. To name another: make PYTHON=/path/to/python
PYTHON ?= python3 python3.13 python3.12 python3.11
BIN = .venv/bin
PYTEST = OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto --dist loadgroup

.PHONY: art test slow lint format docs bench

art: .venv/ready
	$(BIN)/vpype fit route write output/fit.svg preview output/fit.png

test: .venv/dev-ready
	$(PYTEST)

slow: .venv/dev-ready
	$(PYTEST) -m slow

lint: .venv/dev-ready node_modules/ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npm run --silent lint

format: .venv/dev-ready
	$(BIN)/ruff format .
	$(BIN)/ruff check --fix .

docs: .venv/dev-ready
	$(BIN)/python -m docs.build

bench: .venv/dev-ready
	$(BIN)/python -m pip install -q -r benchmarks/requirements.txt
	$(BIN)/python -m benchmarks $(ONLY)

.venv/ready: pyproject.toml $(BIN)/python
	$(call install,studio)
	touch $@

.venv/dev-ready: pyproject.toml $(BIN)/python
	$(call install,dev)
	touch .venv/ready $@

node_modules/ready: package.json
	npm install --silent
	touch $@

# This is a link. If the Python that it leads to has gone, all is installed again.
$(BIN)/python: ;

# The versions are those of requires-python, in pyproject.toml. Numba has no 32-bit wheels.
FITS = import sys; sys.exit(not ((3, 11) <= sys.version_info < (3, 14) and sys.maxsize > 2**32))
# The first of the Pythons $(1) that fits, and has the module $(2).
first_fitting = $(shell for python in $(1); do \
	"$$python" -c 'import $(2); $(FITS)' > /dev/null 2>&1 && echo "$$python" && break; done)
FITTING = $(call first_fitting,$(PYTHON),ensurepip)
# venv writes `activate` last, so without that it was cut short.
VENV_FITS = $(and $(wildcard $(BIN)/activate),$(call first_fitting,$(BIN)/python,sys))

NEEDED = $(if $(call first_fitting,$(PYTHON),sys),$(NEEDS_VENV),$(NEEDS_PYTHON))
NEEDS_PYTHON = plotart needs a 64-bit Python 3.11, 3.12 or 3.13, and found none (tried $(PYTHON)). \
	Install one, or name it: make PYTHON=/path/to/python
NEEDS_VENV = Python lacks its venv module. On Debian, Ubuntu or a Pi: sudo apt install python3-venv

# pip would compile on one core, and the libraries' own tests too.
define install
$(if $(VENV_FITS),,"$(or $(FITTING),$(error $(NEEDED)))" -m venv --clear .venv)
@$(BIN)/python -c 'import pip' 2> /dev/null || $(BIN)/python -m ensurepip > /dev/null
$(BIN)/python -m pip install -q --no-compile -e ".[$(1)]"
-$(BIN)/python -m compileall -qq -j0 -x /tests/ .venv/lib plotart
endef
