import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import {
  audit,
  browserBack,
  button,
  dialog,
  enter,
  eventually,
  favouritesField,
  heading,
  holdCalls,
  inBrowser,
  inEachHost,
  pageTiles,
  press,
  question,
  see,
  settled,
  slowDoubleClick,
} from '../support/window'
import { skipClosing } from '../support/study'

const titles = (page: Page) => pageTiles(page).locator('.title').allTextContents()
const liked = (page: Page) => pageTiles(page).locator('[aria-pressed=true] .title').allTextContents()
const like = (page: Page, position: number) =>
  pageTiles(page).nth(position).getByRole('button').first().click()
const named = (page: Page) =>
  page.getByRole('list', { name: 'Your favourites' }).locator('.title').allTextContents()
const condition = (page: Page, name: RegExp) => page.getByRole('checkbox', { name })

async function reach(page: Page, position: string) {
  await heading(page, new RegExp(`${position}$`)).waitFor()
  await settled(page)
}

async function designWithoutConditions(page: Page) {
  await button(page, 'Set up a study on the demo').click()
  await button(page, 'New study').click()
  await dialog(page).getByLabel('Name').fill('Pilot')
  await dialog(page).getByLabel('Recommendations to judge').fill('1')
  for (const name of [/^Most-rated/, /^Adaptive interview/]) await condition(page, name).uncheck()
}

async function createAndBegin(page: Page) {
  await button(page, 'Create the study').click()
  await button(page, 'Enrol').click()
  await button(page, /^Start: /).click()
  await button(page, 'Begin').click()
}

inEachHost('A study of the default flow', (open) => {
  test('is taken by keyboard, with undo and a reload, and its results count the effort', async () => {
    const app = await open()
    const { page } = app
    await designWithoutConditions(page)
    await condition(page, /^Favourites, then 2 adaptive pages of 20/).check()
    await createAndBegin(page)

    await favouritesField(page).waitFor()
    for (const title of ['Alien', 'The Matrix']) {
      await page.keyboard.type(title)
      await page.keyboard.press('Enter')
      await eventually(() => named(page)).toContain(title)
    }
    await enter(button(page, 'Remove: The Matrix'))
    await eventually(() => named(page)).toEqual(['Alien'])
    await page.getByPlaceholder('Type a title or director').fill('kubrick')
    await page
      .getByRole('option', { name: /Stanley Kubrick/ })
      .first()
      .waitFor()
    expect(await page.locator('body').innerText()).not.toMatch(/adaptive|\d ratings|Pilot/i)
    await audit(app, 'participant-favourites')
    await favouritesField(page).clear()
    await page.keyboard.press('Enter')

    await reach(page, 'Page 1 of 2')
    const first = await titles(page)
    await page.keyboard.press('ArrowRight')
    await press(page, 'l')
    await page.keyboard.press('ArrowRight')
    await press(page, 'd')
    await audit(app, 'participant-page')
    await page.reload()
    await reach(page, 'Page 1 of 2')
    expect([await titles(page), await liked(page)]).toEqual([first, [first[0]]])
    await browserBack(page)
    await eventually(() => named(page)).toEqual(['Alien'])
    await browserBack(page)
    expect(await named(page)).toEqual(['Alien'])
    await page.reload()
    await enter(button(page, 'Continue'))
    await reach(page, 'Page 1 of 2')
    expect(await liked(page)).toEqual([first[0]])
    await press(page, 'n')
    await reach(page, 'Page 2 of 2')
    await press(page, 'n')
    await enter(button(page, 'Back to the last page'))
    await reach(page, 'Page 2 of 2')
    await press(page, 'n')
    await enter(button(page, 'Go on to part 2'))
    await heading(page, /^Part 2/).waitFor()
    await press(page, '4')
    await skipClosing(page)

    await button(page, 'Leave participant mode…').click()
    await dialog(page).getByRole('textbox').fill('leave')
    await page.keyboard.press('Enter')
    const effort = page.getByRole('table', { name: 'Effort by condition' }).getByRole('cell')
    // All taps: 3 on favourites, 2 picks, 5 to go on and 2 to go back.
    await eventually(async () => (await effort.allInnerTexts()).slice(0, 7)).toEqual([
      '3.0',
      '3.0',
      '12.0',
      '40.0',
      '2.0',
      '38.0',
      '1.0',
    ])
    await audit(app, 'study-effort')
  })
})

inBrowser("A condition of the researcher's own", (open) => {
  test('is kept beside one that differs only in its bans, and not beside its twin', async () => {
    const app = await open()
    const { page } = app
    const adding = page.getByRole('dialog', { name: 'Add a condition' })
    async function ban(title: string) {
      await adding.getByRole('combobox', { name: 'Never show (ban)' }).pressSequentially(`${title}\n`)
      await button(adding, `Remove ${title}`).waitFor()
    }
    async function beginWithBan(title: string) {
      await button(page, 'Add a condition…').click()
      await adding.getByText('Bans and filters').click()
      await ban(title)
    }
    await designWithoutConditions(page)
    await beginWithBan('Alien')
    await button(adding, 'Add').click()
    await beginWithBan('Fargo')
    await see(adding, '(1 banned: Fargo)')
    await button(adding, 'Add').click()
    await beginWithBan('Fargo')
    await button(adding, 'Add').click()
    await adding.waitFor({ state: 'detached' })
    expect(await condition(page, /banned/).count()).toBe(2)
    await button(page, 'Create the study').click()
    await button(page, 'Enrol').click()
    for (const title of ['Alien', 'Fargo']) await see(page.getByRole('table'), `(1 banned: ${title})`)
  })

  test('runs cards and then pages without what is banned, and takes a page once under slow replies', async () => {
    const app = await open()
    const { page } = app
    await designWithoutConditions(page)
    await button(page, 'Add a condition…').click()
    const adding = page.getByRole('dialog', { name: 'Add a condition' })
    await adding.getByLabel('Questions from').selectOption({ label: 'Most-rated list' })
    await adding.getByLabel('Cards, one at a time').check()
    await adding.getByLabel(/Begin with favourites/).uncheck()
    await adding.getByLabel('Then adaptive pages').fill('3')
    await adding.getByLabel('Movies on a page').fill('8')
    await adding.getByText('Bans and filters').click()
    await adding.getByRole('combobox', { name: 'Never show (ban)' }).fill('The Matrix')
    await adding.getByRole('option').getByText('The Matrix', { exact: true }).click()
    const label = 'Most-rated list on cards, then 3 adaptive pages of 8 (1 banned)'
    await see(adding, label)
    await audit(app, 'study-condition')
    await button(adding, 'Add').click()
    await page.getByLabel('Questions', { exact: true }).fill('1')
    await audit(app, 'study-condition-added')
    await createAndBegin(page)

    const card = await question(page).innerText()
    await press(page, 'l')
    await reach(page, 'Page 1 of 3')
    await button(page, 'Back').click()
    expect(await question(page).innerText()).toBe(card)
    await press(page, 'l')
    await reach(page, 'Page 1 of 3')
    const first = await titles(page)
    expect([card, ...first]).not.toContain('The Matrix')

    const acts = await holdCalls(page, 'participant.act')
    const kinds = () => acts.inputs.map((input) => (input as { action: { kind: string } }).action.kind)
    for (const position of [0, 3]) await like(page, position)
    await button(page, 'Next page').click()
    await page.keyboard.press('n')
    acts.release()
    await reach(page, 'Page 2 of 3')
    expect(kinds()).toEqual(['pick', 'pick', 'page'])
    await slowDoubleClick(button(page, 'None of these'), () => reach(page, 'Page 3 of 3'))
    await button(page, 'Back').click()
    await reach(page, 'Page 2 of 3')
    expect(kinds().slice(3)).toEqual(['page', 'undo'])
    await page.keyboard.press('Backspace')
    await reach(page, 'Page 1 of 3')
    expect(await liked(page)).toEqual([first[0], first[3]])
  })
})
