import { expect, test } from 'vitest'
import {
  button,
  favouritesField,
  heading,
  inEachHost,
  pageTiles,
  predictions,
  see,
  settled,
} from '../support/window'

inEachHost('The first run', (open) => {
  test('leads from an empty store, through a favourite and two pages, to predictions', async () => {
    const { page } = await open()
    await button(page, 'Start rating').click()
    await favouritesField(page).fill('Alien')
    await page.getByRole('option').getByText('Alien', { exact: true }).click()
    await button(page, 'Remove: Alien').waitFor()
    await button(page, 'Continue').click()

    await heading(page, /Page 1 of 2$/).waitFor()
    await settled(page)
    expect(await pageTiles(page).count()).toBe(20)
    await pageTiles(page).first().getByRole('button').first().click()
    await button(page, 'Next page').click()

    await heading(page, /Page 2 of 2$/).waitFor()
    await settled(page)
    await button(page, 'None of these').click()
    await see(page, '2 likes, 0 dislikes')
    await see(predictions(page), /Because you liked “.+”/)
  })
})
