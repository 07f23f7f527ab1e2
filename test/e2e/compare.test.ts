import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { SIGN_UP_COMPARISON } from '../../src/contract/comparison'
import { flowComparison } from '../support/comparison'
import { ratingRows, SMALL, smallRatings } from '../support/ratings-files'
import { scratchFile } from '../support/scratch'
import {
  addDemo,
  audit,
  button,
  eventually,
  favouritesField,
  goTo,
  heading,
  holdCalls,
  importByDrop,
  inBrowser,
  inEachHost,
  pageTiles,
  see,
  slowDoubleClick,
} from '../support/window'

const plot = (page: Page, against: string) => page.getByRole('img', { name: `against ${against}` })
const figures = (page: Page) => page.getByRole('table', { name: 'Results by flow' })

async function run(page: Page) {
  await button(page, 'Run the comparison').click()
  // On a busy machine the demo takes longer than any other step, so only the test's own limit holds.
  await heading(page, 'The verdict').waitFor({ timeout: 0 })
}

/** Opens Compare as if the browser had kept these for the only data set. */
async function reopenWith(page: Page, form: object, comparison?: object, revision?: number) {
  await page.evaluate(
    ([form, comparison, revision]) => {
      const dataset = document.querySelector<HTMLSelectElement>('header select')!.value
      const outcome = comparison && { comparison, form, revision, at: '2025-01-02T03:04:05Z' }
      sessionStorage.setItem('icebreaker.comparison-form', JSON.stringify({ [dataset]: form }))
      sessionStorage.setItem('icebreaker.comparison', JSON.stringify({ [dataset]: outcome }))
    },
    [form, comparison, revision] as const,
  )
  await page.reload()
  await goTo(page, 'Compare')
}

inEachHost('The question of which sign-up screen to build', (open) => {
  test('is answered by the default run, plotted against each cost, and tried at once', async () => {
    const app = await open()
    const { page } = app
    await addDemo(page)
    await goTo(page, 'Compare')
    await run(page)
    await see(page.locator('.verdict'), /^Build .*At an adventure of 0\.5/s)
    await see(plot(page, 'screens'), /^\s*Best: /)
    await see(page.getByRole('region', { name: 'Who is badly served' }), 'Niche tastes')
    await audit(app, 'compare-sign-up')

    await page.getByRole('radio', { name: 'Taps' }).check()
    await plot(page, 'taps').locator('circle').hover({ force: true })
    await see(page.locator('.tip'), /NDCG@10 0\.\d+/)
    await page.getByRole('radio', { name: 'Movies shown' }).check()
    await button(page.getByRole('figure'), 'Cards').click()
    await eventually(() => plot(page, 'movies shown').locator('.point[opacity="1"]').count()).toBe(3)

    const report = await app.saved(() => button(page, 'Report as HTML').click())
    expect(report.text).toContain(
      'icebreaker compare Demo --methods psi-balanced,most-rated,adaptive --budgets 16 --flows cards,pages,favourites,favourites-then-pages',
    )
    const opensWithFavourites = /favourites/.test(
      await figures(page).locator('tbody', { hasText: 'Best' }).locator('.group').innerText(),
    )
    await button(page, 'Try this flow').click()
    await (opensWithFavourites ? favouritesField(page) : pageTiles(page).first()).waitFor()
  })

  test('takes other flows, another predictor and a split by time, where there are times', async () => {
    const app = await open()
    const { page } = app
    await importByDrop(app, smallRatings(), 'Undated')
    await goTo(page, 'Compare')
    await page.getByText('Predictor and split').click()
    await see(page, 'this data set holds none')
    expect(await page.locator('option', { hasText: 'Those who joined last' }).getAttribute('disabled')).toBe(
      '',
    )

    const dated = ratingRows(SMALL).map((row) => `${row},${1_600_000_000 + 86_400 * parseInt(row)}`)
    await importByDrop(
      app,
      scratchFile('dated.csv', ['user,item,rating,timestamp', ...dated].join('\n')),
      'Dated',
    )
    await goTo(page, 'Compare')
    for (const fold of ['Flows and lengths', 'Methods and your lists', 'Predictor and split'])
      await page.getByText(fold).click()
    for (const flow of ['Cards', 'Pages', 'Favourites alone', 'Favourites, then pages'])
      await button(page, flow).click()
    await see(page, 'Choose at least one flow.')
    await button(page, 'Favourites, then pages').click()
    await page.getByLabel('Favourites named first').fill('2')
    await page.getByLabel(/ on a page$/).fill('5')
    await page.getByLabel('Chance of overlooking a like').fill('0.3')
    await page.getByLabel('Predictor', { exact: true }).selectOption('ease')
    await page.getByLabel('Who plays a newcomer').selectOption('time')
    await run(page)
    expect(await page.locator('th.group').allInnerTexts()).toEqual([
      '2 favourites and 1 page of 5',
      '2 favourites and 2 pages of 5',
    ])
    await see(page.getByRole('row').last(), /^3 screens, [\d.]+ taps, 10 shown$/)
    await see(page, /who joined later, from 2021-/)
    await see(page, /Recommendations are by the predictor “EASE/)
    await audit(app, 'compare-by-time')
  })
})

inBrowser('A comparison that the browser kept', (open) => {
  const FORM = {
    ...{ flows: ['cards'], methods: ['most-rated'], budgets: [4, 8], pageCounts: [1], pageSize: 20 },
    ...{ favourites: 2, favouritesBeforeCards: true, adventure: 0.5, predictor: 'ranking' },
    ...{ savedIds: [], pasted: '', seed: 0, split: 'seeded' },
  }

  test('runs what its form asked for, and gives way to the usual one if it has an older shape', async () => {
    const app = await open()
    const { page } = app
    await importByDrop(app, smallRatings(), 'Ours')
    const runs = await holdCalls(page, 'compare.run')
    async function request() {
      const before = runs.inputs.length
      await button(page, 'Run the comparison').click()
      await eventually(async () => runs.inputs).toHaveLength(before + 1)
      return runs.inputs[before]
    }

    await reopenWith(page, { methods: ['helf'], budgets: [4] }, { results: [], verdict: 'As it was.' }, 0)
    await see(page, 'A fair test')
    expect(await request()).toMatchObject({
      ...SIGN_UP_COMPARISON,
      methods: expect.arrayContaining(['psi-balanced']),
    })
    await reopenWith(page, FORM)
    const beforeCards = await request()
    expect(beforeCards).toMatchObject({ favourites: 2, budgets: [4, 8] })
    expect(beforeCards).not.toHaveProperty('flows')
  })

  test('marks what is clear and what has an advantage, and tries a pasted list that won', async () => {
    const app = await open()
    const { page } = app
    await importByDrop(app, smallRatings(), 'Ours')
    const best = { flow: 'favourites-then-pages', method: 'Ours', budget: 40 } as const
    await reopenWith(page, FORM, { ...flowComparison({ adventure: 0.2 }), best }, 0)
    const [onCards, afterFavourites] = [0, 1].map((at) =>
      figures(page)
        .getByRole('row', { name: /^adaptive/ })
        .nth(at),
    )
    await afterFavourites.getByRole('img', { name: 'clearly higher' }).first().waitFor()
    expect(await onCards.innerText()).toMatch(/^[^▲]*\+0\.015 \(\+0\.005 to[^▲]*$/)
    await see(figures(page).getByRole('row', { name: /^Ours/ }), 'Has an advantage')
    const served = page.getByRole('region', { name: 'Who is badly served', exact: true })
    await served.getByRole('columnheader', { name: 'Rare favourites' }).waitFor()
    await see(served, 'New items. Not scored, since only 3 newcomers')
    await audit(app, 'compare-badly-served')

    const previews = await holdCalls(page, 'model.export')
    await slowDoubleClick(button(page, 'Try this flow'), () =>
      eventually(async () => previews.inputs).toHaveLength(1),
    )
    previews.release()
    await favouritesField(page).waitFor()
    expect(previews.inputs).toMatchObject([{ ...best, opening: ['1', '2'], adventure: 0.2 }])
  })
})
