name: CI

on:
  push:
    branches: [main]
  pull_request:

jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian, because .ci/run installs Debian's packages, Chromium among them.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      # The container's user does not own the checkout, and the package check clones it.
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run
