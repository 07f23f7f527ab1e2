import { expect, test } from 'vitest'
import { scratchFile } from '../support/scratch'
import { button, dialog, inEachHost, see } from '../support/window'

inEachHost('A remedy in the import dialog', (open) => {
  test('can be followed, and afterwards leads back to the import', async () => {
    const app = await open()
    const { page } = app
    await button(page, 'Use your own data').click()
    await app.drop(scratchFile('moods.csv', 'user,item,mood\n1,10,5\n1,11,2\n2,10,4'))
    await see(dialog(page), '"mood" may hold the ratings')
    const rating = dialog(page).getByLabel('Rating column')
    expect(await rating.locator('option:checked').textContent()).toContain('mood')
    await rating.selectOption({ label: 'None: all are likes' })
    await see(dialog(page), 'Every row counts as a like.')
    await dialog(page).getByLabel('Minimum ratings').fill('5')
    await button(dialog(page), 'Import').click()
    await see(page, 'Lower “Minimum ratings” under Data.')
  })
})
