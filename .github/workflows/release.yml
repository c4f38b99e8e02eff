# doc/releasing.md explains this. Its logic is in .ci/release.mk.
name: Release

on:
  push:
    branches: [main]
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  plan:
    runs-on: ubuntu-latest
    outputs:
      is_published: ${{ steps.ask.outputs.is_published }}
    steps:
      - uses: actions/checkout@v5
      - uses: rhysd/action-setup-vim@v1
        with:
          neovim: true
      - id: ask
        run: echo "is_published=$(make -s is-published)" >>"$GITHUB_OUTPUT"
        env:
          GH_TOKEN: ${{ github.token }}

  build:
    needs: plan
    if: needs.plan.outputs.is_published != 'true' || github.ref_type == 'tag'
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: x86_64-unknown-linux-gnu, runner: ubuntu-24.04 }
          - { target: aarch64-unknown-linux-gnu, runner: ubuntu-24.04-arm }
          - { target: x86_64-unknown-linux-musl, runner: ubuntu-24.04 }
          - { target: aarch64-unknown-linux-musl, runner: ubuntu-24.04-arm }
          - { target: x86_64-apple-darwin, runner: macos-15-intel }
          - { target: aarch64-apple-darwin, runner: macos-15 }
          - { target: x86_64-pc-windows-msvc, runner: windows-2025 }
          - { target: aarch64-pc-windows-msvc, runner: windows-11-arm }
    runs-on: ${{ matrix.runner }}
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - uses: rhysd/action-setup-vim@v1
        with:
          neovim: true
      - uses: dtolnay/rust-toolchain@stable
        with:
          targets: ${{ matrix.target }}
      - if: runner.os == 'Linux'
        run: pip install --break-system-packages cargo-zigbuild==0.24.1 ziglang==0.17.1
      - if: runner.os == 'Windows'
        run: choco install make --no-progress
      - run: make release
      - run: make test-rust
      - if: ${{ !endsWith(matrix.target, 'musl') }}
        run: make test-release
      - if: endsWith(matrix.target, 'musl')
        run: >
          docker run --rm --env TARGET --volume "$PWD:/mtoc" --workdir /mtoc alpine
          sh -c 'apk add bash build-base coreutils curl git neovim && make test-release'
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.target }}
          path: target/publish

  publish:
    needs: build
    if: github.ref == 'refs/heads/main' || github.ref_type == 'tag'
    runs-on: ubuntu-latest
    concurrency: publish
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: rhysd/action-setup-vim@v1
        with:
          neovim: true
      - uses: actions/download-artifact@v7
        with:
          path: target/publish
          merge-multiple: true
      - run: make publish
        env:
          GH_TOKEN: ${{ github.token }}
          TAG: ${{ github.ref_type == 'tag' && github.ref_name || '' }}
