ready: title
open: { web: /pictures.html, mobile: 'test://pictures' }
elements:
  title: { id: pictures, timeout: 30s }
  hits: { id: hits }
  echo: { id: echo }
  board: { id: '{name}' }
  orangeStar: { image: pictures/orange-star.png }
  greenStar: { image: pictures/green-star.png }
  house: { image: pictures/house.png }
  secondHouse: { image: pictures/house.png, index: 1 }
  houseIn: { image: pictures/house.png, within: 'board({name})' }
  phrase: { ocr: '{words}' }
  gateIn: { ocr: Open the gate, within: 'board({name})' }
  nickname: { ocr: Your nickname }
  dragonAbove: { ocr: Feed the dragon, within: board(upper) }
