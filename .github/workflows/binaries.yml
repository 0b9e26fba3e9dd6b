name: binaries

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

# The images are pinned: a test that compares dc with a peer needs a known version,
# such as readline 8.2, and fails on Linux if that is missing.
jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-26]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      - uses: ./.github/actions/setup
      - run: deno task check

  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, target: x86_64-unknown-linux-gnu }
          - { os: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu }
          - { os: macos-26, target: aarch64-apple-darwin }
          - { os: macos-26-intel, target: x86_64-apple-darwin }
          - { os: windows-2025, target: x86_64-pc-windows-msvc, suffix: .exe }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - uses: ./.github/actions/setup
      - run: deno task compile --target ${{ matrix.target }}
      - run: test "$(echo '2 64^p' | dist/dc)" = 18446744073709551616
      # These tests need tmux and POSIX signals.
      - if: runner.os != 'Windows'
        run: deno task test:command
        env:
          DC_TEST_BINARY: ${{ github.workspace }}/dist/dc
      - run: mv dist/dc${{ matrix.suffix }} dist/dc-${{ matrix.target }}${{ matrix.suffix }}
      - uses: actions/upload-artifact@v7
        with:
          name: dc-${{ matrix.target }}
          path: dist/dc-*

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [test, build]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
          path: dist
      - run: scripts/release.sh "$GITHUB_REF_NAME" dist
        env:
          GH_TOKEN: ${{ github.token }}
