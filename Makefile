# make        builds the plugin, so that this folder works on the runtimepath
# make demo   opens a sample in Neovim
# make test   runs every test; RELEASES="0.10 0.11 0.12" fetches and uses those Neovims
# make lint   runs the formatters' checks, the linters and the type checker
# make bench  times the plugin; DOC=file and PEERS=folder are optional
# make fuzz   runs libFuzzer on TARGET, a check of tests/properties, for SECONDS
# make dist   makes an archive to unpack into pack/*/start

BUILT := target/release/libmtoc.$(if $(filter Darwin,$(shell uname)),dylib,so)
LIB := lua/mtoc/lib
NVIM = $$(tests/tools/find-nvim)
FUZZ := --manifest-path tests/fuzz/Cargo.toml
COVERAGE := -Cpasses=sancov-module $(addprefix -Cllvm-args=-sanitizer-coverage-,level=4 inline-8bit-counters pc-table trace-compares)
LUA := build.lua lua plugin tests

.PHONY: plugin demo test test-rust test-nvim lint bench fuzz dist clean

# Installs by rename and under a new name, as lua/mtoc/native/build.lua does.
plugin:
	cargo build --release --locked --lib --no-default-features --features nvim --target-dir target
	@mkdir -p $(LIB)
	@cp $(BUILT) $(LIB)/incoming
	@name=mtoc-$$(date +%s).so && mv $(LIB)/incoming $(LIB)/$$name && find $(LIB) -type f ! -name $$name -delete

demo: plugin
	@cp tests/demo/sample.md target/sample.md
	@"$(NVIM)" --clean -n $$([ -t 0 ] && [ -t 1 ] || echo --headless) --cmd 'set rtp^=.' target/sample.md -S tests/demo/start.lua

test: test-rust test-nvim

test-rust:
	cargo test --locked --no-default-features --features cli

test-nvim: dist
	cargo build --locked --target-dir target
	@set -e; for release in $(or $(RELEASES),any); do \
		"$$(tests/tools/find-nvim $$release)" --clean -l tests/nvim/run.lua $(CASES); \
	done

lint:
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings
	cargo check --locked --no-default-features
	cargo fmt --check $(FUZZ)
	cargo clippy --locked $(FUZZ) --target-dir target --no-default-features --all-targets -- -D warnings
	stylua --check $(LUA)
	luacheck --quiet $(LUA)
	VIMRUNTIME=$$("$$(tests/tools/find-nvim 0.12)" --clean --headless --cmd 'lua io.write(vim.env.VIMRUNTIME)' --cmd quit) \
		emmylua_check --warnings-as-errors .

bench: plugin
	cargo build --release --locked --no-default-features --features cli --target-dir target/cli
	@DOC="$(DOC)" PEERS="$(PEERS)" "$(NVIM)" --clean -l tests/bench/run.lua

fuzz:
	@mkdir -p target/fuzz/$(or $(TARGET),$(error name a TARGET))
	RUSTFLAGS="$(COVERAGE)" cargo run --release --locked $(FUZZ) --target-dir target/fuzz --target $$(rustc --print host-tuple) \
		--example fuzz -- target/fuzz/$(TARGET) \
		-max_total_time=$(or $(SECONDS),600) -max_len=400 -timeout=5 -artifact_prefix=target/fuzz/$(TARGET)-

dist: plugin
	@rm -rf target/dist && mkdir -p target/dist/mtoc
	@cp -R .cargo Cargo.toml Cargo.lock LICENSE Makefile README.md build.lua build.rs doc lua plugin src target/dist/mtoc
	@"$(NVIM)" --clean --headless --cmd 'helptags target/dist/mtoc/doc' --cmd quit
	tar -C target/dist -czf target/dist/mtoc.tar.gz mtoc

clean:
	rm -rf target $(LIB)
