name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  # The snapshots of compile errors are from this version.
  RUSTUP_TOOLCHAIN: "1.95"

jobs:
  # `.ci/run` has the only list of the checks.
  list:
    runs-on: ubuntu-latest
    timeout-minutes: 5
    outputs:
      checks: ${{ steps.list.outputs.checks }}
    steps:
      - uses: actions/checkout@v4
      - id: list
        shell: bash
        run: |
          checks=$(bash .ci/run --list | jq --raw-input . | jq --slurp --compact-output .)
          echo "checks=$checks" >>"$GITHUB_OUTPUT"

  check:
    name: ${{ matrix.check }}
    needs: list
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        check: ${{ fromJSON(needs.list.outputs.checks) }}
    steps:
      - uses: actions/checkout@v4
        with:
          # `released` takes the tests of each release from the history.
          fetch-depth: 0
      - run: rustup toolchain install ${{ env.RUSTUP_TOOLCHAIN }} --profile minimal --no-self-update
      - run: bash .ci/run ${{ matrix.check }}

  other_systems:
    name: cargo test on ${{ matrix.system }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install ${{ env.RUSTUP_TOOLCHAIN }} --profile minimal --no-self-update
      - run: cargo test --locked
