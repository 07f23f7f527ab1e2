import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import {
  audit,
  button,
  dialog,
  eventually,
  heading,
  inEachHost,
  press,
  question,
  see,
} from '../support/window'
import { skipClosing } from '../support/study'

async function takePart(page: Page, code: string, scores: string) {
  await page.getByLabel('Your code').fill(code.toLowerCase())
  await page.keyboard.press('Enter')
  await heading(page, /^Part 1/).waitFor()
  await press(page, 'ldn')
  await button(page, 'Go on to part 2').click()
  await heading(page, /^Part 2/).waitFor()
  await press(page, scores)
  await skipClosing(page)
  await button(page, 'Next participant').click()
}

inEachHost('A researcher', (open) => {
  test('runs a blind study, reads its results, exports it and erases a participant', async () => {
    const app = await open()
    const { page } = app
    await button(page, 'Set up a study on the demo').click()
    await heading(page, 'No studies yet').waitFor()
    await audit(app, 'studies-empty')
    await button(page, 'New study').click()
    await dialog(page).getByLabel('Name').fill('Pilot')
    await dialog(page).getByLabel('Questions', { exact: true }).fill('3')
    await dialog(page).getByLabel('Recommendations to judge').fill('2')
    await audit(app, 'new-study')
    await button(page, 'Create the study').click()
    await page.getByLabel('How many').fill('4')
    await button(page, 'Enrol').click()
    const codes = (await app.saved(() => button(page, 'Save the unused codes').click())).text
      .trim()
      .split('\n')
    expect(codes).toHaveLength(4)
    await audit(app, 'study-enrolled')

    await button(page, 'Start participant mode').click()
    await page.getByLabel('Your code').fill('WRONG')
    await button(page, 'Begin').click()
    await page.getByRole('alert').waitFor()
    await audit(app, 'participant-code')
    await page.getByLabel('Your code').fill(codes[0])
    await button(page, 'Begin').click()
    await button(page, 'Like').click()
    await see(page, '2 of 3')
    const pending = await question(page).innerText()

    await page.reload()
    await see(page, '2 of 3')
    expect(await question(page).innerText()).toBe(pending)
    expect(await page.getByRole('navigation').count()).toBe(0)
    expect(await page.locator('body').innerText()).not.toMatch(/adaptive|most.rated|Ψ|chance|Pilot/i)
    await audit(app, 'participant-interview')
    await press(page, 'uldn')
    await audit(app, 'participant-between')
    await button(page, 'Go on to part 2').click()
    await heading(page, /^Part 2/).waitFor()
    await app.resize(320, 560)
    const label = page.getByText('Doubtful').first()
    await expect.poll(() => page.evaluate(() => innerWidth)).toBe(320)
    expect(await label.evaluate((node) => [getComputedStyle(node).fontSize, node.clientHeight < 20])).toEqual(
      ['12px', true],
    )
    await audit(app, 'participant-judging')
    await button(page.getByRole('group', { name: 'I have seen it' }), '5 Just right').click()
    await see(page, '2 of 2')
    await press(page, '4')
    await skipClosing(page)
    await heading(page, 'Thank you').waitFor()
    await audit(app, 'participant-thanks')
    await button(page, 'Next participant').click()
    await takePart(page, codes[1], '33')
    await takePart(page, codes[2], '44')
    await takePart(page, codes[3], '34')

    await button(page, 'Leave participant mode…').click()
    await page.keyboard.press('Enter')
    await audit(app, 'participant-leave')
    await dialog(page).getByRole('textbox').fill('leave')
    await page.keyboard.press('Enter')
    const results = page.getByRole('table', { name: 'Results by condition' })
    await eventually(() => results.getByRole('cell', { name: '2 of 2' }).count()).toBe(2)
    await see(page, '“Adaptive interview” shows no clear difference')
    await audit(app, 'study-results')

    const exportLog = async () => (await app.saved(() => button(page, 'Export the log as CSV').click())).text
    expect(await exportLog()).toMatch(new RegExp(`${codes[0]}.*undo`))
    await button(page, `Erase: ${codes[0]}`).click()
    await button(dialog(page), 'Erase').click()
    await results.getByRole('cell', { name: '1 of 1' }).waitFor()
    const log = await exportLog()
    expect(codes.map((code) => log.includes(code))).toEqual([false, true, true, true])

    await page.getByLabel('How many').fill('200')
    await button(page, 'Enrol').click()
    await see(page, '100 of 203')
    await page.getByLabel('Find a code').fill(codes[2].toLowerCase())
    await eventually(() => button(page, /^Erase: /).count()).toBe(1)

    await button(page, 'All studies').click()
    await see(page, '3 of 203 finished')
    await audit(app, 'studies')
  })
})
