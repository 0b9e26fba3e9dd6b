name: setup
description: Installs Deno, and the peers that the tests compare dc with.

runs:
  using: composite
  steps:
    - uses: denoland/setup-deno@v2
      with:
        deno-version: 2.9.6
    - if: runner.os == 'Linux'
      shell: bash
      run: |
        sudo apt-get update
        sudo apt-get install -y dc bc 9base tmux zsh fish groff-base python3-mpmath
    - if: runner.os == 'macOS'
      shell: bash
      run: brew install tmux gmp
