import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import type { Locator } from 'playwright-core'
import { beforeAll, describe, expect, test } from 'vitest'
import type { Outcome } from '../../renderer/element/types'
import { loadModel, type Model } from '../../src/runtime'
import { DEVICES, element, exportSite, ownPage, type Routes, serveSite } from '../support/element'
import { atPage, audit, hasFocus, idsOf, tileTitles, titlesOf, visits } from '../support/element-visit'
import { folderWith } from '../support/import-files'
import { canLaunch } from '../support/launch'
import { png, shopFiles } from '../support/pictures'
import { commandLine } from '../support/run-command'
import { scratchFolder } from '../support/scratch'
import {
  button,
  dialog,
  enter,
  eventually,
  favouritesField,
  heading,
  pageTiles,
  predictions,
  press,
  see,
  settled,
  slowDoubleClick,
} from '../support/window'

const MARKUP = '<img src=x onerror=alert(1)>'
const style = (target: Locator, property: string) =>
  target.evaluate((node, name) => getComputedStyle(node).getPropertyValue(name), property)

/** Thirty records. The first has a picture that will not be served, and the second has none. */
function recordShop() {
  const numbers = Array.from({ length: 30 }, (_, at) => at + 1)
  return folderWith({
    ...shopFiles(
      numbers.map((item) => ({
        title: `${MARKUP} ${item}`,
        image: item === 2 ? '' : `covers/${item}.png`,
        plot: `Songs <b>of the sea</b>, part ${item}.`,
      })),
    ),
    ...Object.fromEntries(numbers.map((item) => [`covers/${item}.png`, png(item)])),
  })
}

describe.skipIf(!canLaunch('chromium'))('the custom element', { timeout: 300_000 }, () => {
  const { newPage, open } = visits(() => demo)
  let demo: string
  let records: string
  let model: Model
  const modelBytes = (site = demo) => readFileSync(join(site, 'icebreaker.model'))

  beforeAll(async () => {
    const command = commandLine(scratchFolder())
    await command.json('demo')
    demo = await exportSite(command, 'Demo')
    records = await exportSite(
      command,
      recordShop(),
      '--noun',
      'album',
      '--verb',
      'heard',
      '--page-size',
      '8',
    )
    model = await loadModel(modelBytes())
  }, 300_000)

  test.each(['phone', 'desktop'] as const)(
    'runs the flow on a %s, and hands over what the runtime gives',
    async (device) => {
      const { page, heard, requests } = await open({}, DEVICES[device])
      const act = (target: Locator) => (device === 'phone' ? target.tap() : target.click())
      async function check() {
        await audit(page)
        const sides = await page
          .getByRole('main')
          .getByRole('button')
          .evaluateAll((all) =>
            all.flatMap((each) => [(each as HTMLElement).offsetWidth, (each as HTMLElement).offsetHeight]),
          )
        expect(Math.min(...sides)).toBeGreaterThanOrEqual(device === 'phone' ? 44 : 24)
      }

      await see(page, 'The raters are simulated')
      await see(page, 'Simulated ratings')
      const favourites: string[] = []
      for (const title of ['blade runer', 'pulp fiction']) {
        await favouritesField(page).fill(title)
        await act(page.getByRole('option').first())
        favourites.push(model.search(title).items[0].id)
      }
      await check()
      await act(button(page, 'Continue'))

      const answers = { favourites, like: [] as string[], dislike: [] as string[], passed: [] as string[] }
      for (const [at, onward] of ['Next page', 'See my predictions'].entries()) {
        await atPage(page, at + 1)
        const expected = model.next({ ...answers, count: 20 })
        expect(await tileTitles(page)).toEqual(titlesOf(expected))
        expect((await heading(page, /^Pick the ones/).boundingBox())!.y).toBeGreaterThanOrEqual(0)
        await act(pageTiles(page).nth(0))
        await act(button(pageTiles(page).nth(1), /^Dislike/))
        const [liked, disliked, ...passed] = idsOf(expected)
        answers.like.push(liked)
        answers.dislike.push(disliked)
        answers.passed.push(...passed)
        await check()
        expect(await heard('complete')).toEqual([])
        await act(button(page, onward))
      }

      await heading(page, 'Movies for you').waitFor()
      const expected = model.recommend(answers)
      expect(await heard('complete')).toEqual([{ answers, predictions: expected.items, warnings: [] }])
      expect(await heard('ready')).toEqual([model.info])
      expect(await predictions(page).getByRole('heading').allInnerTexts()).toEqual(titlesOf(expected))
      await see(predictions(page).first(), /Because you liked/)
      await see(page.locator('#received'), expected.items[0].title)
      await check()
      const files = ['/', '/example.css', '/example.js', '/icebreaker.js', '/icebreaker.model', '/icon.svg']
      expect(requests.filter((path) => !files.includes(path))).toEqual([expect.stringMatching(/scorer/)])
    },
  )

  test('finds a director, and shows who made each match', async () => {
    const { page } = await open({}, DEVICES.phone)
    await page.getByPlaceholder('Type a title or director').fill('kurasawa')
    await page.getByRole('option', { name: /^Seven Samurai.*Akira Kurosawa/ }).waitFor()
    await audit(page)
  })

  test('works by keyboard alone, with undo, back, skip and a new start', async () => {
    const { page, heard } = await open()
    const { keyboard } = page
    await favouritesField(page).waitFor()
    expect(await page.evaluate(() => document.activeElement?.tagName)).toBe('BODY')
    await keyboard.press('Tab')
    await keyboard.type('alien')
    await keyboard.press('Enter')
    await button(page, /^Remove/).waitFor()
    for (const key of ['Tab', 'Tab', 'Enter']) await keyboard.press(key)
    await atPage(page, 1)
    expect(await hasFocus(heading(page, /^Pick the ones/))).toBe(true)

    await keyboard.press('ArrowRight')
    for (const key of 'ldl') {
      await keyboard.press(key)
      await keyboard.press('ArrowRight')
    }
    await press(page, 'u')
    await see(page, '1 like, 1 dislike on this page')
    await press(page, 'n')
    await atPage(page, 2)
    await keyboard.press('Backspace')
    await atPage(page, 1)
    await see(page, '1 like, 1 dislike on this page')

    for (const key of ['Tab', 'Enter']) await keyboard.press(key)
    await eventually(() => hasFocus(heading(page, 'Movies for you'))).toBe(true)
    const favourites = idsOf(model.search('alien', { limit: 1 }))
    const [liked, disliked] = idsOf(model.next({ favourites, count: 20 }))
    expect(await heard('complete')).toMatchObject([
      { answers: { favourites, like: [liked], dislike: [disliked], passed: [] } },
    ])

    await keyboard.press('Backspace')
    await atPage(page, 1)
    await press(page, 'nn')
    await heading(page, 'Movies for you').waitFor()
    expect((await heard<Outcome>('complete'))[1].answers.passed).toHaveLength(38)

    for (const key of ['Tab', 'Tab', 'Enter']) await keyboard.press(key)
    await eventually(() => hasFocus(favouritesField(page))).toBe(true)
    expect(await button(page, /^Remove/).count()).toBe(0)
    await enter(button(page, 'Skip this step'))
    await atPage(page, 1)
    expect(await tileTitles(page)).toEqual(titlesOf(model.next({ count: 20, opening: true })))
    expect(await page.locator('[aria-pressed=true]').count()).toBe(0)
  })

  test('takes typed text on going on only if it is a whole title', async () => {
    const { page, heard } = await open(ownPage(element('pages="0"')), DEVICES.phone)
    await favouritesField(page).fill('blade runer')
    await button(page, 'Continue').dispatchEvent('click')
    await see(page, '“blade runer” was not added. Choose a match')
    await see(page.getByRole('option').first(), 'Blade Runner')
    expect(await button(page, /^Remove/).count()).toBe(0)

    await favouritesField(page).fill('MÁTRIX (1999)')
    await button(page, 'Continue').dispatchEvent('click')
    await heading(page, 'Movies for you').waitFor()
    const favourites = idsOf(model.search('The Matrix', { limit: 1 }))
    expect(await heard('complete')).toMatchObject([{ answers: { favourites } }])
  })

  test('keeps its bar in sight on a phone, and the focused tile clear of it', async () => {
    const { page } = await open(ownPage(element('favourites="off"')), DEVICES.phone)
    await atPage(page, 1)
    await pageTiles(page).first().tap()
    await button(page, 'Next page').waitFor()
    const edges = (target: Locator) =>
      target.evaluate((node) => node.getBoundingClientRect().toJSON() as DOMRect)
    const bar = page.locator('.foot')
    expect((await edges(bar)).bottom).toBeCloseTo(DEVICES.phone.viewport.height, 0)
    expect((await edges(bar)).height).toBeLessThan(90)
    for (let at = 1; at < 12; at++) {
      await page.keyboard.press('ArrowDown')
      const tile = pageTiles(page).nth(at).locator('.pick')
      expect(await hasFocus(tile)).toBe(true)
      expect((await edges(tile)).bottom).toBeLessThanOrEqual((await edges(bar)).top)
    }
  })

  test('keeps the picks of a page that does not come again, but for a new favourite', async () => {
    const { page, heard } = await open(ownPage(element('pages="1" page-size="4"')))
    const opening = model.next({ count: 4, opening: true })
    const [liked, disliked, promoted] = idsOf(opening)
    await button(page, 'Skip this step').click()
    await atPage(page, 1)
    await pageTiles(page).nth(0).click()
    for (const at of [1, 2]) await button(pageTiles(page).nth(at), /^Dislike/).click()
    await button(page, 'Back').click()
    await favouritesField(page).fill(opening.items[2].title)
    await enter(button(page, 'Continue'))
    await atPage(page, 1)
    expect(await tileTitles(page)).not.toEqual(expect.arrayContaining(titlesOf(opening).slice(0, 2)))
    expect(await page.getByRole('button', { pressed: true }).count()).toBe(2)
    await audit(page)
    await press(page, 'n')
    await heading(page, 'Movies for you').waitFor()
    expect(await heard('complete')).toMatchObject([
      { answers: { favourites: [promoted], like: [liked], dislike: [disliked] } },
    ])
  })

  test('leaves the focus, the keys and the scrolling to the page, and to a second element', async () => {
    const two = element('favourites="off" page-size="4"').repeat(2)
    const { page } = await open(
      ownPage(`<button autofocus>Own</button>${two}`, 'h1 + * { margin-bottom: 200vh }'),
    )
    const [first, second] = await page.locator('icebreaker-onboarding').all()
    for (const each of [first, second]) await see(each, 'Page 1 of 2')
    await settled(page)
    await page.evaluate(
      `window.keys = []; addEventListener('keydown', (event) => keys.push(event.key, event.defaultPrevented))`,
    )
    expect(await hasFocus(button(page, 'Own'))).toBe(true)
    await press(page, 'n')
    expect(await page.evaluate('[scrollY, keys]')).toEqual([0, ['n', false]])

    await second.getByRole('gridcell').first().click()
    await press(page, 'n')
    await see(second, 'Page 2 of 2')
    await see(first, 'Page 1 of 2')
    expect(await page.evaluate('keys')).toEqual(['n', false])

    await second.evaluate((moved) => moved.parentElement!.prepend(moved))
    await see(first, 'Page 2 of 2')
  })

  test("keeps a dialog of the page's open while Escape empties the search", async () => {
    const { page } = await open(ownPage(`<dialog>${element()}</dialog>`))
    await page.locator('dialog').evaluate((own: HTMLDialogElement) => own.showModal())
    await favouritesField(page).fill('alien')
    await page.keyboard.press('Escape')
    await eventually(() => favouritesField(page).inputValue()).toBe('')
    expect(await dialog(page).isVisible()).toBe(true)
    await page.keyboard.press('Escape')
    await dialog(page).waitFor({ state: 'hidden' })
  })

  test('acts once on a double click or tap, but takes a quick tap elsewhere', async () => {
    const { page, heard } = await open(ownPage(element('favourites="off" page-size="4"')))
    await atPage(page, 1)
    await pageTiles(page).first().dblclick()
    await see(page, '1 like on this page')
    for (const clientY of [900, 910])
      await pageTiles(page)
        .last()
        .locator('.pick')
        .evaluate(
          (tile, y) =>
            tile.dispatchEvent(new PointerEvent('click', { detail: 2, pointerType: 'touch', clientY: y })),
          clientY,
        )
    await see(page, '2 likes on this page')
    await slowDoubleClick(button(page, 'Next page'), () => atPage(page, 2))
    expect(await heard('complete')).toEqual([])
    await button(page, 'None of these').dblclick()
    await heading(page, 'Movies for you').waitFor()
    expect(await heard('complete')).toHaveLength(1)
  })

  test('takes no slow second tap on Next as a pick on the next page', async () => {
    const { page } = await open(ownPage(element('favourites="off"')), DEVICES.phone)
    await atPage(page, 1)
    const pressed = await button(page, 'None of these').evaluate(async (next) => {
      const { x, y, width, height } = next.getBoundingClientRect()
      const root = next.getRootNode() as ShadowRoot
      const tap = (target: Element, timeStamp: number) => {
        const at = { clientX: x + width / 2, clientY: y + height / 2 }
        const event = new PointerEvent('click', { ...at, detail: 1, pointerType: 'touch', bubbles: true })
        target.dispatchEvent(Object.defineProperty(event, 'timeStamp', { value: timeStamp }))
      }
      const tapTile = async (timeStamp: number) => {
        await new Promise((resolve) => setTimeout(resolve, 460))
        tap(root.querySelector('.pick')!, timeStamp)
        await new Promise((resolve) => setTimeout(resolve))
        return root.querySelectorAll('[aria-pressed=true]').length
      }
      tap(next, 1000)
      return [await tapTile(1460), await tapTile(3000)]
    })
    expect(pressed).toEqual([0, 1])
  })

  test('follows its attributes, and names one that is wrong', async () => {
    const ban = idsOf(model.search('', { limit: 3 }))
    const attributes = `pages="1" page-size="6" top="3" adventure="0" ban="${ban.join(', ')},gone"`
    const { page, heard } = await open(ownPage(element(attributes)))
    const [{ title: banned }] = model.search(ban[0]).items
    await favouritesField(page).fill(banned)
    await settled(page)
    expect(await page.getByRole('option').getByText(banned, { exact: true }).count()).toBe(0)
    await favouritesField(page).clear()
    await button(page, 'Skip this step').click()
    await atPage(page, 1)
    await button(page, 'None of these').click()
    await see(page, 'You have liked nothing yet')
    const [{ answers, ...given }] = await heard<Outcome>('complete')
    expect(answers).toMatchObject({
      ban: [...ban, 'gone'],
      passed: idsOf(model.next({ ban, count: 6, opening: true })),
    })
    const { items, warnings } = model.recommend({ ...answers, top: 3, adventure: 0 })
    expect(given).toEqual({ predictions: items, warnings })
    expect(warnings).toHaveLength(1)

    const host = page.locator('icebreaker-onboarding')
    for (const [name, value, message] of [
      ['pages', 'two', 'The attribute pages="two" must be a whole number from 0 to 50.'],
      ['page-size', '0', 'The attribute page-size="0" must be a whole number from 1 to 200.'],
      ['top', '', 'The attribute top="" must be a whole number of 1 or more.'],
      ['adventure', '2', 'The attribute adventure="2" must be a number from 0 to 1.'],
      ['favourites', 'no', 'The attribute favourites="no" must be "on" or "off".'],
      ['remember', 'ever', 'The attribute remember="ever" must be "tab" or "never" or "always".'],
      [
        'method',
        'helf',
        'The attribute method="helf" names a list that the model lacks, since it was exported with "adaptive". Export it again with --method.',
      ],
      [
        'answers',
        '{"likes":[]}',
        'The attribute answers="{"likes":[]}" has "likes", which is none of like, dislike, unseen, favourites, passed.',
      ],
      ['server', '/api', 'The attributes model and server are both given. Remove one of them.'],
      ['new-items', '-1', 'The attribute new-items="-1" must be a whole number of 0 or more.'],
      ['where', '', 'The attribute where="" must be a JSON object, such as {"year":{"$gte":2000}}.'],
      ['where', '{"year":"1999"}', 'The filter compares "year" with "1999", where it takes a number.'],
      ['ban', '[1]', 'The attribute ban="[1]" must be ids with commas between, or a JSON array of texts.'],
    ]) {
      await host.evaluate((node, [key, text]) => node.setAttribute(key, text), [name, value])
      await see(page.getByRole('alert'), message)
      expect((await heard('error')).at(-1)).toEqual({ code: 'invalid-option', message })
      await host.evaluate((node, key) => node.removeAttribute(key), name)
      await button(page, /^(Start again|Skip this step)/).waitFor()
    }
    await host.evaluate((node) => node.removeAttribute('model'))
    await see(page.getByRole('alert'), 'The attribute model is missing')
  })

  test('keeps to filters that are set as properties, also before its script has run', async () => {
    const where = { year: { $lt: 1980 } }
    const routes = ownPage(
      `${element('pages="1" page-size="6" new-items="1"')}<script src="/own.js"></script>`,
    )
    routes['/index.html'] = String(routes['/index.html']).replace('"/icebreaker.js"', '$& defer')
    routes['/own.js'] =
      `host = document.querySelector('icebreaker-onboarding'); host.where = ${JSON.stringify(where)}`
    const { page, heard } = await open(routes)
    await favouritesField(page).fill('star')
    const found = titlesOf(model.search('star', { where, limit: 6 }))
    expect(found).not.toEqual(titlesOf(model.search('star', { limit: 6 })))
    await eventually(() => page.getByRole('option').locator('.title').allTextContents()).toEqual(found)
    await favouritesField(page).clear()
    await button(page, 'Skip this step').click()
    await atPage(page, 1)
    expect(await tileTitles(page)).toEqual(
      titlesOf(model.next({ where, newItems: 1, count: 6, opening: true })),
    )
    await button(page, 'None of these').click()
    await heading(page, 'Movies for you').waitFor()
    const [outcome] = await heard<Outcome>('complete')
    expect(outcome.answers).toMatchObject({ where, newItems: 1 })
    expect(outcome.predictions).toEqual(model.recommend(outcome.answers).items)
    expect(outcome.predictions.map(({ year }) => year! < 1980)).toEqual(Array(10).fill(true))

    await page.evaluate('host.where = { year: undefined }')
    await see(page.getByRole('alert'), 'compares "year" with null')
    await page.evaluate('host.where = null; host.only = []')
    await see(page, 'No movies are left to suggest.')
    expect(await heard('error')).toHaveLength(1)
  })

  test('shows no item under a filter that its model cannot apply', async () => {
    const { page, heard } = await open(ownPage(element(`favourites="off" where='{"yaer": 1999}'`)))
    await see(page.getByRole('alert'), 'unknown attribute "yaer"')
    expect(await heard('error')).toEqual([
      { code: 'invalid-option', message: expect.stringContaining('year') },
    ])
    expect(await page.getByRole('gridcell').or(page.getByRole('button')).count()).toBe(0)
    await audit(page)
  })

  test("takes its look from variables on it or above it, and nothing else from the page's styles", async () => {
    const css = `html { font-size: 62.5%; text-transform: uppercase; --tone-soft: red; --tile-width: 50px }
      main { --icebreaker-accent: rgb(255, 221, 0); --icebreaker-font: monospace; --icebreaker-radius: 0px }
      #own { --icebreaker-accent: rgb(80, 0, 120); --icebreaker-size: 20px; width: 400px; color-scheme: dark }`
    const { page } = await open(
      ownPage(element('favourites="off"') + element('id="own" favourites="off"'), css),
    )
    const looks = []
    for (const each of await page.locator('icebreaker-onboarding').all()) {
      await see(each, 'Page 1 of 2')
      await settled(page)
      await each.getByRole('gridcell').first().click()
      await page.mouse.move(0, 0)
      const [onward, tile] = [button(each, 'Next page'), each.locator('.pick').nth(1)]
      looks.push({
        accent: await style(onward, 'background-color'),
        onAccent: await style(onward, 'color'),
        surface: await style(tile, 'background-color'),
        text: await Promise.all(['font-family', 'text-transform'].map((name) => style(tile, name))),
        radius: await style(tile, 'border-radius'),
        heading: await style(each.getByRole('heading'), 'font-size'),
        columns: (await style(each.getByRole('row'), 'grid-template-columns')).split(' ').length,
        showsKeys: await onward.locator('kbd').isVisible(),
      })
    }
    const shared = { text: ['monospace', 'none'], radius: '0px' }
    expect(looks).toEqual([
      {
        ...shared,
        accent: 'rgb(255, 221, 0)',
        onAccent: 'lch(0 0 0)',
        surface: 'rgb(255, 255, 255)',
        heading: '20px',
        columns: 4,
        showsKeys: true,
      },
      {
        ...shared,
        accent: 'rgb(80, 0, 120)',
        onAccent: 'lch(100 0 0)',
        surface: 'rgb(22, 33, 43)',
        heading: '25px',
        columns: 1,
        showsKeys: false,
      },
    ])
  })

  test('keeps marked tiles readable on dark colours, with no color-scheme', async () => {
    const css = `main { --icebreaker-background: #14101c; --icebreaker-surface: #241c33; --icebreaker-text: #f2ecff }`
    const { page } = await open(ownPage(element('favourites="off" page-size="4"'), css))
    await atPage(page, 1)
    await pageTiles(page).first().click()
    await button(pageTiles(page).nth(1), /^Dislike/).click()
    await see(page, '1 like, 1 dislike on this page')
    await audit(page)
  })

  test("passes axe in the example's other looks", async () => {
    const { page } = await open()
    await button(page, 'Skip this step').click()
    await atPage(page, 1)
    await pageTiles(page).first().click()
    for (const look of ['Plum', 'Ink']) {
      await page.getByLabel(look, { exact: true }).check()
      await audit(page)
    }
  })

  test("uses the model's words and pictures, from another folder, and keeps its titles as text", async () => {
    const shop = await loadModel(modelBytes(records))
    const { items } = shop.search('', { limit: 30 })
    const served = items.flatMap(({ id, picture }) => (picture && id !== '1' ? [picture] : []))
    const routes = {
      ...ownPage(element('pages="9"', 'shop/icebreaker.model')),
      ...Object.fromEntries(
        ['icebreaker.model', ...served].map((path) => [`/shop/${path}`, readFileSync(join(records, path))]),
      ),
    }
    const { page, heard, requests } = await open(routes, {
      ...DEVICES.phone,
      viewport: { width: 320, height: 1400 },
    })
    for (const id of ['1', '2', '3']) {
      await page.getByRole('combobox', { name: 'An album that you love' }).fill(`${MARKUP} ${id}`)
      await page.getByRole('option').getByText(`${MARKUP} ${id}`, { exact: true }).click()
    }
    await eventually(async () => requests).toContain(`/shop/${items.find(({ id }) => id === '1')!.picture}`)
    const named = page.getByRole('list', { name: 'Your favourites' }).locator('.picture > *')
    await eventually(() => named.evaluateAll((all) => all.map(({ localName }) => localName))).toEqual([
      'svg',
      'svg',
      'img',
    ])

    await button(page, 'Continue').tap()
    await atPage(page, 1)
    await see(page, 'Leave any that you have not heard.')
    await eventually(() => pageTiles(page).locator('img').count()).toBe(8)
    await audit(page)
    await button(page, /^Description/)
      .first()
      .tap()
    await see(dialog(page), 'Songs <b>of the sea</b>')
    await audit(page)
    await button(dialog(page), 'Done').tap()
    await eventually(() => hasFocus(button(page, /^Description/).first())).toBe(true)

    // The catalogue runs out on the fourth page.
    await press(page, 'nnnn')
    await heading(page, 'Albums for you').waitFor()
    await see(predictions(page).first(), MARKUP)
    expect((await heard<Outcome>('complete'))[0].answers.passed).toHaveLength(27)
    expect(await page.getByText(/movie|Simulated/).count()).toBe(0)
  })

  test('says why a model cannot be used, and tries again', async () => {
    const changed = (at: number) => modelBytes().map((byte, place) => (place === at ? byte + 1 : byte))
    const faults: [Routes[string], string, string][] = [
      [(_, response) => response.writeHead(404).end(), 'not-found', 'the server answered 404'],
      [(request) => request.socket.destroy(), 'not-found', 'Check the connection'],
      ['<!doctype html>', 'model-damaged', 'it looks like a web page'],
      [changed(5000), 'model-damaged', 'its checksum does not match'],
      [changed(16), 'model-newer', 'from a newer Icebreaker'],
    ]
    const routes: Routes = { '/icebreaker.model': faults[0][0] }
    const { page, heard } = await open(routes, DEVICES.phone)
    for (const [at, [, code, cause]] of faults.entries()) {
      await see(page.getByRole('alert'), cause)
      expect((await heard('error')).slice(at)).toEqual([{ code, message: expect.stringContaining(cause) }])
      if (at === 0) await audit(page)
      routes['/icebreaker.model'] = faults[at + 1]?.[0] ?? modelBytes()
      await enter(button(page, 'Try again'))
    }
    await eventually(() => hasFocus(favouritesField(page))).toBe(true)
  })

  test('gives up on a model that stalls', async () => {
    const { origin, requests } = await serveSite(demo, { '/icebreaker.model': () => undefined })
    const { page } = await newPage()
    await page.clock.install()
    await page.goto(origin)
    await eventually(async () => requests).toContain('/icebreaker.model')
    await page.clock.fastForward(20_000)
    await see(page.getByRole('alert'), 'is too slow: nothing came for 20 seconds')
    await button(page, 'Try again').click()
    await eventually(async () => requests.filter((path) => path.endsWith('.model'))).toHaveLength(2)
  })

  test('runs from a folder on disk, pictures and all', async () => {
    const { page, heard } = await newPage()
    await page.goto(pathToFileURL(join(records, 'index.html')).href)
    await button(page, 'Skip this step').click()
    await atPage(page, 1)
    await pageTiles(page).locator('img').first().waitFor()
    await press(page, 'llnn')
    await heading(page, 'Albums for you').waitFor()
    const [outcome] = await heard<Outcome>('complete')
    expect(outcome.answers.like).toHaveLength(1)
    expect(outcome.predictions).toEqual(
      (await loadModel(modelBytes(records))).recommend(outcome.answers).items,
    )
    expect(await page.getByText('The raters are simulated').isVisible()).toBe(false)

    await page.locator('icebreaker-onboarding').evaluate((node) => node.setAttribute('model', 'other.model'))
    await see(page.getByRole('alert'), 'cannot be read from disk')
  })

  test('is a small script, which reads the same in any encoding', () => {
    const script = readFileSync(join(demo, 'icebreaker.js'))
    expect(gzipSync(script).length).toBeLessThan(75_000)
    expect(script.filter((byte) => byte > 127)).toHaveLength(0)
  })
})
