import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import arabic from '../../renderer/messages/ar.json'
import { loadModel, type Model, type RecommendRequest } from '../../src/runtime'
import { element, exportSite, type Routes, serveSite, STRICT_POLICY } from '../support/element'
import { idsOf, titlesOf } from '../support/element-visit'
import { commandLine } from '../support/run-command'
import { scratchFolder } from '../support/scratch'
import { serving } from '../support/serving'
import { visitorIn, WITNESS } from '../support/visitor'
import { BROWSERS, canDrive, drive, type Driven, KEYS } from '../support/webdriver'
import { eventually } from '../support/window'

const [TILES, MARKED] = ['[role=gridcell] .title', '.marked .title']
const noAnswers = (): Record<'favourites' | 'like' | 'dislike' | 'passed', string[]> => ({
  favourites: [],
  like: [],
  dislike: [],
  passed: [],
})

let site: string
let model: Model
beforeAll(async () => {
  const command = commandLine(scratchFolder())
  await command.json('demo')
  site = await exportSite(command, 'Demo')
  model = await loadModel(readFileSync(join(site, 'icebreaker.model')))
})

async function startShop() {
  const routes: Routes = {
    '/witness.js': WITNESS,
    '/own.css': '.phone { width: 359px; margin: auto }',
    '/terms.html': '<!doctype html><title>Terms</title><link rel="icon" href="/icon.svg">',
  }
  const { origin, requests } = await serveSite(site, routes)
  function show(body: string, { lang = 'en', charset = 'utf-8', policy = STRICT_POLICY } = {}) {
    routes['/index.html'] = (_, response) =>
      response.writeHead(200, {
        'content-type': `text/html; charset=${charset}`,
        'content-security-policy': policy,
      }).end(`<!doctype html><html lang="${lang}"><title>Shop</title>
        <link rel="icon" href="/icon.svg"><link rel="stylesheet" href="/own.css">
        <script src="/witness.js"></script><script src="/icebreaker.js" defer></script>${body}`)
  }
  return { origin, requests, show }
}

for (const name of BROWSERS)
  describe.skipIf(!canDrive(name))(`the element in ${name}`, () => {
    const tidying: (() => Promise<unknown>)[] = []
    let browser: Driven
    let visitor: ReturnType<typeof visitorIn>
    beforeAll(async () => {
      browser = await drive(name, (tidy) => tidying.unshift(tidy))
      visitor = visitorIn(browser, name)
    })
    // A later shop may get the same port.
    afterEach(() => browser.run(() => sessionStorage.clear()))
    afterAll(async () => {
      for (const tidy of tidying) await tidy().catch(console.warn)
    })

    /** Gives the first match, once they are all on show. */
    async function search(text: string) {
      const found = model.search(text, { limit: 6 })
      await visitor.clicks('[role=combobox]')
      await visitor.types(text)
      await visitor.sees('[role=option] .title', titlesOf(found))
      return found.items[0]
    }

    async function expectPredictions(answers: RecommendRequest) {
      const expected = model.recommend(answers)
      await visitor.sees('.prediction h3', titlesOf(expected))
      // Engines differ in the last digit of a logarithm.
      const predictions = expected.items.map((item) => ({
        ...item,
        score: expect.closeTo(item.score, 6),
        chance: expect.closeTo(item.chance!, 6),
      }))
      expect((await visitor.witnessed()).complete).toEqual([{ answers, predictions, warnings: [] }])
    }

    test('scores in its worker and keeps its place, on a page that is not UTF-8', async () => {
      const { origin, show } = await startShop()
      show(element(), { charset: 'windows-1252' })
      await browser.visit(origin)
      const answers = noAnswers()
      const first = await search('blade runer')
      await visitor.looksAt('search')
      await visitor.clicks('[role=option]')
      const second = await search('pulp fiction')
      await visitor.types(KEYS.enter)
      await visitor.sees('.named .title', [first.title, second.title])
      answers.favourites.push(first.id, second.id)
      await visitor.clicks('.onward')

      const leaveAndReturn = () => browser.visit(`${origin}/terms.html`).then(browser.back)
      for (const interrupt of [browser.reload, leaveAndReturn]) {
        const page = model.next({ ...answers, count: 20 })
        await visitor.sees(TILES, titlesOf(page))
        await visitor.clicks('.pick')
        await visitor.types(`${KEYS.right}d`)
        await visitor.sees(MARKED, titlesOf(page).slice(0, 2))
        expect((await visitor.witnessed()).problems).toEqual([])

        await interrupt()
        await visitor.sees(TILES, titlesOf(page))
        await visitor.sees(MARKED, titlesOf(page).slice(0, 2))
        expect((await visitor.texts('.facts'))[0]).toContain(`${page.items[0].year} · `)
        await visitor.looksAt('page')
        const [liked, disliked, ...passed] = idsOf(page)
        answers.like.push(liked)
        answers.dislike.push(disliked)
        answers.passed.push(...passed)
        await visitor.clicks('.onward')
      }

      await expectPredictions(answers)
      await visitor.looksAt('predictions')
      expect(await visitor.witnessed()).toMatchObject({
        problems: [],
        fromWorker: expect.arrayContaining([idsOf(model.recommend(answers))]),
      })
    })

    test('runs right to left at the width of a phone, where the policy allows no worker', async () => {
      const { origin, requests, show } = await startShop()
      show(`<main class="phone">${element('flow="pages" pages="1" page-size="6"')}</main>`, {
        lang: 'ar',
        policy: STRICT_POLICY.replace('icebreaker', "'none'"),
      })
      await browser.visit(origin)
      const page = model.next({ count: 6, opening: true })
      await visitor.sees(TILES, titlesOf(page))
      await visitor.sees('h2', [expect.stringContaining(arabic.pageHeading)])
      expect((await visitor.box('.onward')).right).toBeLessThan((await visitor.box('.foot button')).left)
      await visitor.clicks('.pick')
      await visitor.sees(MARKED, titlesOf(page).slice(0, 1))
      await visitor.looksAt('arabic-page')
      await visitor.clicks('.onward')

      const [liked, ...passed] = idsOf(page)
      await expectPredictions({ ...noAnswers(), like: [liked], passed })
      await visitor.looksAt('arabic-predictions')
      const { problems, fromWorker } = await visitor.witnessed()
      expect(problems.filter((each) => !each.includes('trusted-types'))).toEqual([])
      expect(fromWorker).toEqual([])
      expect(requests.filter((path) => path.startsWith('/messages/'))).toEqual([
        expect.stringContaining('/ar.'),
      ])
    })

    test('asks with cards from a server on another origin, and fetches no model', async () => {
      const { origin, requests, show } = await startShop()
      const server = await serving([
        join(site, 'icebreaker.model'),
        '--threads',
        '1',
        '--allow-origin',
        origin,
      ])
      const cards = `<icebreaker-onboarding server="${server.url}" flow="favourites-then-cards" pages="3"></icebreaker-onboarding>`
      show(`<main class="phone">${cards}</main>`, {
        policy: STRICT_POLICY.replace("connect-src 'self'", `connect-src ${server.url}`),
      })
      await browser.visit(origin)
      const favourite = await search('toy story')
      await visitor.looksAt('phone-search')
      await visitor.types(KEYS.enter)
      await eventually(() => visitor.texts('.named')).toHaveLength(1)
      await visitor.clicks('.onward')

      const answers = { ...noAnswers(), favourites: [favourite.id], unseen: [] as string[] }
      for (const response of ['like', 'dislike', 'unseen'] as const) {
        const card = model.next({ ...answers, count: 1 })
        await visitor.sees('.question h2', titlesOf(card))
        if (response === 'like') await visitor.looksAt('phone-card')
        await (response === 'dislike' ? visitor.types('d') : visitor.clicks(`.answer.tone-${response}`))
        answers[response].push(...idsOf(card))
      }
      await expectPredictions(answers)
      expect((await visitor.witnessed()).problems).toEqual([])
      expect(requests.filter((path) => /model|scorer/.test(path))).toEqual([])
    })
  })
