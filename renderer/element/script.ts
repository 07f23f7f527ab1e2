// `icebreaker.js`: the element as a classic script, which finds its scorer and its languages beside itself.
import { download, runScript, textOf, unavailable } from './download'
import { defineElement } from './element'
import type { Introduction } from './source'

/** The build gives these names, which change with the files' contents. */
declare const SCORER_FILE: string
declare const MESSAGES_HASH: string
/** An export puts its model's introduction here. */
declare const FORECAST: Introduction | string
declare const trustedTypes: { createPolicy<Rules>(name: string, rules: Rules): Rules } | undefined

/** A script that is run as a module cannot tell where it is, and so looks beside the model. */
const script = (globalThis.document?.currentScript as HTMLScriptElement | null)?.src
const beside = (path: string, model?: URL) => new URL(path, script || model || document.baseURI)

const createScriptURL = (address: string) => address
let policy: { createScriptURL: typeof createScriptURL } | undefined

defineElement({
  worker(model) {
    const { href, origin, protocol } = beside(SCORER_FILE, model)
    if (protocol === 'file:') throw new Error('A page on disk may have no worker.')
    if (typeof trustedTypes !== 'undefined')
      policy ??= trustedTypes.createPolicy('icebreaker', { createScriptURL })
    // A worker must be of the page's origin, but may then load a script from another.
    const loader = new Blob([`importScripts(${JSON.stringify(href)})`], { type: 'text/javascript' })
    const address = origin === location.origin ? href : URL.createObjectURL(loader)
    return new Worker(policy?.createScriptURL(address) ?? address)
  },

  async scorer(model) {
    const url = beside(SCORER_FILE, model)
    try {
      // Trusted Types allow only the second, and a page on disk only the first.
      await (url.protocol === 'file:' ? runScript(url) : import(/* @vite-ignore */ url.href))
      return Reflect.get(window, Symbol.for('icebreaker-scorer'))()
    } catch {
      throw unavailable('scorer', url, 'could not be loaded. Copy all of the exported folder')
    }
  },

  async messages(language) {
    const url = beside(`messages/${language}.${MESSAGES_HASH}.json`)
    return JSON.parse(textOf(await download('message file', url, {})))
  },

  forecast(model) {
    const forecast = FORECAST
    const isOwn = script && model.href.replace(/icebreaker(\.\w+)?\.model$/, '') === beside('.').href
    return isOwn && typeof forecast === 'object' ? forecast : undefined
  },
})
