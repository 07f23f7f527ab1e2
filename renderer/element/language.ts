import { type Ref, shallowReactive, watch } from 'vue'
import { checkValue } from '../../src/common/check'
import { messageOf, orNothing, toFailure } from '../../src/common/errors'
import { language } from '../../src/contract/fields'
import type { Failure } from '../contract'
import { checkMessages, directionOf, languageFor, type Messages } from '../messages'
import { addressIn, type Attributes, objectIn, placeOf } from './attributes'
import { download, textOf } from './download'
import type { Assets } from './source'

export interface PageLanguage {
  lang?: string
  /** Without one, the page's is inherited. */
  dir?: string
}

const parentOf = (element: Element): Element | undefined =>
  element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host

/** Keeps `page` at the `lang` and `dir` that hold for the host, until the observer is disconnected. */
export function followLanguage(host: Element, page: PageLanguage): MutationObserver {
  const line = [host]
  for (let parent; (parent = parentOf(line.at(-1)!));) line.push(parent)
  function read() {
    const nearest = (name: string) => line.findIndex((element) => element.hasAttribute(name))
    const [langAt, dirAt] = [nearest('lang'), nearest('dir')]
    page.lang = orNothing(() => checkValue(language, line[langAt].getAttribute('lang')!.trim(), 'lang'))
    // A language that is named nearer than any direction brings its own.
    page.dir = page.lang && (dirAt < 0 || dirAt > langAt) ? directionOf(page.lang) : undefined
  }
  const observer = new MutationObserver(read)
  for (const element of line) observer.observe(element, { attributeFilter: ['lang', 'dir'] })
  read()
  return observer
}

async function ownMessages(
  text: string | undefined,
  init: RequestInit,
): Promise<Partial<Messages> | undefined> {
  if (!text) return undefined
  const url = /^\s*[{[]/.test(text) ? undefined : addressIn(text, 'messages')
  const place = url ? `The message file at ${url.href}` : placeOf('messages', text)
  return checkMessages(objectIn(url ? textOf(await download('message file', url, init)) : text, place), place)
}

/** After this, English stands in until the language comes. */
const PATIENCE_MS = 4000

interface Wording {
  /** Of the messages, unless they are English. */
  language?: string
  /** None until the first have arrived, so that no English flashes by. */
  messages?: Partial<Messages>
  fault?: Failure
}

/** The site's own messages, over ours in the page's language. */
export function useMessages(
  page: PageLanguage,
  attributes: Attributes,
  assets: Assets,
  retries: Ref<number>,
) {
  const wording = shallowReactive<Wording>({})
  watch(
    [() => page.lang, () => attributes.messages, retries],
    async ([lang, text], _, onCleanup) => {
      const caller = new AbortController()
      const { signal } = caller
      onCleanup(() => caller.abort())
      const patience = setTimeout(() => (wording.messages ??= {}), PATIENCE_MS)
      onCleanup(() => clearTimeout(patience))
      const known = languageFor(lang ?? '') ?? 'en'
      // Questions in English are better than none.
      const ours =
        known === 'en'
          ? undefined
          : assets.messages(known).catch((error: unknown) => void console.warn(messageOf(error)))
      let [own, fault]: [Partial<Messages>?, Failure?] = []
      try {
        own = await ownMessages(text, { signal })
      } catch (error) {
        fault = toFailure(error)
      }
      const messages = { ...(await ours), ...own }
      const language = Object.keys(messages).length > 0 ? lang : undefined
      if (!signal.aborted) Object.assign(wording, { language, messages, fault })
    },
    { immediate: true },
  )
  return wording
}
