// The web app keeps "Settings" in an account menu.
import Home from '../shared/home'

export default class WebHome extends Home {
  override async goToSettings(): Promise<void> {
    await this.elements.account.tap()
    await super.goToSettings()
  }
}
