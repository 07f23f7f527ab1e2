import { expect, test } from 'vitest'
import { loadModel } from '../../src/runtime'
import { folderWith } from '../support/import-files'
import { ratingRows, SMALL } from '../support/ratings-files'
import { testService } from '../support/service'
import {
  addDemo,
  audit,
  button,
  dialog,
  eventually,
  favouritesField,
  goTo,
  holdCalls,
  inBrowser,
  listedTitles,
  predictions,
  see,
  settled,
  tab,
} from '../support/window'

/** 60 rated books and 440 new ones, with a dozen columns. The last book's author wrote no other. */
async function bookshop() {
  const books = Array.from({ length: 500 }, (_, at) => ({
    id: at + 1,
    title: `Book ${at + 1}`,
    category: ['Crime', 'Poetry', 'Travel'][at % 3],
    year: 1950 + (at % 70),
    authors: at === 499 ? 'Zoë Quill' : `Writer ${at % 240}`,
    regions: ['DE|AT', 'DE', 'FR|DE', 'AT'][at % 4],
    age_rating: [0, 6, 12, 16, 18][at % 5],
    price: 4.5 + (at % 23),
    signed: at % 7 === 0,
    arrived: `2026-0${1 + (at % 9)}-1${at % 10}`,
    binding: ['Hardback', 'Paperback'][at % 2],
    supplier: `Depot ${at % 6}`,
    sku: `SKU-${at}`,
  }))
  const folder = folderWith({
    'ratings.csv': ['user,item,rating', ...ratingRows(SMALL)].join('\n'),
    'items.csv': [Object.keys(books[0]), ...books.map(Object.values)].join('\n'),
  })
  const { home, service, ask } = testService()
  const { id: dataset } = await ask('datasets.import', {
    file: service.grant(folder),
    noun: 'book',
    verb: 'read',
  })
  const where = { regions: { $nin: ['FR'] }, $or: [{ age_rating: 0 }, { price: { $lt: 20 } }] }
  const list = await ask('lists.select', { data: { dataset }, budget: 4, genres: ['crime'], where })
  await ask('lists.save', { dataset, name: 'Mine', list })
  return { home, books }
}

inBrowser('Searching and limiting', (open) => {
  test('a director is found and shown, and Enter takes one only with a title', async () => {
    const app = await open()
    const { page } = app
    const field = favouritesField(page)
    await button(page, 'Start rating').click()
    await page.getByPlaceholder('Type a title or director').fill('kurosawa')
    await page.getByRole('option', { name: /^Seven Samurai.*Akira Kurosawa/ }).waitFor()
    await audit(app, 'search-by-creator')
    await field.press('Enter')
    await see(page, '“kurosawa” was not added. Choose a match')
    await field.fill('seven samurai kurosawa')
    await field.press('Enter')
    await see(page.getByRole('list', { name: 'Your favourites' }), 'Seven Samurai')

    await button(page, 'Continue').click()
    await button(page, 'Skip to my predictions').click()
    await tab(page, 'Search').click()
    await page.getByPlaceholder('Search by title or director').fill('miyazki totoro')
    await see(page, 'Nothing matches exactly.')
    await see(page.getByRole('list', { name: 'Search results' }), 'Hayao Miyazaki')
    await audit(app, 'search-tab-by-creator')
  })

  test('Enter takes only a sure match, and years cannot cross', async () => {
    const app = await open()
    const { page } = app
    const field = favouritesField(page)
    const named = () =>
      page.getByRole('list', { name: 'Your favourites' }).locator('.title').allTextContents()
    await button(page, 'Start rating').click()

    await field.fill('the matrx')
    await see(page, 'Nothing matches exactly.')
    await page.getByRole('option', { name: /The Matrix.*Similar/ }).waitFor()
    await audit(app, 'similar-titles')
    await field.press('Enter')
    await see(page, '“the matrx” was not added. Choose a match')
    expect(await named()).toEqual([])
    await field.press('ArrowDown')
    await field.press('Enter')
    await eventually(named).toEqual(['The Matrix'])

    await field.fill('fargo')
    await page.getByRole('option', { name: /^Fargo/, selected: true }).waitFor()
    await field.dispatchEvent('keydown', { key: 'Enter', keyCode: 229 })
    expect(await field.inputValue()).toBe('fargo')
    await field.press('Enter')
    await eventually(named).toEqual(['The Matrix', 'Fargo'])

    const searches = await holdCalls(page, 'items.search')
    await field.pressSequentially('star\n')
    searches.release()
    await see(page, '“star” was not added. Choose a match')
    expect(await named()).toEqual(['The Matrix', 'Fargo'])
    await field.clear()

    await button(page, 'Continue').click()
    await button(page, 'Skip to my predictions').click()
    await button(page, 'Filters').click()
    await page.getByRole('radio', { name: 'Year' }).check()
    const [from, to] = [page.getByLabel('Year from'), page.getByLabel('Year up to')]
    const years = async () =>
      (await predictions(page).locator('.facts').allTextContents()).map((text) => parseInt(text))
    await to.fill('1990')
    await from.fill('2000')
    await from.blur()
    await see(page, 'Enter a number of 1990 or less.')
    await settled(page)
    expect(await years()).toHaveLength(12)
    await audit(app, 'crossed-years')
    await to.fill('2010')
    await eventually(async () => Math.min(...(await years()))).toBeGreaterThanOrEqual(2000)
    expect(await from.getAttribute('aria-invalid')).toBe('false')
    await page.getByRole('radio', { name: 'Director' }).check()
    await page.getByRole('searchbox', { name: 'Director' }).fill('coen')
    await button(page, 'Joel Coen').click()
    await see(predictions(page), /“Fargo”.*by the same director/)

    await tab(page, 'Search').click()
    await page.getByRole('searchbox').fill('casablanka')
    await see(page.getByRole('list', { name: 'Search results' }), 'Similar')
    await audit(app, 'similar-results')
  })

  test('every useful attribute has a control, and a filter that none can set is kept', async () => {
    const { home, books } = await bookshop()
    const app = await open({ home })
    const { page } = app
    const by = (name: string) => page.getByRole('radio', { name, exact: true })
    const inForce = () =>
      page.getByRole('list', { name: 'Filters in force' }).getByRole('button').allInnerTexts()
    const booksOf = (titles: string[]) => titles.map((title) => books[Number(title.replace('Book', '')) - 1])
    const predicted = async () => booksOf(await predictions(page).getByRole('heading').allTextContents())
    await button(page, 'Start rating').click()
    await page.getByRole('combobox', { name: 'A book that you love' }).pressSequentially('book 300\n')
    await button(page, 'Continue').click()
    await button(page, 'Skip to my predictions').click()
    await button(page, 'Filters').click()
    await page.getByLabel('Places kept for new and little-known books').fill('9')
    await eventually(() => predictions(page).filter({ hasText: 'New here' }).count()).toBeGreaterThanOrEqual(
      9,
    )
    expect(await by('Sku').count()).toBe(0)

    await by('Signed').check()
    await by('No').check()
    await by('Age rating').check()
    await page.getByLabel('Age rating from').fill('12')
    await by('Arrived').check()
    await page.getByLabel('Arrived up to').fill('2026-05-31')
    const passes = (book: (typeof books)[0]) =>
      !book.signed && book.age_rating >= 12 && book.arrived < '2026-06'
    await eventually(async () => (await predicted()).filter(passes)).toHaveLength(12)
    await by('Authors').check()
    await audit(app, 'attribute-filters')
    await page.getByRole('searchbox', { name: 'Authors' }).pressSequentially('zoe\n')
    await eventually(predicted).toEqual([books[499]])
    await settled(page)
    await page.reload()
    await button(page, /^Filters/).click()
    expect(await inForce()).toHaveLength(4)
    await button(page, 'Details: Book 500').click()
    await see(dialog(page), 'Depot 1')
    await audit(app, 'item-details')
    await button(page, 'Done').click()
    await button(page, 'Clear filters').click()
    await eventually(predicted).toHaveLength(12)

    await goTo(page, 'Lists')
    await tab(page, /Saved/).click()
    await button(page, 'Build from this: Mine').click()
    await page.getByText('Pins, bans, limits and weights').click()
    expect(await button(page, 'Crime').getAttribute('aria-pressed')).toBe('true')
    await button(page, 'Poetry').click()
    expect((await inForce()).map((text) => text.trim())).toEqual([
      'Crime or Poetry',
      'regions: not FR',
      'either age rating: 0 or price: under 20',
    ])
    await audit(app, 'list-filters')
    await button(page, 'Export a site or model…').click()
    await button(dialog(page), 'Binding').click()
    await see(dialog(page), /Kept out: .*supplier/)
    await audit(app, 'export-attributes')
    const model = await loadModel((await app.saved(() => button(page, 'Export the model').click())).bytes)
    const { items } = model.recommend({ where: { binding: 'Hardback' }, top: 50 })
    expect(items).toHaveLength(50)
    expect(JSON.stringify(items)).not.toContain('Depot')
    for (const { category, regions } of booksOf(items.map(({ title }) => title)))
      expect(`${category} ${regions}`).not.toMatch(/Travel|FR/)
    await button(page, 'Done').click()

    await goTo(page, 'Compare')
    await page.getByText('The whole catalogue').click()
    await button(page, 'Crime').click()
    await audit(app, 'compare-filters')
    const runs = await holdCalls(page, 'compare.run')
    await button(page, 'Run the comparison').click()
    await eventually(async () => runs.inputs).toMatchObject([{ where: { genres: { $in: ['Crime'] } } }])
  })

  test('a ban is lifted under the list, after its notice has gone', async () => {
    const app = await open()
    const { page } = app
    await addDemo(page)
    await goTo(page, 'Lists')
    await eventually(() => listedTitles(page)).not.toEqual([])
    const [banned] = await listedTitles(page)
    await button(page, `Ban: ${banned}`).click()
    await eventually(() => listedTitles(page)).not.toContain(banned)
    await page.reload()
    await button(page, `Lift the ban on ${banned}`).waitFor()
    await audit(app, 'banned-items')
    await button(page, `Lift the ban on ${banned}`).click()
    await eventually(() => listedTitles(page)).toContain(banned)
  })
})
