name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
        with:
          # The whole history, since CI compiles each release against today's crates.
          fetch-depth: 0
      # A fixed version, since each new clippy brings new warnings.
      - run: |
          rustup toolchain install 1.95.0 --profile minimal --component clippy,rustfmt
          rustup default 1.95.0
      - uses: actions/cache@v6
        with:
          path: |
            ~/.cargo/registry
            target
          key: cargo-1.95.0-${{ hashFiles('Cargo.lock') }}
          restore-keys: cargo-1.95.0-
      - uses: actions/cache@v6
        with:
          path: ~/.cache/experiments/corpora
          key: originals-${{ hashFiles('corpora/src/manifest.rs') }}
      # This downloads only the originals that the cache lacks, and checks their hashes.
      - run: cargo run --locked -p experiments -- corpora fetch
      # Ubuntu 24.04 forbids the user namespaces that Chromium's sandbox needs.
      - run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: bash .ci/run

  # The README's two commands. The tests that need the originals or a Unix tool run in the job above.
  other-systems:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - run: |
          rustup toolchain install 1.95.0 --profile minimal
          rustup default 1.95.0
      - uses: actions/cache@v6
        with:
          path: |
            ~/.cargo/registry
            target
          key: cargo-${{ matrix.os }}-1.95.0-${{ hashFiles('Cargo.lock') }}
          restore-keys: cargo-${{ matrix.os }}-1.95.0-
      - run: cargo run --locked --release -p experiments -- sweep --quick
      # This holds the sizes to those recorded on Linux.
      - run: cargo run --locked --release -p experiments -- check
      - run: cargo test --locked --workspace --no-fail-fast
