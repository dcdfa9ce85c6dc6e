name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      matrix:
        include:
          - { os: ubuntu-24.04, target: x86_64-unknown-linux-gnu, binary: spdx }
          - { os: macos-latest, target: aarch64-apple-darwin, binary: spdx }
          - { os: windows-latest, target: x86_64-pc-windows-msvc, binary: spdx.exe }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - run: rustup update stable && rustup target add ${{ matrix.target }}
      - run: cargo build --release --locked --package spdx-cli --target ${{ matrix.target }}
      - name: Pack
        run: |
          name="spdx-$GITHUB_REF_NAME-${{ matrix.target }}"
          cargo xtask man "$name/man"
          cp "target/${{ matrix.target }}/release/${{ matrix.binary }}" README.md LICENSE-* "$name"
          tar czf "$name.tar.gz" "$name"
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.target }}
          path: "*.tar.gz"

  wheels:
    strategy:
      matrix:
        include:
          - { os: ubuntu-latest, target: x86_64 }
          - { os: ubuntu-24.04-arm, target: aarch64 }
          - { os: macos-latest, target: universal2-apple-darwin }
          - { os: windows-latest, target: x64 }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.10"
      - uses: PyO3/maturin-action@v1
        with:
          working-directory: python
          target: ${{ matrix.target }}
          manylinux: "2_28"
          args: --release --out dist
      - run: pip install python/dist/*.whl && spdx validate testdata/example.spdx
      - uses: actions/upload-artifact@v6
        with:
          name: wheel-${{ matrix.target }}
          path: python/dist/*.whl

  page:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - run: rustup update stable && rustup target add wasm32-unknown-unknown
      - run: cargo xtask web -o spdx.html
      - uses: actions/upload-artifact@v6
        with:
          name: page
          path: spdx.html

  publish:
    needs: [build, wheels, page]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" ./*.tar.gz ./*.whl spdx.html --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
