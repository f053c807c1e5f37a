PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
# Each stamp is a copy of the pins that were installed, so only new pins cause a new install.
install = cmp -s $(1) "$(VENV)/$(notdir $(1))" || { \
	test -x "$(BIN)/pip" || $(PYTHON) -m venv "$(VENV)"; \
	"$(BIN)/python" -m pip install --quiet --disable-pip-version-check -r $(1) $(2) \
	&& cp $(1) "$(VENV)/"; }

.PHONY: demo reproduce test quick lint speed environment dev-environment

demo: environment
	"$(BIN)/python" -m snakemake all forensics --cores all --configfile config/demo.yaml

reproduce: environment
	"$(BIN)/python" -m snakemake --cores all

test: dev-environment
	"$(BIN)/python" -m pytest --numprocesses 2 --dist loadgroup --no-loadscope-reorder

quick: dev-environment
	"$(BIN)/python" -m pytest --numprocesses 2 --dist loadgroup -m "not slow"

lint: dev-environment
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .
	"$(BIN)/python" -m mypy
	"$(BIN)/lint-imports" --no-cache
	"$(BIN)/snakefmt" --check Snakefile workflow
	"$(BIN)/python" -m snakemake --lint

speed: dev-environment
	"$(BIN)/python" speed/speed.py

environment:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "ecgsift needs Python 3.11 or newer: set PYTHON")'
	@$(call install,envs/requirements.txt,--editable .)

dev-environment: environment
	@$(call install,envs/requirements-dev.txt,--constraint envs/requirements.txt)
