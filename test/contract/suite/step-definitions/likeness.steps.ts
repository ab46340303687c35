import { expect, Then } from 'trellis-bdd'

Then(/^the screen looks like "([^"]*)" twenty times$/, async function (baseline: string) {
  for (let time = 0; time < 20; time++) await expect(this.pages.likeness).to.lookLike(baseline)
})
