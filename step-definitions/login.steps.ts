// Getting into Lingua, and being kept out.
import { expect, Given, Then, When } from 'trellis-bdd'

Given(/^I am a new visitor$/, async function () {
  await expect(this.pages.start).to.be.visible
})

Given(/^I am logged in$/, async function () {
  await this.pages.start.chooseEmail()
  await this.pages.login.signIn('learner@example.com', 'correct-horse')
})

When(/^I (?:continue|am learning) as a guest$/, async function () {
  await this.pages.start.continueAsGuest()
})

When(/^I log in as "([^"]*)" with "([^"]*)"$/, async function (email: string, password: string) {
  await this.pages.start.chooseEmail()
  await this.pages.login.signIn(email, password)
})

When(/^I (?:try|tried) to log in as "([^"]*)" with "([^"]*)"$/, async function (email: string, password: string) {
  await this.pages.start.chooseEmail()
  await this.pages.login.attempt(email, password)
})

When(/^I give only my email "([^"]*)"$/, async function (email: string) {
  await this.pages.start.chooseEmail()
  await this.pages.login.giveEmail(email)
})

When(/^I correct my password to "([^"]*)"$/, async function (password: string) {
  await this.pages.login.givePassword(password)
  await this.pages.login.goOnToHome()
})

Then(/^I (?:am|was) told "([^"]*)"$/, async function (message: string) {
  await expect(this.pages.login.elements.error).to.have.text(message)
})

Then(/^I cannot log in yet$/, async function () {
  await expect(this.pages.login.elements.submit).to.be.visible
  await expect(this.pages.login.elements.submit).not.to.be.enabled
})

Then(/^I am asked to log in$/, async function () {
  await expect(this.pages.start).to.be.visible
})
