# Runs the suite for each pull request, each push to main and each night, with one report and one alarm a run.
name: Trellis

on:
  pull_request:
  push:
    branches: [main]
  schedule:
    - cron: '17 2 * * *' # UTC
  workflow_dispatch:
    inputs:
      tier:
        description: A profile of cucumber.js
        default: nightly

permissions:
  contents: read

concurrency:
  group: trellis-${{ github.event_name }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

env:
  TIER: ${{ inputs.tier || github.event_name == 'schedule' && 'nightly' || github.event_name == 'push' && 'staging' || 'pull-request' }}
  # One undefined step must not cost a night's results.
  NIGHTLY: ${{ github.event_name == 'schedule' && '--keep-going --trace failures' || '' }}

jobs:
  test:
    name: ${{ matrix.name }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        include:
          - name: emulator
            os: ubuntu-latest
            arguments: examples/real-devices/features/api-demos.feature --on emulator
          - name: simulator
            os: macos-15
            arguments: examples/real-devices/features/ios-settings.feature --on simulator
          - name: browser
            os: ubuntu-latest
            arguments: --on web
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: npm ci
      # Build or download the app here.
      - name: Let the emulator use KVM
        if: matrix.name == 'emulator'
        run: sudo chmod a+rw /dev/kvm
      - name: Run on the emulator
        if: matrix.name == 'emulator'
        uses: reactivecircus/android-emulator-runner@v2
        with:
          api-level: 34
          arch: x86_64
          script: npx trellis run ${{ matrix.arguments }} --profile "$TIER" --no-alarms ${{ env.NIGHTLY }}
      - name: Run
        if: matrix.name != 'emulator'
        run: npx trellis run ${{ matrix.arguments }} --profile "$TIER" --no-alarms ${{ env.NIGHTLY }}
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: results-${{ matrix.name }}
          path: reports
          overwrite: true
          retention-days: 7

  report:
    needs: test
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 20
    env:
      # One for each job above. If one has left no result, the summary and the alarm say so.
      PARTS: parts/emulator parts/simulator parts/browser
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: npm ci
      - uses: actions/download-artifact@v8
        continue-on-error: true
        with:
          name: results-emulator
          path: parts/emulator
      - uses: actions/download-artifact@v8
        continue-on-error: true
        with:
          name: results-simulator
          path: parts/simulator
      - uses: actions/download-artifact@v8
        continue-on-error: true
        with:
          name: results-browser
          path: parts/browser
      - name: Restore the history
        uses: actions/cache/restore@v5
        with:
          path: |
            .trellis-history
            .trellis/alarms
          key: trellis-${{ env.TIER }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: trellis-${{ env.TIER }}-
      - name: Merge the results
        run: npx trellis report parts/* --single-file
      - name: Write the job summary
        if: ${{ !cancelled() }}
        run: npx trellis alarm ${{ env.PARTS }} --profile "$TIER" --markdown >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: report
          path: reports/allure-report.html
          overwrite: true
      - name: Send the alarms
        if: ${{ !cancelled() && github.event_name != 'pull_request' }}
        continue-on-error: true # A lost alarm is shown as a warning, and does not change the verdict.
        env:
          SLACK_WEBHOOK: ${{ secrets.SLACK_WEBHOOK }}
          SMTP_URL: ${{ secrets.SMTP_URL }}
        run: npx trellis alarm ${{ env.PARTS }} --profile "$TIER"
      - name: Save the history
        if: ${{ !cancelled() }}
        uses: actions/cache/save@v5
        with:
          path: |
            .trellis-history
            .trellis/alarms
          key: trellis-${{ env.TIER }}-${{ github.run_id }}-${{ github.run_attempt }}
