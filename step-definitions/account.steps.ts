// The learner's name, and leaving.
import { expect, Then, When } from 'trellis-bdd'

When(/^I change my display name to "([^"]*)"$/, async function (name: string) {
  await this.pages.home.goToSettings()
  await this.pages.settings.do('rename', name)
  await this.pages.settings.goHome()
})

When(/^I log out$/, async function () {
  await this.pages.home.goToSettings()
  await this.pages.settings.logOut()
})

Then(/^I am welcomed as "([^"]*)"$/, async function (name: string) {
  await expect(this.pages.home.elements.greeting).to.have.text(`Welcome, ${name}`)
})
