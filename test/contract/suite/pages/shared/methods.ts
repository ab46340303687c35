// A page class on top of a page's YAML methods.
import { Page } from 'trellis-bdd'

export default class Methods extends Page<'methods'> {
  readonly family: string = 'shared'

  async signInAs(user: string): Promise<void> {
    await this.do('sign in', user, this.family)
  }
}
