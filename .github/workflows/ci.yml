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

  all-checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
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
      # JSR goes first, since it refuses the changed manifests that the last step leaves.
      - run: deno publish
      # With a package at the root, `deno publish` publishes that one alone.
      - run: deno publish
        working-directory: lint
      - run: node scripts/publish_npm.mjs --provenance
        env:
          # npm can trust a workflow only for a package that exists. This secret
          # is set for the first release alone.
          NODE_AUTH_TOKEN: ${{ secrets.NPM_FIRST_RELEASE_TOKEN }}
