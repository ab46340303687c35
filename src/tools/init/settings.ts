// Adds the `bdd` script, the ignore rules and the editor's settings to a project.
import { relative, sep } from 'node:path'
import { editorSettings, suiteTsconfig } from '../editor/settings'
import { type JsonObject, withAdditions } from './json-edits'
import { installedFolder, manifestIn, ownName } from './manifests'
import type { Project } from './project'

export function addSettings(project: Project, ignore: readonly string[]): void {
  const isNew = !project.has('package.json')
  addJson(project, 'package.json', { ...(isNew && { private: true }), scripts: { bdd: 'trellis run' } })
  addIgnoreRules(project, ['node_modules/', '/reports/', '.trellis/', '.env', ...ignore])
  const trellis = installedFolder(ownName, project.root)
  addJson(
    project,
    '.vscode/settings.json',
    editorSettings(trellis && relative(project.root, trellis).replaceAll(sep, '/')),
  )
  addTsconfig(project)
  if (project.has('.pnp.cjs')) addNodeLinker(project)
}

/** Under Yarn's Plug'n'Play, Node cannot `require` an ES module. A project that has other packages must choose for itself. */
function addNodeLinker(project: Project): void {
  const { dependencies, devDependencies, workspaces } = manifestIn(project.root) ?? {}
  const isShared = workspaces || Object.keys({ ...dependencies, ...devDependencies }).some((name) => name !== ownName)
  const [text, line] = [project.read('.yarnrc.yml') ?? '', 'nodeLinker: node-modules']
  if (isShared || /^nodeLinker:/m.test(text))
    project.advice.push(`Trellis needs a node_modules folder. Put "${line}" in .yarnrc.yml, and run "yarn install".`)
  else project.extend('.yarnrc.yml', `${text.replace(/[^\n]$/, '$&\n')}${line}\n`)
}

function addJson(project: Project, file: string, additions: JsonObject): void {
  const result = withAdditions(project.read(file) ?? '', additions)
  if (result) project.extend(file, result.text)
  if (result?.clashes.length === 0) return
  const state = result ? `keeps its own ${result.clashes.join(' and ')}` : 'is not valid JSON, and was left alone'
  project.advice.push(`${file} ${state}. Trellis would set:\n${JSON.stringify(additions, null, 2)}`)
}

function addIgnoreRules(project: Project, rules: readonly string[]): void {
  const text = project.read('.gitignore') ?? ''
  const bare = (rule: string): string => rule.trim().replace(/^\/|\/$/g, '')
  const present = new Set(text.split('\n').map(bare))
  const eol = text.includes('\r\n') ? '\r\n' : '\n'
  const added = rules.filter((rule) => !present.has(bare(rule))).map((rule) => rule + eol)
  if (added.length > 0) project.extend('.gitignore', text + (/(^|\n)$/.test(text) ? '' : eol) + added.join(''))
}

function addTsconfig(project: Project): void {
  const { dependencies = {} } = manifestIn(project.root) ?? {}
  // Build tools take a new tsconfig.json to mean that the app in this folder is now written in TypeScript.
  const holdsApp = project.has('jsconfig.json') || Object.keys(dependencies).some((name) => name !== ownName)
  const present = project.read('tsconfig.json')
  if (present === undefined && !holdsApp)
    project.create('tsconfig.json', `${JSON.stringify(suiteTsconfig(), null, 2)}\n`)
  else if (!present?.includes('.trellis/')) {
    const include = JSON.stringify(suiteTsconfig().include).replaceAll(',', ', ')
    project.advice.push(`For completion in steps and page classes, let a tsconfig.json include ${include}.`)
  }
}
