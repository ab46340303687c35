// Logging in by email. Android and iOS each override the one part that they do differently.
import { Page } from 'trellis-bdd'

export default class Login extends Page<'login'> {
  async signIn(email: string, password: string): Promise<void> {
    await this.attempt(email, password)
    await this.goOnToHome()
  }

  async attempt(email: string, password: string): Promise<void> {
    await this.giveEmail(email)
    await this.givePassword(password)
  }

  async giveEmail(email: string): Promise<void> {
    await this.elements.email.fill(email)
  }

  async givePassword(password: string): Promise<void> {
    await this.elements.password.fill(password)
    await this.elements.submit.tap()
  }

  async goOnToHome(): Promise<void> {
    await this.pages.home.waitUntilShown()
  }
}
