name: test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable && rustup default stable && rustup component add clippy
        shell: bash
      - if: runner.os == 'Linux'
        run: scripts/test
      # These machines may have no OpenGL 3.3. Tests that need it then say that they are skipped.
      - if: runner.os != 'Linux'
        shell: bash
        run: |
          cargo test --locked --workspace
          cargo lab verify 01
          cargo lab verify 13
