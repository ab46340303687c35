// The steps that can be carried out, or recorded, on the selected node.
import type { NodeView } from '../../inspecting/protocol'
import type { NodeVerb } from '../../recording/protocol'
import { useAtom } from '../kit/atom'
import { screen } from '../screen/live'
import { act, mode, openEntry } from './acting'

export function StepButtons({ node }: { node: NodeView }) {
  const current = useAtom(mode)
  if (current === 'inspect') return null
  const chip = (label: string, onClick: () => unknown) => (
    <button class="chip" onClick={onClick}>
      {label}
    </button>
  )
  const step = (label: string, verb: NodeVerb) => chip(label, () => act({ verb, node: node.at }))
  const { control, visible, password } = node
  const holdsValue = control !== undefined && control !== 'toggle'
  return (
    <div class="step-buttons">
      <h3 class="heading">Do</h3>
      <div class="chips" role="group" aria-label="Actions">
        {visible &&
          holdsValue &&
          chip(node.options ? 'Choose…' : control === 'slider' ? 'Set…' : 'Fill…', () => openEntry(node))}
        {visible && step('Tap', 'tap')}
        {visible && step('Double tap', 'double tap')}
        {visible && screen.value?.platform === 'web' && step('Right click', 'right click')}
        {visible && (screen.value?.platform === 'web' ? step('Hover', 'hover') : step('Long press', 'long press'))}
        {step('Scroll to', 'scroll to')}
      </div>
      {current === 'record' && visible && (
        <>
          <h3 class="heading">Check</h3>
          <div class="chips" role="group" aria-label="Checks">
            {step('Visible', 'see')}
            {control !== 'field' && step('Text', 'has text')}
            {holdsValue && !password && step('Value', 'has value')}
            {control === 'toggle' && step('On or off', 'is checked')}
            {node.clickable && step('Enabled or not', 'is enabled')}
          </div>
        </>
      )}
    </div>
  )
}
