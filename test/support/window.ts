import { join } from 'node:path'
import axe from 'axe-core'
import type { Locator, Page } from 'playwright-core'
import { describe, expect, inject, onTestFinished } from 'vitest'
import type { OperationName } from '../../src/contract/operations'
import { canLaunch, launch, type App, type HostName, type LaunchOptions } from './launch'

/** How long any one step may take. Nothing waits this long unless it fails. */
export const PATIENCE_MS = 90_000
const USUAL = [1280, 820] as const
/** The usual window at 200% zoom, and the narrowest that WCAG asks a page to fit. */
const ZOOMED = [640, 410] as const
const NARROW = [320, 560] as const
/** A folder that gets a picture of each audited screen, for looking over by eye. */
const pictures = process.env.ICEBREAKER_PICTURES

type Scope = Page | Locator
export const button = (scope: Scope, name: string | RegExp) =>
  scope.getByRole('button', { name, exact: true })
export const heading = (scope: Scope, name: string | RegExp) =>
  scope.getByRole('heading', { name, exact: true })
export const tab = (scope: Scope, name: string | RegExp) => scope.getByRole('tab', { name })
export const dialog = (page: Page) => page.getByRole('dialog')
export const tile = (page: Page, label: string) =>
  page.locator('dl > div', { has: page.getByText(label, { exact: true }) })
export const goTo = (page: Page, screen: string) => button(page.getByRole('navigation'), screen).click()
export const question = (page: Page) => page.getByRole('region', { name: 'Question' }).getByRole('heading')
export const favouritesField = (page: Page) => page.getByRole('combobox', { name: 'A movie that you love' })
export const pageTiles = (page: Page) => page.getByRole('gridcell')
export const predictions = (page: Page) =>
  page.getByRole('list', { name: 'Predicted likes' }).getByRole('listitem')
export const listedTitles = (page: Page) =>
  page.getByRole('table', { name: 'The movies of the list' }).locator('.title').allTextContents()

export const eventually = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: PATIENCE_MS })
export const see = (scope: Scope, text: string | RegExp) => scope.getByText(text).first().waitFor()
export const focused = (page: Page) =>
  page.evaluate(
    () => document.activeElement?.getAttribute('aria-label') ?? document.activeElement?.textContent?.trim(),
  )

/** Waits until no work is under way. */
export async function settled(page: Page): Promise<void> {
  await page.locator('[data-busy], [aria-busy="true"]').first().waitFor({ state: 'detached' })
}

/** Presses each key once the screen has caught up with the last, since a key acts on what is on screen. */
export async function press(page: Page, keys: string): Promise<void> {
  for (const key of keys) {
    await settled(page)
    await page.keyboard.press(key)
  }
  await settled(page)
}

/** Waits until the page has returned to its own entry of the history. */
export async function browserBack(page: Page): Promise<void> {
  await page.evaluate(
    () =>
      new Promise<void>((resolve) => {
        addEventListener('popstate', ({ state }) => state && resolve())
        history.back()
      }),
  )
  await settled(page)
}

/** A double click at a fixed point, with time between its halves for the first to change the screen. */
export async function slowDoubleClick(target: Locator, between: () => Promise<unknown>): Promise<void> {
  const { mouse } = target.page()
  await target.hover()
  for (const clickCount of [1, 2]) {
    await mouse.down({ clickCount })
    await mouse.up({ clickCount })
    if (clickCount === 1) await between()
  }
}

/** Holds back the calls of one operation, as a slow machine would, until `release`. For a browser only. */
export async function holdCalls(page: Page, name: OperationName) {
  const inputs: unknown[] = []
  let release!: () => void
  const released = new Promise<void>((resolve) => (release = resolve))
  await page.route('**/api/call', async (route) => {
    const call = route.request().postDataJSON()
    if (call.name === name) {
      inputs.push(call.input)
      await released
    }
    await route.fallback()
  })
  return { inputs, release }
}

/**
 * Tests that hold in a browser and in the desktop app. vitest.config.mts says which files run in which.
 * Whatever `open` starts is closed after the test.
 */
export function inEachHost(
  title: string,
  define: (open: (options?: LaunchOptions) => Promise<App>, host: HostName) => void,
) {
  const host = inject('host')
  describe.skipIf(!canLaunch(host))(`${title}, in ${host}`, { timeout: 600_000 }, () => {
    define(async (options) => {
      const app = await launch(host, options)
      let closing: Promise<void> | undefined
      const close: App['close'] = (signal) => (closing ??= app.close(signal))
      onTestFinished(async () => {
        const problems = closing ? [] : [...app.problems]
        await close()
        expect(problems).toEqual([])
      })
      app.page.setDefaultTimeout(PATIENCE_MS)
      await app.resize(...USUAL)
      await app.page.emulateMedia({ colorScheme: 'light', reducedMotion: 'reduce' })
      return { ...app, close }
    }, host)
  })
}

/** For tests that slow the calls down or open several tabs. */
export function inBrowser(title: string, define: Parameters<typeof inEachHost>[1]) {
  if (inject('host') === 'chromium') inEachHost(title, define)
}

export async function addDemo(page: Page): Promise<void> {
  await goTo(page, 'Data')
  await button(page, 'Add the demo').click()
  await heading(page, 'Inside “Demo”').waitFor()
}

/** Sets the form for a new session to cards alone. */
export async function chooseCards(page: Page, length?: number): Promise<void> {
  await page.getByText('Change the questions').click()
  await page.getByLabel('Cards, one at a time').check()
  await page.getByLabel(/Begin with favourites/).uncheck()
  if (length) await page.getByLabel('Number of cards').fill(String(length))
}

/** Opens the dialog that tries the list on show, and sets it to cards. */
export async function tryAsCards(page: Page): Promise<void> {
  await button(page, 'Try it').click()
  await dialog(page).getByLabel('Cards, one at a time').check()
}

/** Drops a file or folder on the window and imports it as it is guessed. */
export async function importByDrop({ page, drop }: App, path: string, name: string): Promise<void> {
  await page.getByRole('navigation').waitFor()
  await drop(path)
  await dialog(page).getByLabel('Name', { exact: true }).fill(name)
  await button(dialog(page), 'Import').click()
  await heading(page, `Inside “${name}”`).waitFor()
}

export async function violations(page: Page): Promise<string[]> {
  // A notice may go at any moment, or cover a control for a while.
  await page.evaluate(() => document.querySelector<HTMLElement>('[aria-label="Close the notice"]')?.click())
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source)
  const results = await page.evaluate<axe.AxeResults>(
    `axe.run({ resultTypes: ['violations'], rules: { 'target-size': { enabled: true } } })`,
  )
  return results.violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  )
}

export const overflow = (page: Page) =>
  page.evaluate(() =>
    Math.max(
      ...[...document.querySelectorAll('html, dialog')].map((box) => box.scrollWidth - box.clientWidth),
    ),
  )

/** Holds what is on show to axe, light and dark, and checks that it needs no sideways scrolling when small. */
export async function audit({ page, resize }: App, name: string): Promise<void> {
  async function look(colorScheme: 'light' | 'dark', [width, height]: readonly [number, number]) {
    await page.emulateMedia({ colorScheme })
    await resize(width, height)
    await page.locator(`html[data-theme="${colorScheme}"]`).waitFor({ state: 'attached' })
    await expect
      .poll(() => overflow(page), { timeout: PATIENCE_MS, message: `${name} at ${width} pixels` })
      .toBe(0)
    if (pictures) {
      const fullPage = (await dialog(page).count()) === 0
      await page.screenshot({ path: join(pictures, `${name}.${colorScheme}.${width}.png`), fullPage })
    }
  }

  await settled(page)
  await look('light', NARROW)
  await look('dark', ZOOMED)
  await expect
    .poll(() => violations(page), { timeout: PATIENCE_MS, message: `${name}, dark and zoomed` })
    .toEqual([])
  if (pictures) await look('dark', USUAL)
  await look('light', USUAL)
  await expect.poll(() => violations(page), { timeout: PATIENCE_MS, message: `${name}, light` }).toEqual([])
}

/** Enter, as by someone who has moved to `target` by keyboard. With no key between, two in a row are a double press. */
export async function enter(target: Locator): Promise<void> {
  await target.press('Shift')
  await target.press('Enter')
}
