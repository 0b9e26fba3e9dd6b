name: binaries

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y dc tmux zsh fish 9base python3-mpmath
      - if: runner.os == 'macOS'
        run: brew install tmux gmp
      - run: deno task check
      - run: deno task compile
      - name: Command-line and terminal tests against the binary
        run: deno task test:command
        env:
          DC_TEST_BINARY: ${{ github.workspace }}/dist/dc

  build:
    strategy:
      matrix:
        include:
          - { os: ubuntu-latest, target: x86_64-unknown-linux-gnu, runs: true }
          - { os: ubuntu-latest, target: aarch64-unknown-linux-gnu }
          - { os: macos-latest, target: aarch64-apple-darwin, runs: true }
          - { os: macos-latest, target: x86_64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc, runs: true }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno task compile --target ${{ matrix.target }} --output dist/dc-${{ matrix.target }}
      - if: matrix.runs
        run: test "$(echo '2 64^p' | dist/dc-${{ matrix.target }})" = 18446744073709551616
      - uses: actions/upload-artifact@v7
        with:
          name: dc-${{ matrix.target }}
          path: dist/dc-*

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [test, build]
    runs-on: ubuntu-latest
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
