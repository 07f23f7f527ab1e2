import type { Page } from 'playwright-core'
import { button, heading, settled } from './window'

/** Passes the closing questions that the window offers by default. */
export async function skipClosing(page: Page): Promise<void> {
  await heading(page, 'Before you go').waitFor()
  await settled(page)
  await button(page, 'Skip 2 questions and finish').click()
}
