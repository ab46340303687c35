// Controls whose working part is hidden, and a dialog that does not say that it is one.
import { test } from 'node:test'
import { serve } from '../harness/site.mjs'
import { makeSuite } from '../harness/suite.mjs'
import { verifyScenarios } from '../harness/verdicts.mjs'

const clipped = 'position: absolute; width: 1px; height: 1px; clip-path: inset(50%)'
const pages = {
  '/twin': `<label id=terms><span role=checkbox aria-checked=false aria-labelledby=terms tabindex=0 style="padding: 9px; border: 1px solid"></span><input
    type=checkbox tabindex=-1 aria-hidden=true style="${clipped}" onchange="previousSibling.ariaChecked = checked">Terms</label>`,
  '/thumb': `<div style="height: 8px; background: gray"><div style="position: relative; width: 0; height: 0"><input
    type=range aria-label=Volume aria-valuenow=20 value=20 tabindex=-1 style="position: absolute; width: 100%; height: 100%; margin: 0"></div></div>`,
  '/dimmed': `<button>Delete</button><div style="position: fixed; inset: 0; background: #0006"><div
    style="margin: 200px; background: white"><button onclick="textContent = 'Deleted'">Delete</button></div></div>`,
  '/component': `<stuck-select style="display: block; position: relative; border: 1px solid"><template shadowrootmode=open>Apple<button
    aria-label=Fruit aria-haspopup=dialog aria-expanded=false style="position: absolute; inset: 0; opacity: 0"
    onclick="ariaExpanded = true; window.opened = this; list.hidden = false"></button></template></stuck-select>
    <div id=list role=menu hidden style="position: absolute; background: white" onclick="hidden = true; opened.ariaExpanded = false"><div role=menuitem>Pear</div></div>`,
  '/picker': `<fruit-select style="display: block; position: relative; border: 1px solid"><template shadowrootmode=open><label><div
    class=label>Fruit</div><div>Apple</div><button aria-label="Fruit, Apple" aria-haspopup=dialog aria-expanded=false
    style="position: absolute; inset: 0; opacity: 0" onclick="show(window.arrow = this)"></button></label></template></fruit-select>
    <button onclick="textContent = 'Sent'">Send</button>
    <div id=list hidden style="position: fixed; inset: 0"><div style="position: absolute; margin: 200px; background: white"><p>Pear<p>Plum</div></div>
    <script>
      const show = (open) => ([list.hidden, arrow.ariaExpanded] = [!open, Boolean(open)])
      if (location.hash) list.firstChild.role = 'menu'
      onkeydown = () => show(false)
      list.onclick = ({ target }) => {
        arrow.ariaLabel = 'Fruit, ' + (arrow.previousSibling.textContent = target.textContent)
        if (location.search !== '?fades') return
        list.style.pointerEvents = 'none'
        setTimeout(() => (show(false), (list.style.pointerEvents = '')), 1000)
      }
    </script>`,
  '/keyless': `<div id=track style="position: relative; width: 400px; height: 20px; margin: 40px; background: gray"><div id=knob role=slider
    aria-label=Volume aria-valuenow=20 tabindex=0 style="position: absolute; left: 72px; width: 40px; height: 20px; background: red"></div></div>
    <script>
      knob.onmousedown = () => (onmousemove = ({ x }) => {
        knob.ariaValueNow = Math.min(80, Math.round((x - track.offsetLeft - 20) / 3.6))
        knob.style.left = knob.ariaValueNow * 3.6 + 'px'
      })
      onmouseup = () => (onmousemove = null)
    </script>`,
}

test('each is taken for the one control that a person sees', async (t) => {
  const root = makeSuite({
    'profiles/web.yaml': `platform: web\nbaseUrl: ${await serve(pages)}`,
    'locators/any.yaml': `elements:\n  field: { label: '{label}' }\n  button: { role: button, name: '{name}' }`,
    'features/a.feature': `Feature: Hidden parts
      Scenario: A checkbox with an input beside it for forms
        * I open "/twin"
        * I check "field(Terms)"
      Scenario: A slider whose thumb has no size
        * I open "/thumb"
        * I see "field(Volume)"
      Scenario: A dialog that has only a backdrop
        * I open "/dimmed"
        * I tap "button(Delete)"
        * I see the text "Deleted"
      Scenario: A component that opens by a transparent button, and refuses the choice
        Fails with: did not take the option "Pear"
        * I open "/component"
        * I choose "Pear" from "field(Fruit)"
      Scenario: A component has its option as its value, and its list of no role gets out of the way
        * I open "/picker"
        * "field(Fruit)" has the value "Apple"
        * I choose "Pear" from "field(Fruit)"
        * I tap "button(Send)"
        * I see the text "Sent"
      Scenario: A list that is still closing after one choice is opened again for the next
        * I open "/picker?fades"
        * I choose "Pear" from "field(Fruit)"
        * I choose "Plum" from "field(Fruit)"
        * "field(Fruit)" has the value "Plum"
      Scenario: The same, where the next option is found in the closing list
        * I open "/picker?fades#menu"
        * I choose "Pear" from "field(Fruit)"
        * I choose "Plum" from "field(Fruit)"
      Scenario: A slider that takes no keys is dragged
        * I open "/keyless"
        * I set "field(Volume)" to "63"
        * "field(Volume)" has the value "63"
      Scenario: A dragged slider that stops short
        Fails with: It was to go to 95, and got to 80
        * I open "/keyless"
        * I set "field(Volume)" to "95"`,
  })
  await verifyScenarios(t, root, [])
})
