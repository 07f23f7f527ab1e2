// How soon a visitor on a slow link can use the element, against an empty page with its script. `--rounds 1` is quicker.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { extname, join } from 'node:path'
import { text } from 'node:stream/consumers'
import { parseArgs } from 'node:util'
import { gzipSync } from 'node:zlib'
import type { Browser, Page } from 'playwright-core'
import { grouped } from '../src/common/wording'
import { BUILT_COMMAND } from '../test/support/built'
import { canLaunch, openChromium } from '../test/support/executables'
import { startModelServer } from '../test/support/model-server'
import { realData } from '../test/support/shared-data'
import { BITS_A_SECOND, LATENCY_MS, type Reply, serveSlowly } from './element-link'
import { median, printTable } from './taste-support'

const TYPES: Record<string, string> = { '.js': 'text/javascript', '.json': 'application/json' }
const [KEY_MS, SLOWDOWN] = [120, 4]
const NO_WORKER = "require-trusted-types-for 'script'; trusted-types 'none'"

/** Notes the first frame that shows each thing, from the start of the navigation. */
const STOPWATCH = `
  window.seen = {}
  window.tasks = []
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: 'longtask' })
  addEventListener('keydown', ({ timeStamp }) => (seen.key ??= timeStamp), true)
  addEventListener('icebreaker-ready', () => (seen.ready = performance.now()))
  requestAnimationFrame(function look() {
    const root = document.querySelector('icebreaker-onboarding')?.shadowRoot
    const tile = root?.querySelector('[role=gridcell] .title')?.textContent
    const first = root?.querySelector('[role=combobox]') ? 'search' : tile
    window.first ??= first
    const shown = {
      script: customElements.get('icebreaker-onboarding'),
      begin: first,
      match: root?.querySelector('[role=option]'),
      page: tile && tile !== window.first,
    }
    for (const name in shown) if (shown[name]) seen[name] ??= performance.now()
    requestAnimationFrame(look)
  })`

type Site = Map<string, Buffer>

interface Setting {
  site: Site
  /** The element's. Without them the page is empty. */
  attributes?: string
  lang?: string
  /** What is typed, if it opens with a search. */
  title?: string
  policy?: string
}

function exportSites(folder: string, ratings: string, titles: string) {
  const env = { ...process.env, ICEBREAKER_HOME: join(folder, 'home') }
  const command = (...args: string[]) =>
    execFileSync(process.execPath, [BUILT_COMMAND, ...args], { env, stdio: 'pipe' })
  command('import', ratings, '--titles', titles, '--name', 'films')
  return (name: string, ...flags: string[]): Site => {
    const output = join(folder, name)
    command('export-site', 'films', ...flags, '--output', output)
    const paths = readdirSync(output, { recursive: true, encoding: 'utf8' }).filter(extname)
    return new Map(
      paths.map((path) => [`/${path.replaceAll('\\', '/')}`, gzipSync(readFileSync(join(output, path)))]),
    )
  }
}

/** The site's files, and `serve` under /api, as a proxy of the shop's own would give it. */
function host({ site, attributes, lang = 'en', policy = '' }: Setting, api: string) {
  const html = `<!doctype html><html lang="${lang}"><meta charset="utf-8"><title>Shop</title>
    <meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
    <script src="/icebreaker.js" defer></script>
    ${attributes ? `<icebreaker-onboarding ${attributes}></icebreaker-onboarding>` : ''}`
  return serveSlowly(async (request): Promise<Reply> => {
    const { url = '', method } = request
    if (url === '/')
      return {
        headers: { 'content-type': 'text/html', 'content-security-policy': policy },
        gzipped: gzipSync(html),
      }
    if (url.startsWith('/api/')) {
      const reply = await fetch(api + url.slice('/api'.length), {
        method,
        body: (await text(request)) || undefined,
      })
      const headers = { 'content-type': TYPES['.json'] }
      return { status: reply.status, headers, gzipped: gzipSync(await reply.text()) }
    }
    if (!site.has(url)) throw new Error(`The page asked for ${url}, which was not exported.`)
    return {
      headers: { 'content-type': TYPES[extname(url)] ?? 'application/octet-stream' },
      gzipped: site.get(url)!,
    }
  })
}

const secondsTo = async (page: Page, name: string) =>
  Number(await (await page.waitForFunction(`seen.${name}`, null, { polling: 20 })).jsonValue()) / 1000

/** A visitor who acts as soon as they can. */
async function signUp(page: Page, { title }: Setting) {
  const begin = await secondsTo(page, 'begin')
  let match = NaN
  if (title) {
    await page.getByRole('combobox').pressSequentially(title, { delay: KEY_MS })
    match = await secondsTo(page, 'match')
  }
  await page
    .getByRole(title ? 'option' : 'gridcell')
    .first()
    .click()
  await page.locator('.onward').click()
  return { begin, match, page: await secondsTo(page, 'page') }
}

/** Types from the first screen until the model has arrived, and then once more. Gives the longest task, if over 50 ms. */
async function longestTask(page: Page, { title }: Setting): Promise<number> {
  await page.getByRole('combobox').focus()
  for (let isLast = false; !isLast;) {
    isLast = await page.evaluate<boolean>('"ready" in seen')
    await page.keyboard.type(title!, { delay: KEY_MS })
    await page.waitForTimeout(1000)
    if (isLast) await secondsTo(page, 'match')
    await page.keyboard.press('Escape')
  }
  return page.evaluate(
    'Math.max(0, ...tasks.filter((task) => task.startTime > seen.key).map((task) => task.duration))',
  )
}

async function measure(
  browser: Browser,
  api: string,
  sites: Record<'usual' | 'pages', Site>,
  rounds: number,
) {
  /** In a new profile, so that nothing is cached. */
  async function visit<Result>(
    setting: Setting,
    act: (page: Page, setting: Setting) => Promise<Result>,
    rate = 1,
  ) {
    const link = await host(setting, api)
    const page = await browser.newPage({ viewport: { width: 375, height: 720 } })
    try {
      page.setDefaultTimeout(120_000)
      await page.addInitScript(STOPWATCH)
      await (await page.context().newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate })
      await page.goto(link.url, { waitUntil: 'commit' })
      return { result: await act(page, setting), bytes: link.sent(), workers: page.workers().length }
    } finally {
      await page.close()
      link.close()
    }
  }

  const usual = { site: sites.usual, attributes: 'model="/icebreaker.model"', title: 'toy story' }
  const settings: Record<string, Setting> = {
    'An empty page with the script': { site: sites.usual },
    'The default plan': usual,
    'A plan that opens with a page': { site: sites.pages, attributes: usual.attributes },
    'In Spanish': { ...usual, lang: 'es', title: 'juguetes' },
    'With `server`': { ...usual, attributes: 'server="/api"' },
  }
  const loadOnly = async (page: Page) => ({ begin: await secondsTo(page, 'script'), match: NaN, page: NaN })
  const runs = Object.values(settings).map(() => [] as Record<'begin' | 'match' | 'page' | 'bytes', number>[])
  // Untimed, while the browser starts. Then they take turns, so that a change in the machine's speed touches all alike.
  await visit(settings['With `server`'], signUp)
  for (let round = 0; round < rounds; round++)
    for (const [at, setting] of Object.values(settings).entries()) {
      const { result, bytes } = await visit(setting, setting.attributes ? signUp : loadOnly)
      runs[at].push({ ...result, bytes })
    }
  const middle = (at: number, key: keyof (typeof runs)[0][0]) => median(runs[at].map((run) => run[key]))
  const shown = (value: number) => (Number.isNaN(value) ? '' : value.toFixed(2))
  printTable(
    `Seconds from the request at ${BITS_A_SECOND / 1e6} Mbit/s and ${LATENCY_MS} ms, on MovieLens 1M (medians of ${rounds})`,
    ['page', 'can begin', 'ratio', 'first match', 'first adaptive page', 'kB by then'],
    Object.keys(settings).map((name, at) => [
      name,
      ...[
        middle(at, 'begin'),
        middle(at, 'begin') / middle(0, 'begin'),
        middle(at, 'match'),
        middle(at, 'page'),
      ].map(shown),
      grouped(Math.round(middle(at, 'bytes') / 1000)),
    ]),
  )

  const longest: number[][] = [[], []]
  for (let round = 0; round < rounds; round++)
    for (const [workers, policy] of [NO_WORKER, undefined].entries()) {
      const typed = await visit({ ...usual, policy }, longestTask, SLOWDOWN)
      if (typed.workers !== workers) throw new Error(`The page had ${typed.workers} workers, not ${workers}.`)
      longest[workers].push(typed.result)
    }
  const task = (ms: number) => (ms ? grouped(Math.round(ms)) : 'under 50')
  printTable(
    `The page's longest task while typing, in ms, with its thread ${SLOWDOWN} times slower`,
    ['scoring', 'median', 'worst'],
    ['on the page', 'in the worker'].map((name, at) => [
      name,
      task(median(longest[at])),
      task(Math.max(...longest[at])),
    ]),
  )
}

async function main() {
  const { rounds } = parseArgs({ options: { rounds: { type: 'string', default: '5' } } }).values
  const [ratings, titles] = ['ml-1m.zip', 'ml-1m-catalogue.csv.gz'].map(realData)
  if (!ratings || !titles || !canLaunch('chromium')) return
  const folder = mkdtempSync(join(tmpdir(), 'icebreaker-bench-'))
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  const exportSite = exportSites(folder, ratings, titles)
  const sites = { usual: exportSite('usual'), pages: exportSite('pages', '--flow', 'pages') }
  const browser = await openChromium()
  const server = await startModelServer([join(folder, 'usual/icebreaker.model')])
  try {
    await measure(browser, server.url, sites, Number(rounds))
  } finally {
    await Promise.all([browser.close(), server.stop()])
  }
}

void main()
