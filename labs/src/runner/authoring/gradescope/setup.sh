#!/usr/bin/env bash
# Gradescope runs this once, when it builds the image. It compiles all the libraries, which would
# fit neither the time nor the memory of a grading run.
set -euo pipefail
top=${AUTOGRADER:-/autograder}
export RUSTUP_HOME=$top/rust CARGO_HOME=$top/rust PATH=$top/rust/bin:$PATH

export DEBIAN_FRONTEND=noninteractive
apt-get update
apt-get install -y build-essential ca-certificates curl libegl1 libegl-mesa0 libgl1-mesa-dri
# Ubuntu 22.04 has no package of rustup, and its own Rust is too old.
curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path --profile minimal

cd "$top/source"
# A zip keeps local times. A file from the future would make Cargo build again for every submission.
find . -type f -exec touch {} +
# `cargo lab` is short for this command, but that alias is in a hidden folder, which many tools leave
# out of a zip.
lab() { cargo run --quiet --package labs --example lab -- "$@"; }
lab grade --labs 1
# A student's code is compiled by a user with no rights. This fails if that user cannot build a lab.
chmod a+x "$top"
chmod -R a+rX "$top/rust" .
lab grade --labs 1 --from labs/01-lerp --throwaway-container
