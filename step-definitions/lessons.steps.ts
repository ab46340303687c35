// Choosing lessons, finishing them, and the progress that follows.
import { expect, Then, When, type DataTable } from 'trellis-bdd'

When(/^I choose "(Lesson [^"]*)"$/, async function (lesson: string) {
  await this.pages.lessons.choose(lesson)
})

When(/^I (?:finish|have finished) "([^"]*)"(?: again)?$/, async function (lesson: string) {
  await this.pages.lessons.finish(lesson)
})

When(/^I finish these lessons:$/, async function (lessons: DataTable) {
  for (const { number, title } of lessons.hashes()) {
    await this.pages.lessons.finish(`Lesson ${number}: ${title}`)
  }
})

Then(/^I am taking "([^"]*)"$/, async function (lesson: string) {
  await expect(this.pages.lesson.elements.title).to.have.text(lesson)
})

Then(/^my progress is (\d+) of (\d+) lessons$/, async function (done: number, total: number) {
  await expect(this.pages.home.elements.progress).to.have.text(`${done} of ${total} lessons done`)
})
