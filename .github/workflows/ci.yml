name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  real-std:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.x
      - run: deno task test

  systems:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.x
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      # One command to a step, since PowerShell goes on after one that has failed.
      - run: deno task start
      - run: deno task test
      - run: npm ci
      - run: npm start
      - run: npm test
      - run: npm ci --prefix lint
      - run: npm run test:platform

  checks:
    strategy:
      fail-fast: false
      matrix:
        stage:
          - lint-packed
          - runtimes
          - releases
          - lint
          - libraries
          - jsr
          - deno
          - hosts
          - package
          - static
    runs-on: ubuntu-latest
    timeout-minutes: 30
    # Debian, for the browser packages that `.ci/run` installs.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v7
        with:
          # The release check reads old commits, and the package check clones.
          fetch-depth: 0
      - run: git config --global --add safe.directory "*"
      - run: bash .ci/run ${{ matrix.stage }}

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [real-std, systems, checks]
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: read
      # JSR and npm trust this job's OIDC token, and sign its provenance with it.
      id-token: write
    steps:
      - uses: actions/checkout@v7
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.x
      - uses: actions/setup-node@v6
        with:
          # Publishing through OIDC needs npm 11.5.1 or later.
          node-version: 24
          registry-url: https://registry.npmjs.org
      - run: node scripts/check_release.mjs "$GITHUB_REF_NAME"
      - run: npm ci && npm ci --prefix lint
      # With a package at the root, `deno publish` takes that one alone.
      - run: deno publish --dry-run && cd lint && deno publish --dry-run
      # npm goes first, since it has more reasons to refuse that no dry run shows.
      - run: node scripts/publish_npm.mjs --provenance
      - run: deno publish && cd lint && deno publish
