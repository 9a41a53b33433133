name: Archives

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    name: ${{ matrix.platform }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          # Ubuntu 22.04 has glibc 2.35, the oldest that FFmpeg's libraries run on.
          - { platform: linux-x86_64, runner: ubuntu-22.04, command: undula }
          - { platform: linux-arm64, runner: ubuntu-22.04-arm, command: undula }
          - { platform: macosx-x86_64, runner: macos-15-intel, command: undula }
          - { platform: macosx-arm64, runner: macos-15, command: undula }
          - { platform: windows-x86_64, runner: windows-2022, command: undula.exe }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Install what OpenCV and the plots need
        if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y libgtk2.0-0 fontconfig fonts-dejavu-core
      - name: Build and test
        run: mvn -B --no-transfer-progress verify
      - name: Hold the accuracy on the generated scenes
        run: .ci/slow-tests -Dit.test=ScenesIT
      - name: Use the archive as a new user would
        env:
          COMMAND: ${{ matrix.command }}
        run: |
          mkdir "$RUNNER_TEMP/my programs"
          cd "$RUNNER_TEMP/my programs"
          if [ "$RUNNER_OS" = Windows ]; then
            unzip -q "$GITHUB_WORKSPACE"/target/undula-*-windows-x86_64.zip
          else
            tar xf "$GITHUB_WORKSPACE"/target/undula-*.tar.gz
          fi
          cd undula-*/
          "bin/$COMMAND" analyse test-audio/largo-with-piano.flac
          "bin/$COMMAND" install
          "bin/$COMMAND" doctor
          "bin/$COMMAND" uninstall
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: target/undula-*-${{ matrix.platform }}.*
          if-no-files-found: error

  attach:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - name: Attach the archives to a draft of the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          gh release view "$GITHUB_REF_NAME" >/dev/null 2>&1 ||
            gh release create "$GITHUB_REF_NAME" --draft --verify-tag --title "Undula ${GITHUB_REF_NAME#v}" --notes ""
          gh release upload "$GITHUB_REF_NAME" --clobber undula-*
