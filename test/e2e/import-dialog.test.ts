import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { ratingRows, SMALL, smallRatings } from '../support/ratings-files'
import { scratchFile, scratchFolder } from '../support/scratch'
import {
  audit,
  button,
  dialog,
  enter,
  eventually,
  heading,
  holdCalls,
  inBrowser,
  see,
  slowDoubleClick,
} from '../support/window'

const ratingsFile = () => scratchFile('ratings.csv', ['user,item,rating', ...ratingRows(SMALL)].join('\n'))

inBrowser('The import dialog', (open) => {
  test('imports and backs up once on a double click, with a neutral rating that was typed just before', async () => {
    const app = await open()
    const { page } = app
    await page.getByRole('navigation').waitFor()
    await app.drop(smallRatings())
    await dialog(page).getByLabel('Name', { exact: true }).fill('Ours')
    const previews = await holdCalls(page, 'datasets.preview')
    const imports = await holdCalls(page, 'datasets.import')
    await dialog(page).getByLabel('Neutral rating').fill('2')
    await slowDoubleClick(button(dialog(page), 'Import'), () => button(dialog(page), 'Cancel').waitFor())
    previews.release()
    imports.release()
    await heading(page, 'Inside “Ours”').waitFor()
    await see(page, 'Likes, above 2')
    expect(imports.inputs).toHaveLength(1)

    const backups = await holdCalls(page, 'store.backup')
    await button(page, 'Back up everything').dblclick()
    await enter(button(page, 'Back up everything'))
    backups.release()
    await see(page, 'Backed up to')
    expect(backups.inputs).toHaveLength(1)
  })

  test('imports what the menus show where two columns fit, and says how to restore a backup', async () => {
    const app = await open()
    const { page } = app
    await page.getByRole('navigation').waitFor()
    await app.drop(scratchFile('two.csv', 'user,item,score,stars\n1,a,5,1\n1,b,4,2\n2,a,1,2'))
    await see(dialog(page), 'both column "score" and column "stars" could be the rating')
    await see(dialog(page), 'in all 3 ratings')
    expect(await dialog(page).getByLabel('Rating column').locator('option:checked').innerText()).toContain(
      'score',
    )
    await audit(app, 'import-ambiguous')
    await button(dialog(page), 'Import').dblclick()
    await see(page, 'Read with columns: user,item,score')
    await see(page, 'To restore a backup, quit Icebreaker')

    await app.drop(scratchFile('icebreaker.sqlite', 'SQLite format 3'))
    await see(dialog(page), 'is a backup of Icebreaker, which is not imported. To restore it')
    await audit(app, 'import-backup')
  })

  test("offers a session for one person's export", async () => {
    const app = await open()
    await app.page.getByRole('navigation').waitFor()
    await app.drop(
      scratchFile('Ratings.csv', 'Profile Name,Title Name,Thumbs Value\nSam,Alien,2\nSam,Heat,1'),
    )
    await button(dialog(app.page), 'Start a session from it').waitFor()
    await audit(app, 'history-offer')
  })

  test('asks whose rows count in an export of several profiles', async () => {
    const app = await open()
    const { page } = app
    await page.getByRole('navigation').waitFor()
    const rows = ['Sam,Alien,2', 'Sam,Heat,1', 'Kids,Alien,1', 'Kids,Toy Story,2', 'Kids,Shrek,2']
    const file = scratchFile('Ratings.csv', ['Profile Name,Title Name,Thumbs Value', ...rows].join('\n'))
    await app.drop(file)
    await button(dialog(page), 'Start a session from it').click()
    await dialog(page).getByText('several people: "Kids", "Sam"').waitFor()
    await dialog(page).getByLabel('Profile').fill('Sam')
    await audit(app, 'history-profile')
    await button(dialog(page), 'Start a session from it').click()
    await page.getByText('1 like, 1 dislike').first().waitFor()

    await button(page, 'Sessions').click()
    const choose = () => app.choose(file, () => button(page, 'Use a Letterboxd or IMDb export…').click())
    await choose()
    await page.getByLabel('Profile').fill('Kids')
    await audit(app, 'session-profile')
    await choose()
    await page.getByRole('tab', { name: 'For you' }).waitFor()
    await page.getByText('2 likes, 1 dislike').first().waitFor()
  })

  test('says that Esc cancelled, lets a titles file be removed, and leaves no upload behind', async () => {
    const temporary = scratchFolder()
    const uploads = async () =>
      readdirSync(temporary, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.csv'))
    const app = await open({ env: { TMPDIR: temporary, TEMP: temporary } })
    const { page } = app
    await page.getByRole('navigation').waitFor()
    await app.drop(ratingsFile())
    const wrong = scratchFile('wrong.csv', 'colour\nred\n')
    await app.choose(wrong, () => button(page, 'Choose a file of titles…').click())
    await button(page, 'Remove wrong.csv').waitFor()
    await audit(app, 'import-wrong-titles')
    await button(page, 'Remove wrong.csv').click()
    await see(dialog(page), 'No file of titles was found.')

    const imports = await holdCalls(page, 'datasets.import')
    await button(dialog(page), 'Import').click()
    await eventually(async () => imports.inputs).toHaveLength(1)
    await page.keyboard.press('Escape')
    await see(dialog(page), 'Cancelled.')
    await eventually(uploads).toHaveLength(1)
    await button(dialog(page), 'Close').click()
    await eventually(uploads).toEqual([])
  })
})
