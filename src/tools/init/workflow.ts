// The text of the GitHub Actions workflow.

export interface WorkflowPlan {
  /** For each kind of machine, the arguments of `trellis run`. `android` and `ios` are phones elsewhere. */
  readonly jobs: Readonly<Partial<Record<'emulator' | 'simulator' | 'browser' | 'android' | 'ios', string>>>
  readonly tiers: Readonly<Record<'pullRequest' | 'staging' | 'nightly', string>>
  /** The suite's folder from the top of the repository, or empty. */
  readonly folder: string
  /** The command that installs the packages. */
  readonly install: string
  /** The command that starts Trellis. */
  readonly trellis: string
  /** The variables to take from the repository's secrets. */
  readonly secrets: Readonly<Record<'run' | 'alarms', readonly string[]>>
}

export function workflowText({ jobs, tiers, folder, install, trellis, secrets }: WorkflowPlan): string {
  const names = Object.keys(jobs)
  const path = (name: string): string => scalar(folder ? `${folder}/${name}` : name)
  const history = (action: string): string => `uses: actions/cache/${action}@v5
        with:
          path: |
            ${['.trellis-history', '.trellis/alarms'].map((name) => (folder ? `${folder}/${name}` : name)).join('\n            ')}
          key: trellis-\${{ env.TIER }}-\${{ github.run_id }}-\${{ github.run_attempt }}`
  const setUp = `- uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: ${install}`
  const run = `${trellis} run \${{ matrix.arguments }} --profile "$TIER" --no-alarms \${{ env.NIGHTLY }}`
  const matrix = Object.entries(jobs).map(
    ([name, words]) => `
          - name: ${name}
            os: ${name === 'simulator' ? 'macos-15' : 'ubuntu-latest'}
            arguments: ${scalar(words)}`,
  )
  const emulator = `
      - name: Let the emulator use KVM
        if: matrix.name == 'emulator'
        run: sudo chmod a+rw /dev/kvm
      - name: Run on the emulator
        if: matrix.name == 'emulator'
        uses: reactivecircus/android-emulator-runner@v2
        with:
          api-level: 34
          arch: x86_64${folder && `\n          working-directory: ${scalar(folder)}`}
          script: ${run}`
  // By name, since a pattern that finds one artifact alone unpacks it one folder higher.
  const downloads = names.map(
    (name) => `
      - uses: actions/download-artifact@v8
        continue-on-error: true
        with:
          name: results-${name}
          path: ${path(`parts/${name}`)}`,
  )
  const parts = names.map((name) => `parts/${name}`).join(' ')
  return `# Runs the suite for each pull request, each push to main and each night, with one report and one alarm a run.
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
        default: ${tiers.nightly}

permissions:
  contents: read

concurrency:
  group: trellis-\${{ github.event_name }}-\${{ github.ref }}
  cancel-in-progress: \${{ github.event_name == 'pull_request' }}

env:
  TIER: \${{ inputs.tier || github.event_name == 'schedule' && '${tiers.nightly}' || github.event_name == 'push' && '${tiers.staging}' || '${tiers.pullRequest}' }}
  # One undefined step must not cost a night's results.
  NIGHTLY: \${{ github.event_name == 'schedule' && '--keep-going --trace failures' || '' }}
${folder && `\ndefaults:\n  run:\n    working-directory: ${scalar(folder)}\n`}
jobs:
  test:
    name: \${{ matrix.name }}
    runs-on: \${{ matrix.os }}
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        include:${matrix.join('')}${envOf(secrets.run, '    ')}
    steps:
      ${setUp}
      # Build or download the app here.${jobs.emulator ? emulator : ''}
      - name: Run
        if: matrix.name != 'emulator'
        run: ${run}
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: results-\${{ matrix.name }}
          path: ${path('reports')}
          overwrite: true
          retention-days: 7

  report:
    needs: test
    if: \${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 20
    env:
      # One for each job above. If one has left no result, the summary and the alarm say so.
      PARTS: ${parts}
    steps:
      ${setUp}${downloads.join('')}
      - name: Restore the history
        ${history('restore')}
          restore-keys: trellis-\${{ env.TIER }}-
      - name: Merge the results
        run: ${trellis} report parts/* --single-file
      - name: Write the job summary
        if: \${{ !cancelled() }}
        run: ${trellis} alarm \${{ env.PARTS }} --profile "$TIER" --markdown >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        if: \${{ !cancelled() }}
        with:
          name: report
          path: ${path('reports/allure-report.html')}
          overwrite: true
      - name: Send the alarms
        if: \${{ !cancelled() && github.event_name != 'pull_request' }}
        continue-on-error: true # A lost alarm is shown as a warning, and does not change the verdict.${envOf(secrets.alarms, '        ')}
        run: ${trellis} alarm \${{ env.PARTS }} --profile "$TIER"
      - name: Save the history
        if: \${{ !cancelled() }}
        ${history('save')}
`
}

function envOf(names: readonly string[], indent: string): string {
  const lines = names.map((name) => `\n${indent}  ${name}: \${{ secrets.${name} }}`)
  return lines.length > 0 ? `\n${indent}env:${lines.join('')}` : ''
}

function scalar(text: string): string {
  return /^(?:--|[a-z.])[\w./ -]*\w$/i.test(text) ? text : JSON.stringify(text)
}
