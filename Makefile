# The front door. docs/code.md lists the targets.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DESTDIR ?=
CARGO ?= cargo
PYTHON ?= python3
CFLAGS ?= -O2

FILE = bindings/c/example/tokaido.tsv
K = 5
H = 1
SECTIONS =
FUZZ_SECONDS = 1200

LIBRARY = build/lib/liblrdisp.a
TOOLS = .tools/installed
WITH_TOOLS = PATH="$(CURDIR)/.tools/bin:$$PATH"
MAPS = $(if $(LRDISP_MAPS),,shapeit4-example)
PYTEST = $(WITH_TOOLS) python -m pytest
C_SOURCES = $(shell find benches bindings -name '*.[ch]' -o -name '*.[ch]pp')

.PHONY: all example install uninstall test test-system lint bench pictures compare fuzz clean
.DELETE_ON_ERROR:

all: $(LIBRARY)

$(LIBRARY): $(shell find src -name '*.rs') Cargo.toml Cargo.lock build.rs packaging/build.sh
	CARGO="$(CARGO)" sh packaging/build.sh build

$(TOOLS): scripts/requirements.txt
	$(PYTHON) -m venv .tools
	.tools/bin/python -m pip install --quiet --disable-pip-version-check -r $<
	touch $@

build/pick: $(addprefix bindings/c/example/,pick.c table.c table.h) $(LIBRARY)
	$(CC) -std=c99 $(CFLAGS) -Iinclude $(filter %.c,$^) -o $@ \
	  -Lbuild/lib -llrdisp -Wl,-rpath,"$(CURDIR)/build/lib"

# Through the environment, any file name arrives whole.
example: export LRDISP_FILE = $(value FILE)
example: build/pick
	@case $$LRDISP_FILE in "~/"*) LRDISP_FILE=$$HOME$${LRDISP_FILE#?} ;; esac; \
	  build/pick "$$LRDISP_FILE" "$(K)" "$(H)"

install: $(LIBRARY)
install uninstall:
	PREFIX="$(patsubst ~/%,$(HOME)/%,$(PREFIX))" LIBDIR="$(patsubst ~/%,$(HOME)/%,$(LIBDIR))" \
	  INCLUDEDIR="$(patsubst ~/%,$(HOME)/%,$(INCLUDEDIR))" DESTDIR="$(DESTDIR)" sh packaging/install.sh $@

test: build/pick $(TOOLS)
	$(CARGO) test --locked --features c-tests
	$(PYTEST) -m "not system"

# Needs valgrind, clang and shapeit4-example.
test-system: build/pick $(TOOLS)
	$(PYTEST) -m system

lint: $(TOOLS)
	$(CARGO) fmt --check
	rustfmt --check --edition 2024 fuzz/abi.rs
	$(CARGO) clippy --locked --all-targets --features c-tests -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --locked --no-deps
	$(WITH_TOOLS) clang-format --dry-run --Werror $(C_SOURCES)
	$(CC) -std=c11 -Wall -Wextra -pedantic -Werror -fsyntax-only -Iinclude -Ibindings/c \
	  $(filter %.c,$(C_SOURCES))
	$(CXX) -std=c++20 -Wall -Wextra -pedantic -Werror -fsyntax-only -Iinclude -Ibindings/cpp \
	  $(filter %.cpp,$(C_SOURCES))
	unformatted=$$("$$($(WITH_TOOLS) go env GOROOT)/bin/gofmt" -d bindings/go) && \
	  printf %s "$$unformatted" && test -z "$$unformatted"
	$(MAKE) install PREFIX="$(CURDIR)/build/stage" DESTDIR=
	cd bindings/go && PKG_CONFIG_PATH="$(CURDIR)/build/stage/lib/pkgconfig" $(WITH_TOOLS) go vet ./...
	$(WITH_TOOLS) ruff format --check
	$(WITH_TOOLS) ruff check
	$(WITH_TOOLS) mypy

build/peers.so: benches/peers.c
	mkdir -p build
	$(CC) -O3 -march=native -shared -fPIC $< -o $@

# The benchmark measures weights against the first release.
build/1.0/build/lib/liblrdisp.a:
	mkdir -p build/1.0
	git archive 0783c0f | tar -x -C build/1.0
	printf '[workspace]\n' >>build/1.0/Cargo.toml
	$(MAKE) -C build/1.0

bench: build/peers.so build/1.0/build/lib/liblrdisp.a $(TOOLS)
	sh scripts/need.sh $(MAPS)
	$(WITH_TOOLS) PYTHON=python bash -o pipefail -c \
	  '$(CARGO) bench --locked --bench speed -- $(SECTIONS) | tee build/bench.tsv'

# Redraws the pictures from the library and from the last benchmark.
pictures: build/pick
	$(PYTHON) scripts/pictures.py

compare:
	sh scripts/need.sh plink1.9 bcftools r-cran-qtl $(MAPS)
	$(PYTHON) -m venv .tools/compare
	.tools/compare/bin/python -m pip install --quiet --disable-pip-version-check spopt ./bindings/python
	.tools/compare/bin/python scripts/compare.py

fuzz:
	$(WITH_TOOLS) sh -c 'command -v cargo-fuzz' || $(CARGO) install --locked --root .tools cargo-fuzz
	$(WITH_TOOLS) $(CARGO) fuzz run --sanitizer none abi -- \
	  -max_total_time=$(FUZZ_SECONDS) -timeout=10 -max_len=2048 -len_control=0

clean:
	rm -rf build target fuzz/target
