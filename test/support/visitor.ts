import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { expect, vi } from 'vitest'
import type { Driven } from './webdriver'
import { eventually, PATIENCE_MS } from './window'

const FADING_MS = 600

interface Witnessed {
  isReady: boolean
  complete: unknown[]
  /** Uncaught errors, breaches of the policy, and the element's own errors. */
  problems: string[]
  /** The ids in each list of items that a worker has sent. */
  fromWorker: string[][]
}

declare const witnessed: Witnessed
declare const inside: (selector: string) => HTMLElement[]

/** A script for the page to run first, since WebDriver cannot listen to it. */
export const WITNESS = `
  const witnessed = (window.witnessed = { isReady: false, complete: [], problems: [], fromWorker: [] })
  window.inside = (selector) => [...document.querySelector('icebreaker-onboarding').shadowRoot.querySelectorAll(selector)]
  addEventListener('icebreaker-ready', () => (witnessed.isReady = true))
  addEventListener('icebreaker-complete', ({ detail }) => witnessed.complete.push(detail))
  for (const type of ['error', 'unhandledrejection', 'securitypolicyviolation', 'icebreaker-error'])
    addEventListener(type, (event) =>
      witnessed.problems.push(type + ': ' + (event.message ?? event.reason ?? event.violatedDirective ?? event.detail.message)))
  window.Worker = class extends Worker {
    constructor(...given) {
      super(...given)
      this.addEventListener('message', ({ data: [, reply] }) => {
        if (reply?.value?.items) witnessed.fromWorker.push(reply.value.items.map(({ id }) => id))
      })
    }
  }`

/** Someone who uses the element by mouse and keyboard. Selectors are of what is inside it, and hold in any language. */
export function visitorIn(browser: Driven, name: string) {
  const texts = (selector: string) =>
    browser.run((asked) => inside(asked).map((node) => node.textContent.trim()), selector)
  const settled = () =>
    eventually(() =>
      browser.run(() => witnessed.isReady && inside('[data-busy], [aria-busy=true]').length),
    ).toBe(0)

  /** Its middle, once that is in sight and under nothing else. */
  const aim = (selector: string, index: number) =>
    browser.run(
      (asked, at) => {
        const target = inside(asked)[at]
        if (!target) throw new Error(`There is no ${asked}.`)
        target.scrollIntoView({ block: 'center', behavior: 'instant' })
        const { left, top, width, height } = target.getBoundingClientRect()
        const [x, y] = [Math.round(left + width / 2), Math.round(top + height / 2)]
        const hit = (target.getRootNode() as ShadowRoot).elementFromPoint(x, y)
        if (!target.contains(hit)) throw new Error(`${asked} is covered.`)
        return { x, y }
      },
      selector,
      index,
    )

  return {
    texts,
    sees: (selector: string, expected: unknown[]) => eventually(() => texts(selector)).toEqual(expected),
    witnessed: () => browser.run(() => witnessed),
    box: (selector: string, index = 0) =>
      browser.run(
        (asked, at): DOMRect => inside(asked)[at].getBoundingClientRect().toJSON(),
        selector,
        index,
      ),
    async clicks(selector: string, index = 0) {
      await settled()
      const { x, y } = await vi.waitFor(() => aim(selector, index), PATIENCE_MS)
      await browser.clickAt(x, y)
    },
    async types(keys: string) {
      await settled()
      await browser.type(keys)
    },
    /** Checks that nothing sticks out sideways, and leaves a picture in `ICEBREAKER_PICTURES`, if that is set. */
    async looksAt(screen: string) {
      await settled()
      expect(
        await browser.run(() => inside('.frame').map((box) => box.scrollWidth - box.clientWidth)),
      ).toEqual([0])
      const folder = process.env.ICEBREAKER_PICTURES
      if (!folder) return
      await setTimeout(FADING_MS)
      writeFileSync(join(folder, `${name}.${screen}.png`), await browser.screenshot())
    },
  }
}
