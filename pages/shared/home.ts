// Where a learner lands, and the ways on from there.
import { Page } from 'trellis-bdd'

export default class Home extends Page<'home'> {
  async goToLessons(): Promise<void> {
    await this.elements.lessons.tap()
    await this.pages.lessons.waitUntilShown()
  }

  async goToSettings(): Promise<void> {
    await this.elements.settings.tap()
    await this.pages.settings.waitUntilShown()
  }
}
