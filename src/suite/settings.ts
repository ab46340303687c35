// Reads trellis.yaml, which a suite need not have.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { settingKeys } from './keys'
import type { Mistake } from './mistake'
import { inOrder } from './source'
import { readYaml } from './yaml'
import { Values } from './yaml-values'

export function checkSettings(root: string): Mistake[] {
  if (!existsSync(join(root, file))) return []
  const values = new Values([])
  const top = readYaml(root, file, values.mistakes)
  if (top.kind !== 'empty') values.fields(top, settingKeys, file, true)
  return inOrder(values.mistakes)
}

const file = 'trellis.yaml'
