// The files that a scenario rests on: its pages' locators and classes, its pictures and its steps' code.
import { posix } from 'node:path'
import { argumentOf } from '../steps/resolving'
import { classFiles, type ClassFolder } from '../suite/locators/class-files'
import type { MethodDefinition, PageDefinition, Profile } from '../suite/model'
import { fillHoles, type Target, withRelatives } from '../suite/locators/references'
import { type Code, readCode } from './code'
import { codeFollower } from './code-uses'
import { Findings } from './findings'
import type { ScenarioRun, Subject } from './subject'
import { Walk } from './walk'

export interface Reach {
  /** From the suite's folder. What these import is not among them. */
  readonly files: ReadonlySet<string>
  /** As `page.element`. */
  readonly elements: ReadonlySet<string>
  /** It runs code of the suite's, which may compute the name of a page or an element. */
  readonly runsCode: boolean
}

/** The suite's hooks count for every scenario, as do the pages that can interrupt one. */
export function reachFinder(subject: Subject): (run: ScenarioRun) => Reach {
  const code = readCode(subject.root, subject.codeFiles)
  const listed = new Map<ClassFolder, ReadonlyMap<string, string>>()
  const classOf = (folder: ClassFolder, page: string): string | undefined =>
    (listed.get(folder) ?? listed.set(folder, classFiles(subject.root, folder)).get(folder))?.get(page)
  const interruptions = [...subject.pages.values()].filter(({ dismiss }) => Object.keys(dismiss).length > 0)

  return ({ pickle, profile, steps, guests = [] }) => {
    const { platform } = profile
    const reached: Reached = { pages: new Set(), elements: new Set(), files: new Set(), runsCode: false }
    const { dataFiles } = subject
    dataFiles.read.clear()
    const { walk, follow } = tracer(subject, code, profile, reached)
    for (const [index, at] of steps.entries())
      walk.step({ value: pickle.steps[index]?.text ?? '', at }, argumentOf(pickle.steps[index]?.argument))
    for (const hook of subject.hooks) follow(hook, walk)
    for (const { name, dismiss } of interruptions) {
      if (dismiss[platform]) reached.pages.add(name)
      walk.pageSteps(name, dismiss[platform] ?? [])
    }
    for (const file of dataFiles.read) reached.files.add(file)
    const platforms = [platform, ...guests.map((guest) => guest.platform)]
    for (const page of reached.pages) {
      const classes = platforms.map((each) => classOf(each, page) ?? classOf('shared', page))
      for (const file of [subject.pages.get(page)?.at.file, ...classes]) if (file) reached.files.add(file)
    }
    return reached
  }
}

interface Reached {
  readonly pages: Set<string>
  readonly elements: Set<string>
  readonly files: Set<string>
  runsCode: boolean
}

type Context = ConstructorParameters<typeof Walk>[0]

function tracer(
  subject: Subject,
  code: Code,
  profile: Profile,
  reached: Reached,
): { walk: Walk; follow: Context['followCode'] } {
  const findings = new Findings()
  const followUses = codeFollower(subject, code, findings)
  const follow: Context['followCode'] = (definition, walk) => {
    reached.runsCode = true
    reached.files.add(definition.uri.replaceAll('\\', '/'))
    for (const { page } of code.usedBy(definition, walk.profile.platform)) reached.pages.add(page)
    followUses(definition, walk)
  }
  return { walk: new TracedWalk({ subject, findings, used: new Set(), followCode: follow }, profile, reached), follow }
}

class TracedWalk extends Walk {
  constructor(
    context: Context,
    profile: Profile,
    private readonly reached: Reached,
  ) {
    super(context, profile)
  }

  override element(target: Target): void {
    this.note(target)
    super.element(target)
  }

  override confirm(page: PageDefinition): void {
    this.reached.pages.add(page.name)
    super.confirm(page)
  }

  override open(page: PageDefinition): void {
    this.reached.pages.add(page.name)
    super.open(page)
  }

  override method(method: MethodDefinition, given: readonly string[]): void {
    this.reached.pages.add(method.page)
    super.method(method, given)
  }

  private note(target: Target): void {
    for (const { definition, strategy, value, values } of withRelatives(target)) {
      if (definition) this.reached.pages.add(definition.page)
      if (definition) this.reached.elements.add(`${definition.page}.${definition.name}`)
      if (strategy === 'image') this.reached.files.add(posix.normalize(fillHoles(value, values).replaceAll('\\', '/')))
    }
  }
}
