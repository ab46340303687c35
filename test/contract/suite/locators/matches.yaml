ready: title
open: { web: /matches.html, mobile: 'test://matches' }
elements:
  title: { id: matches, timeout: 30s }
  chosen: { id: chosen }
  twin: { id: twin }
  ghost: { id: ghost }
  remove: { id: remove }
  second: { id: remove, index: 1 }
  third: { id: remove, index: 2 }
  section: { id: '{name}' }
  removeIn: { text: Remove, within: 'section({name})' }
  card: { id: card, within: 'section({name})' }
  removeInCard: { text: Remove, within: 'card({name})' }
  secondCard: { id: card, index: 1 }
  removeInSecondCard: { text: Remove, within: secondCard }
  shareInWork: { text: Share, within: section(work) }
  byTestId: { testId: share }
  byLabel: { accessibility: Close it }
  byPart: { contains: har }
  byRole: { role: button, name: '{name}' }
