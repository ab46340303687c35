// The script that runs inside the page. The build bundles it; Node calls these by name.
export { arrival, beforeGesture, destination, isBlank } from './document'
export { dragCameOff, expectDragAt } from './dragging'
export { takeFocused } from './field'
export { receipt, receiptAfter } from './guard'
export { elementPutBy, focusHeld, optionOfHeld, optionTook, pickerOfHeld, sliderOfHeld, untilHeldOpens } from './held'
export { look, passThrough } from './look'
export { outline } from './outline'
export { reveal, scrollOn } from './scrolling'
export { leaveTable, readTable, readTableOn } from './table/scan'
export {
  beginChoice,
  choiceTook,
  isListOpen,
  keepsText,
  readyFilter,
  readyOption,
  seekOption,
} from './controls/choosing'
