ready: title
open: test://lists
elements:
  title: { id: lists, timeout: 30s }
  chips: { id: chips }
  cards: { id: cards }
  items: { id: items }
  chip: { text: 'Chip {number}', within: chips }
  card: { text: 'Card {number}', within: cards }
  item: { text: 'Item {number}', within: items }
  anywhere: { text: '{text}' }
