import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { loadModel, type Model } from '../../src/runtime'
import { canLaunch, openChromium, projectRoot } from '../support/launch'

const file = readFileSync(join(projectRoot, 'test/fixtures/models/format-1.model'))
const CALLS = `(model) => [
  model.next({ favourites: ['3'], count: 8 }),
  model.recommend({ favourites: ['3'], passed: ['1', 'new'] }),
  model.search('flim 12'),
]`
const FILES: Record<string, string | Buffer> = {
  '/': '<!doctype html><title>Runtime</title>',
  '/runtime.js': readFileSync(join(projectRoot, 'out/runtime/index.mjs')),
  '/model': file,
  '/replies.js': `import { loadModel } from './runtime.js'
    export const replies = fetch('/model').then((reply) => reply.arrayBuffer()).then(loadModel).then(${CALLS})`,
  '/worker.js': `import { replies } from './replies.js'; replies.then(postMessage)`,
}

/** Engines may differ in the last bit of a logarithm. */
const rounded = (replies: unknown) =>
  JSON.parse(JSON.stringify(replies), (_, value) => (typeof value === 'number' ? +value.toFixed(6) : value))

it.skipIf(!canLaunch('chromium'))(
  'the runtime answers in a page and in a worker as it does in Node',
  async () => {
    const calls: (model: Model) => unknown = new Function(`return ${CALLS}`)()
    const expected = rounded(calls(await loadModel(file)))
    const browser = await openChromium()
    try {
      const context = await browser.newContext()
      await context.route('**/*', (route) => {
        const { pathname } = new URL(route.request().url())
        return route.fulfill({
          body: FILES[pathname] ?? '',
          contentType: pathname === '/' ? 'text/html' : 'text/javascript',
        })
      })
      const page = await context.newPage()
      await page.goto('http://127.0.0.1/')
      const inPage = `import('/replies.js').then(({ replies }) => replies)`
      const inWorker = `new Promise((resolve, reject) => Object.assign(new Worker('/worker.js', { type: 'module' }), {
      onmessage: ({ data }) => resolve(data),
      onerror: () => reject(new Error('The worker failed.')),
    }))`
      for (const script of [inPage, inWorker]) expect(rounded(await page.evaluate(script))).toEqual(expected)
    } finally {
      await browser.close()
    }
  },
)
