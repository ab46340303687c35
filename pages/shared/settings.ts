// The ways out of the settings. Renaming needs no code: it is a method in locators/settings.yaml.
import { Page } from 'trellis-bdd'

export default class Settings extends Page<'settings'> {
  async goHome(): Promise<void> {
    await this.elements.home.tap()
    await this.pages.home.waitUntilShown()
  }

  async logOut(): Promise<void> {
    await this.elements.logOut.tap()
  }
}
