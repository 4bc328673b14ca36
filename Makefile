# Shortcuts over the CMake presets. Plain CMake works without them.
VENV := build/venv

.PHONY: all demo test lint sanitize bench clean configure test-tools

all: configure
	cmake --build --preset release --target dagboot

demo: all
	build/bin/dagboot run examples/clinic-simulated.csv --out build/demo --overwrite

test: test-tools
	cmake --preset release -DDAGBOOT_BUILD_TESTS=ON
	cmake --build --preset release
	ctest --preset release --parallel $$(nproc)
	$(VENV)/bin/pytest

lint: test-tools
	cmake --preset release -DDAGBOOT_BUILD_TESTS=ON
	scripts/lint

sanitize: test-tools
	cmake --preset sanitize
	cmake --build --preset sanitize
	ctest --preset sanitize --parallel $$(nproc)

bench: test-tools
	@scripts/install-packages scripts/bench-packages.txt
	cmake --preset release -DDAGBOOT_BUILD_TESTS=ON
	cmake --build --preset release --target dagboot row_by_row
	$(VENV)/bin/pip install --quiet --requirement apps/speed/requirements.txt
	$(VENV)/bin/python apps/speed/speed.py $(TABLES)

clean:
	rm -rf build dist

configure:
	@scripts/install-packages scripts/packages.txt
	cmake --preset release

test-tools:
	@scripts/install-packages scripts/packages.txt scripts/test-packages.txt
	@test -d $(VENV) || /usr/bin/python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --requirement requirements-dev.txt
