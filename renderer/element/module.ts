// `icebreaker/element`, for a site's own bundler, which finds the worker and the languages by these very forms.
import type { Messages } from '../messages'
import { defineElement } from './element'

/** The build writes `new URL('./worker.js', import.meta.url)`, which Vite would otherwise take for its own. */
declare const WORKER_ADDRESS: URL

const TABLES = import.meta.glob<Partial<Messages>>('../messages/*.json', { import: 'default' })

defineElement({
  worker: () => new Worker(WORKER_ADDRESS, { type: 'module' }),
  scorer: async () => (await import('./scorer')).startScorer(),
  messages: (language) => TABLES[`../messages/${language}.json`](),
})
