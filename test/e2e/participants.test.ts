import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import type { App } from '../support/launch'
import { scratchFolder } from '../support/scratch'
import {
  audit,
  button,
  dialog,
  goTo,
  heading,
  holdCalls,
  inBrowser,
  inEachHost,
  press,
  question,
  see,
  settled,
} from '../support/window'
import { skipClosing } from '../support/study'

/** A study of two questions and one judgement, with two participants. Gives their codes. */
async function newStudy({ page }: App): Promise<string[]> {
  await button(page, 'Set up a study on the demo').click()
  await button(page, 'New study').click()
  await dialog(page).getByLabel('Name').fill('Pilot')
  await dialog(page).getByLabel('Questions', { exact: true }).fill('2')
  await dialog(page).getByLabel('Recommendations to judge').fill('1')
  await button(page, 'Create the study').click()
  await button(page, 'Enrol').click()
  await see(page, 'Enrolled 2 participants.')
  return page.getByRole('table').getByRole('rowheader').allInnerTexts()
}

async function begin(page: Page, code: string) {
  await page.getByLabel('Your code').fill(code)
  await button(page, 'Begin').click()
}

inEachHost('Participant mode', (open) => {
  test('takes back the last answer of each part, refuses a used code, and hands on after a walk-out', async () => {
    const app = await open()
    const { page } = app
    const [finisher, leaver] = await newStudy(app)
    await button(page, 'Start participant mode').click()
    await begin(page, leaver)
    await button(page, 'Change participant…').click()
    await audit(app, 'participant-change')
    await button(dialog(page), 'Next participant').click()

    await begin(page, finisher)
    await question(page).waitFor()
    await press(page, 'l')
    const last = await question(page).innerText()
    await press(page, 'l')
    await page.reload()
    await button(page, 'Undo my last answer').click()
    await see(page, `Took back your answer for ${last}.`)
    expect(await question(page).innerText()).toBe(last)
    await press(page, 'd')
    await button(page, 'Go on to part 2').click()
    await press(page, '1')
    await button(page, 'Undo my last judgement').click()
    await heading(page, /^Part 2/).waitFor()
    await press(page, '5')
    await skipClosing(page)
    await heading(page, 'Thank you').waitFor()
    await page.reload()
    await button(page, 'Next participant').click()

    await begin(page, finisher)
    await see(page.getByRole('alert'), `The code ${finisher} has been used.`)
  })

  test('holds through a restart, on whatever port', async () => {
    const home = scratchFolder()
    const before = await open({ home })
    await newStudy(before)
    await button(before.page, 'Start participant mode').click()
    await before.page.getByLabel('Your code').waitFor()
    await before.close('SIGKILL')

    const { page } = await open({ home })
    await page.getByLabel('Your code').waitFor()
    expect(await page.getByRole('navigation').count()).toBe(0)
  })
})

inBrowser('A study', (open) => {
  test('enrols once and stores one answer under slow replies, and its page follows another tab', async () => {
    const app = await open()
    const { page } = app
    const [code] = await newStudy(app)
    const enrolments = await holdCalls(page, 'studies.enrol')
    await page.getByLabel('How many').press('Enter')
    await button(page, 'Enrol').click()
    enrolments.release()
    await page.getByRole('table').getByRole('rowheader').nth(3).waitFor()
    expect(enrolments.inputs).toHaveLength(1)

    const other = await page.context().newPage()
    await other.goto(page.url())
    await button(other, `Start: ${code}`).click()
    await button(other, 'Begin').click()
    const answers = await holdCalls(other, 'participant.act')
    await button(other, 'Like').click()
    await button(other, 'Like').click({ force: true })
    answers.release()
    await settled(other)
    await see(other, '2 of 2')
    expect(answers.inputs).toHaveLength(1)
    await press(other, 'l')
    await button(other, 'Go on to part 2').click()
    await press(other, '3')
    await skipClosing(other)

    await see(page.getByRole('table', { name: 'Results by condition' }), '1 of 2')
    // This tab was open before the mode began.
    await page.reload()
    await page.getByLabel('Your code').waitFor()
    expect(await page.getByRole('navigation').count()).toBe(0)
    await button(page, 'Leave participant mode…').click()
    await dialog(page).getByRole('textbox').fill('leave')
    await page.keyboard.press('Enter')
    await goTo(page, 'Data')
    await button(page, 'Delete: Demo').click()
    await see(dialog(page), '4 participants')
  })
})
