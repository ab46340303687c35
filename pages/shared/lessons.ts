// The list of lessons. Both methods start from home.
import { Page } from 'trellis-bdd'

export default class Lessons extends Page<'lessons'> {
  async choose(title: string): Promise<void> {
    await this.pages.home.goToLessons()
    const row = this.elements.lesson(title)
    await row.scrollTo()
    await row.tap()
  }

  async finish(title: string): Promise<void> {
    await this.choose(title)
    await this.pages.lesson.elements.markAsDone.tap()
    await this.pages.home.waitUntilShown()
  }
}
