import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFile } from '../support/scratch'
import { workbookOf } from '../support/table-files'
import { audit, button, dialog, inEachHost, see } from '../support/window'

const FIXTURES = resolve(__dirname, '../fixtures')

inEachHost('Other formats', (open) => {
  test('a log is imported once its events have meanings', async () => {
    const app = await open()
    const { page } = app
    await button(page, 'Use your own data').click()
    await app.drop(resolve(FIXTURES, 'cases/event-log/data/events.csv'))
    await see(dialog(page), 'They cannot all be likes')
    expect(await button(dialog(page), 'Import').getAttribute('aria-disabled')).toBe('true')
    await audit(app, 'events-unsaid')

    const meanings = {
      'like (6)': 'A like',
      'skip (2)': 'A dislike',
      'unlike (1)': 'Neutral',
      'view (3)': 'Ignore it',
    }
    for (const [kind, label] of Object.entries(meanings)) {
      await dialog(page).getByRole('combobox', { name: kind, exact: true }).selectOption({ label })
    }
    await see(dialog(page), 'in all 8 ratings')
    await audit(app, 'events-said')
    await button(dialog(page), 'Import').click()
    await see(page, 'Imported 8 ratings as “events”.')
  })

  test('an ambiguous file takes its likeliest reading, and any layout can be stated', async () => {
    const app = await open()
    const { page } = app
    const choose = (label: string, option: string) =>
      dialog(page).getByLabel(label, { exact: true }).selectOption({ label: option })
    await button(page, 'Use your own data').click()
    await app.drop(scratchFile('wide.csv', 'user,Ash,Birch,Cedar,Elm\na,5,,1,\nb,,4,2,5\nc,4,4,,'))
    await see(dialog(page), 'is a matrix')
    await see(dialog(page), 'in all 7 ratings')
    await audit(app, 'import-matrix')
    await button(dialog(page), 'Import').click()
    await see(page, 'Imported 7 ratings as “wide”.')

    await app.drop(scratchFile('baskets.csv', 'tea,milk,bread\ntea,jam,rice\nmilk,jam,tea'))
    await choose('A row holds', 'Items up to its end')
    await choose('User column', 'None: each row is one')
    await choose('First item column', 'Column 1')
    await see(dialog(page), 'in all 9 ratings')
    await audit(app, 'import-baskets')
    await button(dialog(page), 'Import').click()
    await see(page, 'Imported 9 ratings as “baskets”.')

    await app.drop(
      scratchFile('plays.csv', 'user,item,event,score\n1,a,rate,5\n1,b,skip,\n2,a,rate,2\n2,b,rate,4'),
    )
    await see(dialog(page), 'in all 4 ratings')
    await audit(app, 'import-scored-events')
    await choose('skip (1)', 'Ignore it')
    await see(dialog(page), 'in all 3 ratings')
  })

  test('a sheet is chosen, and Parquet and JSON need no choice', async () => {
    const app = await open()
    const { page } = app
    const sheet = (...users: number[]) => [
      ['user', 'item', 'rating'],
      ...users.map((user) => [user, 10, user]),
    ]
    await button(page, 'Use your own data').click()
    await app.drop(scratchFile('years.xlsx', workbookOf({ Old: sheet(1, 5), New: sheet(1, 4, 5) })))
    await see(dialog(page), 'several sheets that could be meant')
    await audit(app, 'sheets')
    await dialog(page).getByLabel('Sheet', { exact: true }).selectOption({ label: 'New' })
    await see(dialog(page), 'in all 3 ratings')
    await button(dialog(page), 'Import').click()
    await see(page, 'Imported 3 ratings as “years”.')

    for (const [file, name] of [
      ['zstd-dictionary.parquet', 'zstd-dictionary'],
      ['split.json', 'split'],
    ]) {
      await app.drop(resolve(FIXTURES, 'formats', file))
      await see(dialog(page), 'in all 4 ratings')
      expect(await dialog(page).getByLabel('Delimiter').count()).toBe(0)
      await button(dialog(page), 'Import').click()
      await see(page, `Imported 4 ratings as “${name}”.`)
    }
  })
})
