name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v5
        with: {fetch-depth: 0} # The release gate needs the released commit.
      - uses: actions/setup-go@v6
        with: {go-version: "1.26"}
      # A source that is out of reach must not hold up a change. The tests that need its files are then skipped.
      - run: make test-data
        continue-on-error: true
      # The other real files cannot be downloaded, so the tests that need them are skipped here.
      - run: sudo env "PATH=$PATH" .ci/run --without-real-data

  release:
    if: github.ref_type == 'tag'
    needs: check
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with: {go-version: "1.26"}
      - run: make release "VERSION=${GITHUB_REF_NAME#v}"
      - uses: actions/upload-artifact@v4
        with: {name: dist, path: dist}
