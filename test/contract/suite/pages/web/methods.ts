// The one platform that has a class of its own.
import Methods from '../shared/methods'

export default class WebMethods extends Methods {
  override readonly family = 'web'
}
