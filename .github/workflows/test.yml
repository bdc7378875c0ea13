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
      - uses: actions/checkout@v6
      - run: rustup update stable && rustup default stable && rustup component add clippy
        shell: bash
      # Ubuntu forbids the user namespaces that the sandbox for grading needs.
      - if: runner.os == 'Linux'
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0 && scripts/test
      # These machines may have no OpenGL 3.3. Tests that need it then say that they are skipped.
      - if: runner.os != 'Linux'
        shell: bash
        run: |
          cargo test --locked --workspace
          cargo lab verify 01
          cargo lab verify 13
