// The first screen, and the two ways in that it leads to.
import { Page } from 'trellis-bdd'

export default class Start extends Page<'start'> {
  async chooseEmail(): Promise<void> {
    await this.elements.logIn.tap()
    await this.pages.choice.elements.withEmail.tap()
  }

  async continueAsGuest(): Promise<void> {
    await this.elements.logIn.tap()
    await this.pages.choice.elements.guest.tap()
    await this.pages.home.waitUntilShown()
  }
}
