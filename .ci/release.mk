# The steps of the release workflow, which doc/releasing.md explains.
#
# make fingerprint          prints the fingerprint of the library's source
# make release TARGET=t     builds the library and the command for a Rust target, into target/publish/
# make test-release         installs this machine's library from there, and plays the Neovim cases
# make publish              uploads the libraries; with TAG=v1.2.3 also the commands

CARGO := cargo
GH := gh
OUT := target/publish
TARGETS := $(foreach cpu,x86_64 aarch64,$(addprefix $(cpu)-,unknown-linux-gnu unknown-linux-musl apple-darwin pc-windows-msvc))

# Asked for once, and only by the targets that need it.
FINGERPRINT = $(eval FINGERPRINT := $(or $(shell "$(NVIM)" --clean --headless --cmd 'set rtp^=.' \
	--cmd "lua io.write(require('mtoc.native.installer.fingerprint')('.'))" --cmd quit),$(error no fingerprint)))$(FINGERPRINT)
LIBRARIES = library-$(FINGERPRINT)

target_is = $(findstring $(1),$(or $(TARGET),$(error name a TARGET)))
EXTENSION = $(if $(call target_is,windows),dll,$(if $(call target_is,apple),dylib,so))
LIBRARY = mtoc-$(TARGET)-$(FINGERPRINT).$(EXTENSION)
# Zig links against glibc 2.17, whatever the builder has, and needs no libgcc on musl.
BUILD = $(CARGO) $(if $(or $(ZIG),$(call target_is,linux)),zigbuild,build) --target $(TARGET)$(if $(call target_is,linux-gnu),.2.17) \
	--release --locked --target-dir target
# A user of Windows need not have the Visual C++ runtime, nor one of the command on musl any library.
STATIC := RUSTFLAGS=-Ctarget-feature=+crt-static
checksum = cd $(dir $(1)) && $(if $(shell command -v sha256sum),sha256sum,shasum -a 256) $(notdir $(1)) >$(notdir $(1)).sha256

.PHONY: fingerprint release release-library release-command test-release is-published publish

fingerprint:
	@echo $(FINGERPRINT)

release: release-library release-command

release-library:
	$(if $(call target_is,msvc),$(STATIC)) $(BUILD) --package mtoc-native
	@mkdir -p $(OUT)/$(LIBRARIES)
	cp target/$(TARGET)/release/$(if $(call target_is,windows),,lib)mtoc.$(EXTENSION) $(OUT)/$(LIBRARIES)/$(LIBRARY)
	$(call checksum,$(OUT)/$(LIBRARIES)/$(LIBRARY))

release-command:
	$(if $(call target_is,msvc)$(call target_is,musl),$(STATIC)) $(BUILD) --package mtoc $(if $(call target_is,apple),,--config profile.release.package.mtoc.strip=true)
	@mkdir -p $(OUT)/command
	tar -czf $(OUT)/command/mtoc-$(TARGET).tar.gz LICENSE -C target/$(TARGET)/release mtoc$(if $(call target_is,windows),.exe)
	$(call checksum,$(OUT)/command/mtoc-$(TARGET).tar.gz)

test-release:
	rm -rf $(LIB) target/unpacked && mkdir -p target/unpacked
	"$(NVIM)" --clean --cmd "lua vim.g.mtoc = { library = { download = vim.uri_from_fname(vim.fn.getcwd() .. '/$(OUT)') } }" \
		-l build.lua 2>&1 | tee target/unpacked/log
	grep -q 'mtoc: downloaded' target/unpacked/log
	tar -C target/unpacked -xzf $(OUT)/command/mtoc-$(or $(TARGET),$(error name a TARGET)).tar.gz
	"$(NVIM)" --clean --cmd "let \$$MTOC = getcwd() . '/target/unpacked/mtoc'" -l tests/nvim/run.lua $(CASES)

# Prints true or false. A draft is what an upload that failed has left.
is-published:
	@[ "$$($(GH) release view $(LIBRARIES) --json isDraft --jq .isDraft 2>/dev/null)" = false ] && echo true || echo false

# A user who finds a release must find every file in it, and no file may ever change.
publish:
	@for target in $(TARGETS); do ls $(OUT)/$(LIBRARIES)/mtoc-$$target-*.sha256 $(OUT)/command/mtoc-$$target.tar.gz >/dev/null || exit; done
	cd $(OUT)/$(LIBRARIES) && sha256sum --check --quiet *.sha256
	if [ "$$($(MAKE) -s is-published)" = false ]; then \
		$(GH) release create $(LIBRARIES) $(OUT)/$(LIBRARIES)/* --target "$$(git rev-parse HEAD)" --latest=false \
			--title 'Libraries $(FINGERPRINT)' --notes 'The plugin downloads one of these by itself.'; \
	fi
	$(if $(TAG),$(GH) release create "$(TAG)" $(OUT)/command/* --verify-tag --generate-notes)
