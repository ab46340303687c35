// Copies the example suite: whatever the package's template.json lists.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { manifestIn, ownFolder } from './manifests'
import type { Project } from './project'
import type { WorkflowPlan } from './workflow'

/** What a new suite needs beside its files. */
export interface Needs {
  readonly packages: readonly string[]
  /** More lines for .gitignore. */
  readonly ignore: readonly string[]
  /** The flags for a run that needs none of `packages`, if there is such a run. */
  readonly withoutPackages?: string
}

export function copyExample(project: Project): Needs {
  const template = readTemplate()
  const leftOut = new RegExp(template.leaveOut.join('|'))
  const isModule = manifestIn(project.root)?.type === 'module'
  for (const file of template.copy.flatMap(filesAt).filter((each) => !leftOut.test(each))) {
    // The example is CommonJS. Its folders say so in a package.json of their own, which its top level cannot.
    project.copy(isModule ? file.replace(/^([^/]+)\.js$/, '$1.cjs') : file, join(ownFolder, file))
  }
  return template
}

export function readTemplate(): Template {
  return JSON.parse(readFileSync(join(ownFolder, 'template.json'), 'utf8')) as Template
}

interface Template extends Needs {
  /** The workflow's jobs for a suite that has the files in `needs`, and the further packages that they take. */
  readonly ci: {
    readonly needs: readonly string[]
    readonly jobs: WorkflowPlan['jobs']
    readonly packages: readonly string[]
  }
  /** Files and whole folders, from the top of the package. */
  readonly copy: readonly string[]
  /** Regular expressions for paths. */
  readonly leaveOut: readonly string[]
}

function filesAt(path: string): string[] {
  const source = join(ownFolder, path)
  if (!existsSync(source)) return []
  return statSync(source).isDirectory() ? readdirSync(source).flatMap((name) => filesAt(`${path}/${name}`)) : [path]
}
