# Tests every push and pull request, and publishes the page once main has passed.
# In the repository's settings, set Pages > Source to "GitHub Actions".
name: Test and publish

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

# Runs of one branch take turns, so an older commit is never published over a newer one.
concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.ref != 'refs/heads/main' }}

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      # It also builds dist/, so the files that are published are those that were tested.
      - run: .ci/run
      # The site serves it too, under Explore > Setup.
      - uses: actions/upload-artifact@v7
        with:
          name: amoebot.html
          path: dist/amoebot.html
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  publish:
    needs: test
    if: github.ref == 'refs/heads/main' && github.event_name != 'pull_request'
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
