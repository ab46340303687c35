// iOS offers daily reminders between the log-in and home.
import Login from '../shared/login'

export default class IosLogin extends Login {
  override async goOnToHome(): Promise<void> {
    await this.pages.reminders.elements.notNow.tap()
    await super.goOnToHome()
  }
}
