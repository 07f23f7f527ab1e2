import type { ServerResponse } from 'node:http'
import type { Locator, Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { folderWith } from '../support/import-files'
import { png, shopFiles, startPictureHost } from '../support/pictures'
import {
  audit,
  button,
  chooseCards,
  dialog,
  enter,
  eventually,
  favouritesField,
  goTo,
  heading,
  importByDrop,
  inEachHost,
  pageTiles,
  predictions,
  press,
  question,
  see,
  settled,
  tab,
} from '../support/window'

const DIRECT = { env: { no_proxy: '*' } }
const ITEMS = Array.from({ length: 60 }, (_, at) => at + 1)
const PLOT = 'A keeper of a far lighthouse finds letters <b>in the ice</b>, and sets out to answer them. '

const shop = (image: (item: number) => string, files = {}) =>
  folderWith({
    ...shopFiles(
      ITEMS.map((item) => ({
        title:
          item % 4
            ? `The Winter Harbour ${item}`
            : `The Long and Unlikely Voyage of the Winter Harbour ${item}`,
        year: '1999',
        genres: 'Drama|Adventure',
        image: image(item),
        plot: `${PLOT.repeat(item % 3 ? 2 : 40)}\n\nThe end.`,
      })),
    ),
    ...files,
  })

/** How many of the pictures the browser has decoded. */
const drawn = (scope: Locator) =>
  scope
    .locator('.picture img')
    .evaluateAll((all) => all.filter((each) => (each as HTMLImageElement).naturalWidth).length)
const card = (page: Page) => page.getByRole('region', { name: 'Question' })
const places = (scope: Locator) =>
  scope
    .locator('h2, button')
    .evaluateAll((all) =>
      all.map((each) => (each as HTMLElement).offsetLeft + ' ' + (each as HTMLElement).offsetTop),
    )

async function readDescription(page: Page) {
  await see(dialog(page), /<b>in the ice<\/b>.*The end\.$/s)
  await page.keyboard.press('Escape')
  await dialog(page).waitFor({ state: 'detached' })
}

inEachHost("An item's own picture and description", (open) => {
  test('show in the search, on pages, on predictions and in a study', async () => {
    const app = await open()
    const { page } = app
    const files = Object.fromEntries(ITEMS.map((item) => [`art/${item}.png`, png(item)]))
    await importByDrop(
      app,
      shop((item) => `art/${item}.png`, files),
      'Shop',
    )
    await see(page, '60 pictures came with the titles.')

    await goTo(page, 'Rate')
    await button(page, 'Start rating').click()
    await favouritesField(page).fill('harbour 1')
    await eventually(() => drawn(page.getByRole('listbox').getByRole('option').first())).toBe(1)
    await audit(app, 'pictures-favourites')
    await favouritesField(page).clear()
    await button(page, 'Skip this step').click()

    await eventually(() => drawn(page.getByRole('grid'))).toBe(20)
    await audit(app, 'pictures-page')
    await page.keyboard.press('ArrowRight')
    await press(page, 'i')
    await audit(app, 'pictures-description')
    await readDescription(page)
    await press(page, 'l')
    await pageTiles(page).first().locator('.pick[aria-pressed=true]').waitFor()
    await press(page, 'n')
    await heading(page, /Page 2 of 2$/).waitFor()
    await press(page, 'n')

    await eventually(() => drawn(predictions(page).first())).toBe(1)
    await audit(app, 'pictures-predictions')
    await enter(button(predictions(page).first(), /^Description: /))
    await readDescription(page)
    await tab(page, /^Search/).click()
    await eventually(() => drawn(page.getByRole('list', { name: 'Search results' }))).toBeGreaterThan(2)
    await audit(app, 'pictures-search')

    await goTo(page, 'Studies')
    await button(page, 'New study').click()
    await dialog(page).getByLabel('Name').fill('Pilot')
    await button(page, 'Create the study').click()
    await button(page, 'Enrol').click()
    await button(page, /^Start: /)
      .first()
      .click()
    await button(page, 'Begin').click()
    await eventually(() => drawn(card(page))).toBe(1)
    await audit(app, 'pictures-participant')
    await press(page, 'i')
    await readDescription(page)
  })

  test('load from the web only while that is allowed, and hold up no answer', async () => {
    let held: ServerResponse[] | undefined = []
    let isGone = false
    const web = await startPictureHost((_, response) =>
      held ? held.push(response) : response.writeHead(isGone ? 404 : 200).end(png(1)),
    )
    const app = await open(DIRECT)
    const { page } = app
    await importByDrop(
      app,
      shop((item) => `${web.origin}/${item}.png`),
      'Shop',
    )
    await see(dialog(page), `${web.host}: 60 pictures`)
    await audit(app, 'pictures-offer')
    await button(dialog(page), 'Not now').click()
    await goTo(page, 'Rate')
    await chooseCards(page)
    await button(page, 'Start rating').click()
    const first = await question(page).innerText()
    await audit(app, 'pictures-card-not-allowed')
    expect(web.requests).toEqual([])

    await goTo(page, 'Data')
    await button(page, `Allow ${web.host}`).click()
    await button(page, `Stop ${web.host}`).waitFor()
    await audit(app, 'pictures-hosts')
    await goTo(page, 'Rate')
    await eventually(async () => web.requests.length).toBeGreaterThan(0)
    await press(page, 'l')
    await eventually(() => question(page).innerText()).not.toBe(first)
    const before = await places(card(page))
    expect(await drawn(card(page))).toBe(0)
    for (const response of held) response.end(png(1))
    held = undefined
    await eventually(() => drawn(card(page))).toBe(1)
    expect(await places(card(page))).toEqual(before)
    await audit(app, 'pictures-card')

    await goTo(page, 'Data')
    await button(page, `Stop ${web.host}`).click()
    await button(page, `Allow ${web.host}`).waitFor()
    await goTo(page, 'Rate')
    await question(page).waitFor()
    await settled(page)
    expect(await drawn(page.locator('main'))).toBe(0)

    // The cache went with the permission, so the host is asked again.
    isGone = true
    await goTo(page, 'Data')
    await button(page, `Allow ${web.host}`).click()
    await button(page, `Stop ${web.host}`).waitFor()
    await page.reload()
    // Leaving a screen calls off its fetches, and nothing on the card shows that one has failed.
    await eventually(async () => {
      await goTo(page, 'Rate')
      await question(page).waitFor()
      await page.waitForTimeout(300)
      await goTo(page, 'Data')
      await heading(page, 'Pictures').waitFor()
      return page.getByText(`A picture at ${web.host} got the answer HTTP 404.`).count()
    }).toBe(1)
  })
})
