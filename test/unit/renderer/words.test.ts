import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, it } from 'vitest'

const RENDERER = resolve(__dirname, '../../../renderer')
/** They show before there is any data set, and tell of the demo and of MovieLens. */
const BEFORE_ANY_DATA = /^(welcome|data.FileGuide)/
const FILM_WORD = /(?<![\w./-])(movies?|films?|seen|watch(ed|list)?)(?![\w/(:-]|\??\.\w)/i

/** The texts that may reach a screen: between tags, in attributes and in string literals. */
function textsOf(source: string): string[] {
  const code = source
    .replace(/<style[^]*<\/style>|<!--[^]*?-->|\/\*[^]*?\*\/|(?<!:)\/\/.*/g, '')
    .replace(/ :?class="[^"]*"/g, '')
    // Values of the contract, and idioms that are chosen by the words.
    .replace(/'(watchlist|seen)'|words(\.value)?\.are(Films|Watched)\s*\?\s*'[^']*'/g, "''")
  const template = /<template>[^]*/.exec(code)?.[0] ?? ''
  return [
    ...Array.from(code.matchAll(/'([^'\n]*)'|`([^`]*)`/g), ([, plain, filled]) => plain ?? filled),
    ...Array.from(template.matchAll(/\s[a-uw-z][\w-]*="([^"]*)"/g), ([, value]) => value),
    template.replace(/="[^"]*"|\{\{[^]*?\}\}/g, '').replace(/<[^>]*>/g, '\n'),
  ].flatMap((text) => text.replace(/\$\{[^}]*\}/g, '').split('\n'))
}

const hardCoded = (source: string) => textsOf(source).filter((text) => FILM_WORD.test(text))

it.each([
  "const label = 'Not seen'",
  "plural(n, 'movie')",
  'tell(`${title} is on your watchlist.`)',
  '<template><p v-if="n > 1">No {{ kind }} movies.</p></template>',
  '<template><Field label="Films shown" /></template>',
])('finds the film word in %s', (source) => {
  expect(hardCoded(source)).toHaveLength(1)
})

it('leaves the noun and the verb of every screen to useWords', () => {
  const files = readdirSync(RENDERER, { recursive: true, encoding: 'utf8' }).filter(
    (name) => /\.(vue|ts)$/.test(name) && !BEFORE_ANY_DATA.test(name),
  )
  expect(files.length).toBeGreaterThan(100)
  const found = files.flatMap((name) =>
    hardCoded(readFileSync(join(RENDERER, name), 'utf8')).map((text) => `${name}: ${text.trim()}`),
  )
  expect(found).toEqual([])
})
