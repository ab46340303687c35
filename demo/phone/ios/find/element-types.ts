/** Turns a class name in a query into a test of an element's type. */
import type { Snapshot } from '../snapshot'

const prefix = 'XCUIElementType'

const known = new Set(
  `ActivityIndicator Alert Any Application Browser Button Cell CheckBox CollectionView ColorWell ComboBox DatePicker
  DecrementArrow Dialog DisclosureTriangle DockItem Drawer Grid Group Handle HelpTag Icon Image IncrementArrow Key
  Keyboard LayoutArea LayoutItem LevelIndicator Link Map Matte Menu MenuBar MenuBarItem MenuButton MenuItem
  NavigationBar Other Outline OutlineRow PageIndicator Picker PickerWheel PopUpButton Popover ProgressIndicator
  RadioButton RadioGroup RatingIndicator RelevanceIndicator Ruler RulerMarker ScrollBar ScrollView SearchField
  SecureTextField SegmentedControl Sheet Slider SplitGroup Splitter StaticText StatusBar StatusItem Stepper Switch
  Tab TabBar TabGroup Table TableColumn TableRow TextField TextView Timeline Toggle Toolbar ToolbarButton TouchBar
  ValueIndicator WebView Window`.split(/\s+/),
)

/** Undefined for a name without the prefix. An unknown name that has it is taken for a new type, and means Other. */
export function typeTest(className: string): ((element: Snapshot) => boolean) | undefined {
  if (!className.startsWith(prefix) || className === prefix) return undefined
  const name = className.slice(prefix.length)
  const type = prefix + (known.has(name) ? name : 'Other')
  return (element) => name === 'Any' || element.type === type
}
