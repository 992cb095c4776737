name: Desktop

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    env:
      HSI_RESERVE_CHROMIUM: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: bash .ci/run

  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, chrome: 'C:\Program Files\Google\Chrome\Application\chrome.exe' }
          - { os: macos-latest, chrome: /Applications/Google Chrome.app/Contents/MacOS/Google Chrome }
          - { os: ubuntu-latest, chrome: /usr/bin/google-chrome }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      # For the tests of the browser host itself.
      HSI_RESERVE_CHROMIUM: ${{ matrix.chrome }}
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - run: npm ci
      # With the runtime present, the end-to-end tests drive Electron in place of Chromium.
      - run: npx --no install-electron
      - name: Test in Electron
        if: runner.os != 'Linux'
        run: npm test -- test/e2e
      - name: Test in Electron, on a virtual display
        if: runner.os == 'Linux'
        run: |
          sudo chown root node_modules/electron/dist/chrome-sandbox
          sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
          xvfb-run --auto-servernum --server-args='-screen 0 1920x1080x24' npm test -- test/e2e
      - run: npm run package
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          path: release/hsi-reserve-*
          if-no-files-found: error
