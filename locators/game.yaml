# The word game is drawn on a canvas, so its parts are found by how they look, the same way on every platform.
ready: board
open: { web: /game, mobile: 'lingua://game' }
elements:
  board: { id: board }
  redApple: { image: pictures/red-apple.png, within: board }
  word: { ocr: '{word}', within: board }
  praise: { ocr: Well done, within: board }
