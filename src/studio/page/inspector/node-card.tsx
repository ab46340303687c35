// The selected node: what the suite calls it, and its verified locators, each one click from being saved.
import { useEffect, useState } from 'preact/hooks'
import type { Locators, NodeView, OfferView, ScreenView } from '../../inspecting/protocol'
import { server } from '../connection'
import { useAtom } from '../kit/atom'
import { IconButton } from '../kit/controls'
import { Icon } from '../kit/icon'
import { complain, toast } from '../kit/toasts'
import { StepButtons } from '../recorder/step-buttons'
import { saveAs } from './picking'
import { pageName, presence, saveLocator } from './presence'

export function NodeCard({ view, node }: { view: ScreenView; node: NodeView }) {
  const [page, known] = [useAtom(pageName), useAtom(presence)]
  const [answer, setAnswer] = useState<Locators | Error>()
  const [typed, setTyped] = useState<string>()
  // Not for each new picture: on a page that keeps moving, the list would never stand still.
  useEffect(() => {
    setTyped(undefined)
    setAnswer(undefined)
  }, [node.at, node.noun, node.id, node.label])
  useEffect(() => {
    let isWanted = true
    // Not for each node that the arrow keys pass in the tree.
    const timer = setTimeout(async () => {
      const next = await server.inspecting
        .locators({ screen: view.id, node: node.at }, page)
        .catch((error: Error) => error)
      if (isWanted) setAnswer(next)
    }, 80)
    return () => {
      isWanted = false
      clearTimeout(timer)
    }
  }, [view.id, node.at, page])

  const locators = answer instanceof Error ? undefined : answer
  const name = (typed ?? locators?.name ?? '').trim()
  const element = known?.elements.find((each) => each.name === name)
  const replaces = element !== undefined && element.state !== 'lacking'
  return (
    <div class="node-card">
      <h2>
        <span class="noun">{node.noun}</span> {node.label ?? node.id}
      </h2>
      <div class="chips">
        {known?.names[node.at]?.map((each) => (
          <span class="badge passed" key={each}>
            {each}
          </span>
        ))}
        {!node.visible && <span class="badge warning">not visible now</span>}
      </div>
      {node.unread && <p class="warning">The page in this web view cannot be inspected. {node.unread}</p>}
      <StepButtons node={node} />
      {answer === undefined ? (
        <p class="dim verifying">
          <Icon name="spinner" /> Trying its locators on the device
        </p>
      ) : !locators?.offers.length ? (
        <p class="failed">
          {answer instanceof Error ? answer.message : 'No locator finds this node alone. The screen may have changed.'}
        </p>
      ) : (
        <>
          <label class="element-name">
            <span class="heading">Save as</span>
            <input
              class="grow"
              list="inspector-elements"
              autocomplete="off"
              spellcheck={false}
              value={typed ?? name}
              onInput={(event) => setTyped(event.currentTarget.value)}
              onKeyDown={({ key, isComposing }) => key === 'Enter' && !isComposing && name && saveAs(node, name)}
            />
            <datalist id="inspector-elements">
              {known?.elements.map((each) => (
                <option key={each.name} value={each.name} />
              ))}
            </datalist>
          </label>
          <ol class="locators" aria-label="Locators, best first">
            {locators.offers.map((offer, rank) => (
              <Offer
                key={offer.yaml}
                offer={offer}
                isBest={rank === 0}
                action={element?.remark === offer.yaml ? undefined : replaces ? 'Replace' : 'Save'}
                save={name ? () => saveLocator(node, name, offer.yaml) : undefined}
              />
            ))}
          </ol>
        </>
      )}
    </div>
  )
}

/** With no `action`, it is the element's locator already. */
function Offer({
  offer,
  isBest,
  action,
  save,
}: {
  offer: OfferView
  isBest: boolean
  action?: string
  save?(): unknown
}) {
  const copy = () => navigator.clipboard.writeText(offer.yaml).then(() => toast('Copied'), complain)
  return (
    <li>
      <code>{offer.yaml}</code>
      <small class={offer.caveat ? 'grow warning' : 'grow dim'}>
        <Icon name={offer.caveat ? 'warning' : 'check'} class={offer.caveat ? undefined : 'passed'} />
        {offer.caveat ?? 'Finds only this'}
      </small>
      <IconButton icon="copy" label="Copy" onClick={copy} />
      {action ? (
        <button
          class={isBest && action === 'Save' ? 'button primary' : 'button'}
          disabled={!save}
          aria-label={`${action} ${offer.yaml}`}
          onClick={save}
        >
          {action}
        </button>
      ) : (
        <span class="badge passed">in use</span>
      )}
    </li>
  )
}
