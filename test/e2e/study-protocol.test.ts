import { cpSync } from 'node:fs'
import { resolve } from 'node:path'
import Papa from 'papaparse'
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import type { App } from '../support/launch'
import { scratchFolder } from '../support/scratch'
import { testService } from '../support/service'
import { skipClosing } from '../support/study'
import {
  audit,
  browserBack,
  button,
  dialog,
  goTo,
  heading,
  inBrowser,
  inEachHost,
  press,
  question,
  see,
  settled,
} from '../support/window'

const CONSENT = 'We study sign-up screens.\n\n<b>You may stop at any time.</b>'

async function design(page: Page, cards: number, judgements: number) {
  await button(page, 'Set up a study on the demo').click()
  await button(page, 'New study').click()
  await dialog(page).getByLabel('Name').fill('Pilot')
  await dialog(page).getByLabel('Questions', { exact: true }).fill(String(cards))
  await dialog(page).getByLabel('Recommendations to judge').fill(String(judgements))
}

async function createAndStart(page: Page): Promise<string[]> {
  await button(page, 'Create the study').click()
  await button(page, 'Enrol').click()
  await see(page, 'Enrolled 2 participants.')
  const codes = await page.getByRole('table').getByRole('rowheader').allInnerTexts()
  await button(page, 'Start participant mode').click()
  return codes
}

async function begin(page: Page, code: string) {
  await page.getByLabel('Your code').fill(code)
  await button(page, 'Begin').click()
  await page.getByLabel('Your code').waitFor({ state: 'detached' })
  await settled(page)
}

async function leave(page: Page) {
  await button(page, 'Leave participant mode…').click()
  await dialog(page).getByRole('textbox').fill('leave')
  await page.keyboard.press('Enter')
  await heading(page, 'Results').waitFor()
}

async function exported({ page, saved }: App, what: string) {
  const { text } = await saved(() => button(page, `Export ${what} as CSV`).click())
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data
}

inEachHost('A study for reviewers', (open) => {
  test('asks for consent and closing answers, and flags one who gives one answer throughout', async () => {
    const app = await open()
    const { page } = app
    await design(page, 8, 5)
    await dialog(page).getByLabel('Participants planned').fill('128')
    await dialog(page).getByLabel('Expected standard deviation').fill('1')
    await see(dialog(page), 'With 64 people in each condition, it can detect a difference of 0.50 points')
    await dialog(page).getByLabel('Consent text').fill(CONSENT)
    await button(page, 'Remove: closing question 2').click()
    await button(page, 'Add free text').click()
    await dialog(page).getByLabel('2. Free text').fill('What would you change?')
    await page.keyboard.press('Enter')
    await audit(app, 'new-study-protocol')
    const [decliner, careless] = await createAndStart(page)

    await begin(page, decliner)
    await see(page, '<b>You may stop at any time.</b>')
    await audit(app, 'participant-consent')
    await button(page, 'I do not agree').click()
    await heading(page, 'You are not taking part').waitFor()
    await audit(app, 'participant-declined')
    await button(page, 'Next participant').click()

    await begin(page, careless)
    await button(page, 'I agree to take part').click()
    await question(page).waitFor()
    await press(page, 'nnnnnnnn')
    await button(page, 'Go on to part 2').click()
    await heading(page, /^Part 2/).waitFor()
    await audit(app, 'participant-seen')
    await press(page, '555tt')
    await page.getByRole('radio', { name: '2', exact: true }).check()
    await page.getByLabel('What would you change?').fill('=Fewer cards')
    await page.reload()
    await heading(page, 'Before you go').waitFor()
    await audit(app, 'participant-closing')
    await page.getByRole('radio', { name: '3', exact: true }).check()
    await button(page, 'Finish').click()
    await heading(page, 'Thank you').waitFor()
    // Finished is final.
    await page.keyboard.press('Backspace')
    await browserBack(page)
    await settled(page)
    expect(await page.getByRole('main').getByRole('button').allInnerTexts()).toEqual(['Next participant'])

    await leave(page)
    await see(page, 'all 8 answers were neither a like nor a dislike; all 5 judgements were 5')
    await see(page, '=Fewer cards')
    await see(page.getByRole('table', { name: 'Answers to closing question 1' }), '3.00')
    await see(page.getByRole('table', { name: 'Judgements of movies seen and not seen' }), '40%')
    const row = page.getByRole('table', { name: 'Results by condition' }).getByRole('row')
    expect((await row.allInnerTexts()).join()).toMatch(/0 of 0\s+1\s/)
    await audit(app, 'study-flagged')
    await page.getByLabel('Without the careless (0)').check()
    await see(page, 'Nobody has written anything.')
    expect(await exported(app, 'participants')).toMatchObject([
      { participant: decliner, stage: 'declined', judgement: '' },
      { careless: 'true', timed_by: 'screen', seen_share: '0.4', closing_1: '3', closing_2: "'=Fewer cards" },
    ])
  })
})

inBrowser("A study's design", (open) => {
  test('is kept as a draft, is not sent by Enter, and can be edited until someone begins', async () => {
    const app = await open()
    const { page } = app
    const name = dialog(page).getByLabel('Name')
    await design(page, 4, 2)
    await button(page, 'Add a condition…').click()
    await page.getByLabel('Number of pages').fill('1')
    await button(page, 'Add').click()
    await name.press('Enter')
    await dialog(page).getByLabel('Consent text').fill(CONSENT)
    await page.keyboard.press('Escape')
    await page.reload()
    await see(page, 'No studies yet')
    await button(page, 'New study').click()
    expect(await dialog(page).getByLabel('Consent text').inputValue()).toBe(CONSENT)
    await audit(app, 'new-study-draft')
    await button(page, 'Create the study').dblclick()
    await button(page, 'Enrol').click()
    await see(page, 'Enrolled 3 participants.')

    await button(page, 'Edit the study').click()
    await name.fill('Mistake')
    await page.keyboard.press('Escape')
    await button(page, 'Edit the study').click()
    await button(page, 'Discard it').click()
    expect(await name.inputValue()).toBe('Pilot')
    expect(await page.getByRole('checkbox', { name: /1 adaptive page of 20/ }).isChecked()).toBe(true)
    await page.getByRole('checkbox', { name: /^Most-rated list/ }).uncheck()
    await name.fill('Main')
    await audit(app, 'edit-study')
    await button(page, 'Save the changes').click()
    await heading(page, 'Main').waitFor()
    expect(await page.getByRole('table').innerText()).not.toContain('Most-rated')

    const [code] = await page.getByRole('table').getByRole('rowheader').allInnerTexts()
    await button(page, 'Start participant mode').click()
    await begin(page, code)
    await button(page, 'I do not agree').click()
    await heading(page, 'You are not taking part').waitFor()
    await leave(page)
    await button(page, 'Edit the study').waitFor({ state: 'detached' })
    await button(page, 'All studies').click()
    await see(page, '0 of 2 finished')
    await see(page, '1 declined')
    await button(page, 'New study').click()
    expect(await name.inputValue()).toBe('')
  })

  test('from an earlier release keeps its conditions through an edit', async () => {
    const home = scratchFolder()
    cpSync(resolve(__dirname, '../fixtures/stores/3'), home, { recursive: true })
    const { ask } = testService(home)
    await ask('participant.setMode', { study: null })
    const [{ id, name, conditions, length }] = await ask('studies.list', {})
    for (const { code } of (await ask('studies.get', { id })).participants)
      await ask('studies.erase', { id, code })
    const app = await open({ home })
    const { page } = app
    await goTo(page, 'Studies')
    await button(page, name).click()
    await button(page, 'Edit the study').click()
    expect(await dialog(page).getByLabel('Keep its conditions').isChecked()).toBe(true)
    await dialog(page).getByLabel('Consent text').fill('May we?')
    await audit(app, 'edit-earlier-study')
    await button(page, 'Save the changes').click()
    await see(page, 'The consent text')
    expect(await ask('studies.get', { id })).toMatchObject({
      conditions,
      length,
      consent: 'May we?',
      planned: null,
    })
  })
})

inBrowser("A participant's time", (open) => {
  test('leaves out a hidden tab, a walk-away, a reload and the time outside participant mode', async () => {
    const app = await open()
    const { page } = app
    // Breaks are so long that no slow machine could be taken for one.
    const HOUR = 3_600_000
    const skip = (ms: number) =>
      page.evaluate((ms) => {
        const now = performance.now.bind(performance)
        performance.now = () => now() + ms
      }, ms)
    const setHidden = (value: boolean) =>
      page.evaluate((value) => {
        Object.defineProperty(document, 'hidden', { value, configurable: true })
        document.dispatchEvent(new Event('visibilitychange'))
      }, value)
    await design(page, 4, 1)
    const [code] = await createAndStart(page)
    await begin(page, code)

    await setHidden(true)
    await skip(HOUR)
    await setHidden(false)
    await press(page, 'l')
    await skip(HOUR)
    await press(page, 'd')
    await page.reload()
    await question(page).waitFor()
    await press(page, 'l')
    await leave(page)
    await skip(HOUR)
    await button(page, `Start: ${code}`).click()
    await begin(page, code)
    await press(page, 'n')
    await button(page, 'Go on to part 2').click()
    await press(page, '3')
    await skipClosing(page)
    await heading(page, 'Thank you').waitFor()
    await leave(page)

    const rows = await exported(app, 'the log')
    const resumptions = rows.filter(({ event }) => event === 'resume')
    expect(resumptions.map((row) => `${row.sequence} ${row.resumed_after}`)).toEqual(
      expect.arrayContaining(['1 hidden', '2 idle', '3 opened', '4 opened']),
    )
    for (const row of rows.filter(({ event }) => event === 'answer')) {
      expect(row.timed_by).toBe('screen')
      expect(Number(row.ms_on_screen)).toBeGreaterThan(0)
      expect(Number(row.ms_on_screen)).toBeLessThan(HOUR)
    }
  })
})
