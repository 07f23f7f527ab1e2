import { expect, test } from 'vitest'
import { folderWith } from '../support/import-files'
import { ratingRows, SMALL } from '../support/ratings-files'
import {
  audit,
  button,
  eventually,
  focused,
  goTo,
  holdCalls,
  importByDrop,
  inBrowser,
  see,
} from '../support/window'

const row = (at: number) =>
  `${at + 1},Book ${at + 1},${['Crime', 'Poetry'][at % 2]},"${['Verrill, Ona', 'Brandt, Ilse', '<b>Quill</b>'][at % 3]}",` +
  `${['DE|AT', 'NA', ''][at % 3]},${6 * (at % 4)},${at % 5 ? 'no' : 'yes'},Depot ${at % 9}`

inBrowser("A data set's attributes", (open) => {
  test('are shown, and can be corrected', async () => {
    const app = await open()
    const { page } = app
    const folder = folderWith({
      'ratings.csv': ['user,item,rating', ...ratingRows(SMALL)].join('\n'),
      'items.csv': [
        'id,title,category,author,regions,age,signed,origin',
        ...Array.from({ length: 70 }, (_, at) => row(at)),
      ].join('\n'),
    })
    await importByDrop(app, folder, 'Books')
    await goTo(page, 'Data')
    await see(page, '10 not yet rated')
    const section = page.getByRole('region', { name: 'Attributes' })
    await see(section, 'Verrill, Ona · <b>Quill</b> · Brandt, Ilse')
    const [kind, use] = [section.getByLabel('How age is read'), section.getByLabel('Who sees origin')]

    await kind.selectOption('text')
    await button(section, 'Discard').click()
    expect(await kind.inputValue()).toBe('number')

    await kind.selectOption('name')
    await use.selectOption('private')
    await section.scrollIntoViewIfNeeded()
    await audit(app, 'data-attributes')
    const held = await holdCalls(page, 'datasets.update')
    await button(section, 'Save 2 corrections').dblclick()
    expect(await use.isDisabled()).toBe(true)
    held.release()
    await see(page, 'Corrected 2 attributes.')
    expect(held.inputs).toHaveLength(1)
    await eventually(() => focused(page)).toBe('Attributes')

    await page.reload()
    await see(section, '0 · 6 · 12 · 1 more')
    expect([await kind.inputValue(), await use.inputValue()]).toEqual(['name', 'private'])
  })
})
