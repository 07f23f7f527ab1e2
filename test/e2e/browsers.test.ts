import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { loadModel, type Model, type Recommendation } from '../../src/runtime'
import { element, exportSite, serveSite } from '../support/element'
import { commandLine } from '../support/run-command'
import { scratchFolder } from '../support/scratch'
import { visitorIn, WITNESS } from '../support/visitor'
import { BROWSERS, canDrive, drive, type Driven, KEYS } from '../support/webdriver'
import { eventually } from '../support/window'

const TILES = '[role=gridcell] .title'
const idsOf = ({ items }: { items: { id: string }[] }) => items.map(({ id }) => id)
const titlesOf = ({ items }: { items: { title: string }[] }) => items.map(({ title }) => title)

/** Engines differ in the last digit of a logarithm. */
const nearly = (items: Recommendation[]) =>
  items.map((item) => ({
    ...item,
    score: expect.closeTo(item.score, 6),
    chance: expect.closeTo(item.chance!, 6),
  }))

let site: string
let model: Model
beforeAll(async () => {
  const command = commandLine(scratchFolder())
  await command.json('demo')
  site = await exportSite(command, 'Demo')
  model = await loadModel(readFileSync(join(site, 'icebreaker.model')))
})

for (const name of BROWSERS)
  describe.skipIf(!canDrive(name))(`the element in ${name}`, () => {
    const tidying: (() => Promise<unknown>)[] = []
    let browser: Driven
    let visitor: ReturnType<typeof visitorIn>
    beforeAll(async () => {
      browser = await drive(name, (tidy) => tidying.unshift(tidy))
      visitor = visitorIn(browser, name)
    })
    afterAll(async () => {
      for (const tidy of tidying) await tidy().catch(console.warn)
    })

    async function open(body: string) {
      const { origin } = await serveSite(site, {
        '/index.html': `<!doctype html><html lang="en"><meta charset="utf-8"><title>Shop</title>
          <link rel="icon" href="/icon.svg"><script src="/witness.js"></script><script src="/icebreaker.js" defer></script>
          <main>${body}</main>`,
        '/witness.js': WITNESS,
      })
      await browser.visit(origin)
    }

    test('takes favourites and pages, and predicts as the runtime does', async () => {
      await open(element())
      const answers = {
        favourites: [] as string[],
        like: [] as string[],
        dislike: [] as string[],
        passed: [] as string[],
      }
      await visitor.clicks('[role=combobox]')
      for (const text of ['blade runer', 'pulp fiction']) {
        const found = model.search(text, { limit: 6 })
        await visitor.types(text)
        await visitor.sees('[role=option] .title', titlesOf(found))
        await visitor.looksAt('search')
        await (found.items[0].match === 'sure' ? visitor.types(KEYS.enter) : visitor.clicks('[role=option]'))
        answers.favourites.push(found.items[0].id)
        await eventually(() => visitor.texts('.named')).toHaveLength(answers.favourites.length)
      }
      await visitor.clicks('.onward')
      for (let page = 0; page < 2; page++) {
        const expected = model.next({ ...answers, count: 20 })
        await visitor.sees(TILES, titlesOf(expected))
        await visitor.clicks('.pick')
        await visitor.types(`${KEYS.right}d`)
        await visitor.sees('.marked .title', titlesOf(expected).slice(0, 2))
        await visitor.looksAt('page')
        const [liked, disliked, ...passed] = idsOf(expected)
        answers.like.push(liked)
        answers.dislike.push(disliked)
        answers.passed.push(...passed)
        await visitor.clicks('.onward')
      }
      const expected = model.recommend(answers)
      await visitor.sees('.prediction h3', titlesOf(expected))
      await visitor.looksAt('predictions')
      expect(await visitor.witnessed()).toMatchObject({
        problems: [],
        complete: [{ answers, predictions: nearly(expected.items) }],
      })
    })
  })
