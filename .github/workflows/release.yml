# Attaches the packages to a draft release, for each tag such as v0.2.0. No program is attached that
# has not run a check. A linter checks this file, but it has never been run on GitHub.
name: release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  macos:
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/setup-python@v5
        with:
          python-version: '3.13'
      - run: brew install cli11 cmake fmt nlohmann-json pkgconf && python3 -m pip install wheel
      - run: ./dev test --for macos-arm64
      - uses: actions/upload-artifact@v4
        with:
          name: macos
          path: build/packages

  # With the Mac's archive beside the others, the npm package gets all four programs.
  linux:
    needs: macos
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - uses: actions/download-artifact@v4
        with:
          name: macos
          path: build/packages
      - run: ./dev package --for linux-x64
      - name: Check that the tag is the program's version
        run: test "$(build/timsort --version)" = "timsort ${GITHUB_REF_NAME#v}"
      - run: ./dev package --for linux-arm64
      - run: ./dev package --for windows-x64
      - run: ./dev test --for linux-x64
      - run: ./dev test --for linux-arm64
      - run: ./dev test --for windows-x64
      - name: Check that the npm package has the Mac's program
        run: tar -tzf build/packages/timsort-check-*.tgz package/programs/macos-arm64/timsort
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: build/packages

  windows:
    needs: linux
    runs-on: windows-latest
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: packages
      - run: Expand-Archive timsort-*-windows-x64.zip unpacked
      - run: '& (Resolve-Path unpacked/*/bin/timsort.exe) check --python builtin'
      - run: '& (Resolve-Path unpacked/*/bin/timsort.exe) check --node builtin'

  release:
    needs: windows
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: packages
      - run: |
          sha256sum timsort* >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag timsort* SHA256SUMS
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
