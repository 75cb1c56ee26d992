# Each target installs what it needs.
PYTHON ?= python3
RUN := .venv
DEV := .venv-dev
PYTEST := $(DEV)/bin/pytest -n auto --dist worksteal

.PHONY: demo test-quick test test-long lint proofs mutation

demo: $(RUN)/installed
	@PATH="$(CURDIR)/$(RUN)/bin:$$PATH" sh examples/demo.sh

# These start few solvers, and between them they go through every room of the oracle.
QUICK := tests/egz_ref tests/verdicts/test_leftovers.py tests/verdicts/test_samples.py \
	$(addprefix tests/oracle/test_,checkers.py dp.py formats.py rooms.py transcripts.py) \
	tests/ports/test_replay_command.py tests/tasks/test_init.py tests/tasks/test_templates.py tests/contests \
	tests/egz_cli/test_solve_and_check.py tests/egz_cli/test_layouts.py tests/test_stored_formats.py

test-quick: $(DEV)/installed
	$(PYTEST) $(QUICK) -m 'not long'

test: $(DEV)/installed
	$(DEV)/bin/python -m compileall -q egz_* fuzz oracle # the tests start egz hundreds of times
	$(DEV)/bin/python -c 'import egz_fast' # compiles once, before the test workers all try to
	$(PYTEST) tests/egz_ref -m 'not long' --cov=egz_ref --cov-fail-under=100
	$(PYTEST) --ignore tests/egz_ref -m 'not long' # measuring coverage would double their time

test-long: $(DEV)/installed
	$(PYTEST) -m long -n $$(($$(nproc) + 1)) # many of them wait for a clock or a limit

lint: $(DEV)/installed
	$(DEV)/bin/ruff check .
	$(DEV)/bin/ruff format --check .
	$(DEV)/bin/mypy --strict
	$(DEV)/bin/mypy --strict --platform win32 --cache-dir .mypy_windows_cache \
		--exclude system/posix/ --follow-imports silent egz_*/ oracle
	$(DEV)/bin/lint-imports

proofs:
	@proofs/install-coq
	@$(MAKE) --no-print-directory --jobs 2 -C proofs PYTHON=$(PYTHON)

mutation: $(DEV)/installed
	$(DEV)/bin/python evidence/mutation.py

$(RUN)/installed: pyproject.toml
	$(PYTHON) -m venv $(RUN)
	$(RUN)/bin/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(DEV)/installed: pyproject.toml
	$(PYTHON) -m venv $(DEV)
	$(DEV)/bin/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@
