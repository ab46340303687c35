// Android asks for the email and the password on two screens.
import Login from '../shared/login'

export default class AndroidLogin extends Login {
  override async giveEmail(email: string): Promise<void> {
    await super.giveEmail(email)
    await this.elements.next.tap()
  }
}
