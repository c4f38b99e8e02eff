# make               installs the library, so that this folder works on the runtimepath
# make demo          opens a sample in Neovim
# make test          runs every test; RELEASES="0.10 0.11 0.12" fetches and uses those Neovims
# make test-windows  cross-builds, and plays the Neovim cases and the command's tests under Wine
# make test-folding  plays the cases about files on a file system that ignores case
# make lint          runs the formatters' checks, the linters and the type checker
# make bench         times the plugin; DOC=file, PEERS=folder and REPOS=folder are optional
# make fuzz          runs libFuzzer on TARGET, a check of tests/properties, for SECONDS
# make dist          makes an archive to unpack into pack/*/start
#
# .ci/release.mk has the targets that publish.

PROFILE := release
BUILT := $(if $(filter Darwin,$(shell uname)),libmtoc.dylib,libmtoc.so)
LIB := lua/mtoc/lib
PLUGIN := .cargo Cargo.toml Cargo.lock LICENSE Makefile README.md build.lua doc lua native plugin src
NVIM = $$(tests/tools/find-nvim)
FUZZ := --manifest-path tests/fuzz/Cargo.toml
COVERAGE := -Cpasses=sancov-module $(addprefix -Cllvm-args=-sanitizer-coverage-,level=4 inline-8bit-counters pc-table trace-compares)
LUA := build.lua lua plugin tests
WINDOWS := x86_64-pc-windows-gnu
WINDOWS_BUILT := $(CURDIR)/target/windows/$(WINDOWS)/quick

.PHONY: plugin library demo test test-rust test-nvim test-windows test-folding lint bench fuzz dist clean

plugin:
	@if nvim --clean --headless -c 'execute has("nvim-0.10") ? "quit" : "cquit"' 2>/dev/null; \
	then nvim --clean -l build.lua; else $(MAKE) library PROFILE=quick; fi

# Compiles below target/, and installs by rename and under a new name, as the installer does.
library:
	cargo build --profile $(PROFILE) --locked --package mtoc-native --target-dir target
	@mkdir -p $(LIB)
	@cp target/$(PROFILE)/$(BUILT) $(LIB)/incoming
	@name=mtoc-$$(date +%s).so && mv $(LIB)/incoming $(LIB)/$$name && find $(LIB) -type f ! -name $$name -delete

demo: plugin
	@mkdir -p target && cp tests/demo/sample.md target/sample.md
	@"$(NVIM)" --clean -n $$([ -t 0 ] && [ -t 1 ] || echo --headless) --cmd 'set rtp^=.' target/sample.md -S tests/demo/start.lua

test: test-rust test-nvim

test-rust:
	cargo test --locked --package mtoc --target-dir target

# The command is built as for its own tests, which saves compiling it again.
test-nvim:
	$(MAKE) dist PROFILE=quick
	cargo test --locked --package mtoc --target-dir target --test cli --no-run
	@set -e; for release in $(or $(RELEASES),any); do \
		"$$(tests/tools/find-nvim $$release)" --clean -l tests/nvim/run.lua $(CASES); \
	done

test-folding:
	tests/tools/folding-fs "$(NVIM)" --clean -l tests/nvim/run.lua \
		$(or $(CASES),$(patsubst %,tests/nvim/cases/%.lua,identity follow mending workspace))

# The two are built in turn, since on Windows their files of symbols have one name.
test-windows:
	for package in mtoc-native mtoc; do \
		tests/tools/cross-cargo build --target $(WINDOWS) --profile quick --locked --package $$package --target-dir target/windows || exit; \
	done
	x86_64-w64-mingw32-objdump -p $(WINDOWS_BUILT)/mtoc.dll >target/windows/imports
	grep -q 'DLL Name: lua51' target/windows/imports && ! grep 'DLL Name: nvim' target/windows/imports
	@rm -rf target/windows/plugin && mkdir -p target/windows/plugin && cp -R $(PLUGIN) tests target/windows/plugin
	@cd target/windows/plugin && rm -rf $(LIB) && mkdir $(LIB) && cp $(WINDOWS_BUILT)/mtoc.dll $(LIB)
	MTOC=Z:$(WINDOWS_BUILT)/mtoc.exe tests/tools/wine nvim --clean -l target/windows/plugin/tests/nvim/run.lua \
		$(addprefix target/windows/plugin/,$(CASES)) </dev/null
	MTOC_UNDER_WINE=$(WINDOWS_BUILT)/mtoc.exe cargo test --locked --package mtoc --target-dir target --test cli -- --skip on_unix

lint:
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	cargo check --locked --package mtoc --no-default-features
	cargo fmt --check $(FUZZ)
	cargo clippy --locked $(FUZZ) --target-dir target --no-default-features --all-targets -- -D warnings
	stylua --check $(LUA)
	luacheck --quiet $(LUA)
	actionlint
	VIMRUNTIME=$$("$$(tests/tools/find-nvim 0.12)" --clean --headless --cmd 'lua io.write(vim.env.VIMRUNTIME)' --cmd quit) \
		emmylua_check --warnings-as-errors .

bench: library
	cargo build --release --locked --package mtoc --target-dir target/cli
	@DOC="$(DOC)" PEERS="$(PEERS)" REPOS="$(REPOS)" "$(NVIM)" --clean -l tests/bench/run.lua

fuzz:
	@mkdir -p target/fuzz/$(or $(TARGET),$(error name a TARGET))
	RUSTFLAGS="$(COVERAGE)" cargo run --release --locked $(FUZZ) --target-dir target/fuzz --target $$(rustc --print host-tuple) \
		--example fuzz -- target/fuzz/$(TARGET) \
		-max_total_time=$(or $(SECONDS),600) -max_len=400 -timeout=5 -artifact_prefix=target/fuzz/$(TARGET)-

dist: library
	@rm -rf target/dist && mkdir -p target/dist/mtoc
	@cp -R $(PLUGIN) target/dist/mtoc
	@"$(NVIM)" --clean --headless --cmd 'helptags target/dist/mtoc/doc' --cmd quit
	tar -C target/dist -czf target/dist/mtoc.tar.gz mtoc

clean:
	rm -rf target $(LIB)

-include .ci/release.mk
