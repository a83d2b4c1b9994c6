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
    steps:
      - uses: actions/checkout@v7
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.x
      - run: deno task test

  all-checks:
    runs-on: ubuntu-latest
    # Debian, for the browser packages that `.ci/run` installs.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v7
        with:
          # The release check reads old commits, and the package check clones.
          fetch-depth: 0
      - run: git config --global --add safe.directory "*"
      - run: bash .ci/run

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [real-std, all-checks]
    runs-on: ubuntu-latest
    permissions:
      contents: read
      # JSR trusts this job's OIDC token, so no secret is stored.
      id-token: write
    steps:
      - uses: actions/checkout@v7
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.x
      - name: Check that the tag names the version
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version deno.json)"
      - run: deno publish
      # With a package at the root, `deno publish` publishes that one alone.
      - run: npm ci && deno publish
        working-directory: lint
