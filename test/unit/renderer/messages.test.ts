import { describe, expect, it } from 'vitest'
import { ref } from 'vue'
import { stepInGrid } from '../../../renderer/interview/grid'
import { keyName } from '../../../renderer/lib/keys'
import { reasonFor } from '../../../renderer/lib/reasons'
import { checkMessages, createSay, directionOf, languageFor, LANGUAGES } from '../../../renderer/messages'
import { ENGLISH, type Message } from '../../../renderer/messages/english'
import { englishWords } from '../../../renderer/messages/say'
import { PARTICIPANT_ENGLISH } from '../../../renderer/participant/messages/english'
import { vocabulary } from '../../../src/common/words'
import { sayIn, tableIn } from '../../support/messages'

const formsOf = (message: Message) => (typeof message === 'string' ? [message] : Object.values(message))
const placeholdersOf = (text: string) => [...text.matchAll(/\{(\w+)\}/g)].map(([, name]) => name).sort()
const visible = (text: string) => text.replaceAll('\u2068', '<').replaceAll('\u2069', '>')

describe.each(LANGUAGES.filter((language) => language !== 'en'))('the tables in %s', (language) => {
  it.each<[string, Record<string, Message>]>([
    ['messages', ENGLISH],
    ['participant/messages', PARTICIPANT_ENGLISH],
  ])('%s has every key, its placeholders, and the plurals of the language', (folder, english) => {
    const table = tableIn(folder, language)
    const { pluralCategories } = new Intl.PluralRules(language).resolvedOptions()
    expect(Object.keys(table).sort()).toEqual(Object.keys(english).sort())
    for (const [key, message] of Object.entries(table)) {
      const isCounted = typeof english[key] !== 'string'
      if (typeof message !== 'string')
        expect([key, isCounted, Object.keys(message).sort()]).toEqual([
          key,
          true,
          pluralCategories.toSorted(),
        ])
      // A plural may say its number in a word. The data's words are English, so no translation has them.
      const isNeeded = (name: string) => name !== 'count'
      const wanted = placeholdersOf(formsOf(english[key]).at(-1)!).filter(
        (name) => !(name in englishWords() || name === 'Count'),
      )
      for (const text of formsOf(message))
        expect(placeholdersOf(text).filter(isNeeded), key).toEqual(wanted.filter(isNeeded))
      if (wanted.includes('count')) expect(formsOf(message).at(-1), key).toContain('{count}')
    }
  })

  it('pass as a site’s own', () => {
    const table = tableIn('messages', language)
    expect(checkMessages(table, 'The file')).toBe(table)
  })
})

it('keeps the participants’ keys apart from the interview’s', () => {
  expect(Object.keys(PARTICIPANT_ENGLISH).filter((key) => key in ENGLISH)).toEqual([])
})

it.each([
  ['pt-BR', 'pt', 'ltr'],
  ['es_MX', 'es', 'ltr'],
  ['ES', 'es', 'ltr'],
  ['ar-EG', 'ar', 'rtl'],
  ['he', undefined, 'rtl'],
  ['arn', undefined, 'ltr'],
  ['', undefined, 'ltr'],
])('the tag "%s" is our %s, and runs %s', (tag, language, direction) => {
  expect([languageFor(tag), directionOf(tag)]).toEqual([language, direction])
})

describe('say', () => {
  it('uses the data’s words in English', () => {
    const words = vocabulary({ singular: 'album', plural: 'albums', article: 'an', verb: 'heard' })
    const say = createSay(() => ({ words }))
    expect([say('searchLabel'), say('dontKnow'), say('matchCount', { count: 1200 })]).toEqual([
      'An album that you love',
      'Not heard',
      '1,200 albums found.',
    ])
    expect([1, 5, 12].map((count) => say('favouritesAbout', { count }).split(' ')[0])).toEqual([
      'One',
      'Five',
      '12',
    ])
  })

  it('takes plurals, numbers and lists from the page’s language, but for what is left in English', () => {
    const messages = {
      likeCount: { one: '{count} głos', few: '{count} głosy', other: '{count} głosów' },
      alsoKnownAs: 'Także {titles}',
    }
    const say = createSay(() => ({ language: 'pl_PL', messages }))
    expect([1, 3, 25_000].map((count) => say('likeCount', { count }))).toEqual([
      '1 głos',
      '3 głosy',
      '25\u00a0000 głosów',
    ])
    expect(say('alsoKnownAs', { titles: ['A', 'B'] })).toBe('Także A i B')
    expect(say('favouritesAdded', { titles: ['A', 'B'], count: 25_000 })).toBe('Added A and B. 25,000 named.')
  })

  it('follows a change of language, and bears a tag that is none', () => {
    const language = ref('de')
    const say = createSay(() => ({ language: language.value, messages: { rank: '#{number}' } }))
    expect(say('rank', { number: 1000 })).toBe('#1.000')
    language.value = 'not a tag'
    expect(say('rank', { number: 1000 })).toBe('#1,000')
  })

  it('leaves a title as it is, and sets it apart where two directions meet', () => {
    const say = createSay(() => ({}))
    expect(say('alreadyNamed', { title: '{noun} $&' })).toBe('{noun} $& is already named.')
    expect(visible(say('alreadyNamed', { title: 'وجدة 2' }))).toBe('<وجدة 2> is already named.')
    expect(visible(sayIn('ar')('alreadyNamed', { title: '2001 (A)' }))).toBe('سبقت إضافة <2001 (A)>.')
    const arabic = sayIn('ar')
    const liked = arabic('allWithCreator', { titles: 'Cleo', alsoBy: arabic('alsoBy', { name: 'Varda' }) })
    expect(arabic('becauseLiked', { liked, count: 1 })).toContain(`\u2067${liked}\u2069`)
  })

  it.each([
    ['es', ['like'], 'Porque te gusta «A» (también de Varda)'],
    ['es', ['like', 'like'], 'Porque te gustan «A» y «B» (también de Varda)'],
    [
      'de',
      ['dislike', 'like'],
      'Weil Sie „B“ (ebenfalls von Varda) mögen und „A“ (ebenfalls von Varda) nicht',
    ],
  ] as const)('gives a reason in %s for %j as one sentence', (language, responses, text) => {
    const same = { attribute: 'director', value: 'Varda' }
    const because = responses.map((response, at) => ({ id: `${at}`, title: 'AB'[at], response, same }))
    expect(reasonFor({ because, likes: 0 }, sayIn(language))).toBe(text)
  })
})

it.each([
  [[], 'must be an object'],
  [{ bak: 'x' }, '"bak" is not the key of a message'],
  [{ toString: 'x' }, '"toString" is not the key'],
  [{ back: 3 }, '"back" must be a text.'],
  [{ back: { other: 'x' } }, '"back" must be a text.'],
  [{ likeCount: { other: null } }, '"likeCount" must be a text, or an object'],
  [{ likeCount: { two: 'x', plural: 'x', other: 'x' } }, 'unknown plural category "plural"'],
  [{ likeCount: { one: 'x' } }, '"likeCount" lacks the plural category "other"'],
  [{ pageNumber: 'Step {n}' }, '"pageNumber" has the unknown placeholder "{n}". It may use {number}'],
  [{ back: '{count}' }, 'unknown placeholder "{count}"'],
  [{ back: '{Count}' }, 'unknown placeholder "{Count}"'],
])('refuses the messages %j', (given, message) => {
  expect(() => checkMessages(given, 'The file')).toThrow(
    expect.objectContaining({ code: 'invalid-option', message: expect.stringContaining(message) }),
  )
})

it.each([
  ['L', 'KeyL', 'l'],
  ['م', 'KeyL', 'l'],
  ['り', 'KeyL', 'l'],
  ['٣', 'Digit3', '3'],
  ['&', 'Digit1', '1'],
  ['q', 'KeyA', 'q'],
  ['ArrowLeft', 'ArrowLeft', 'arrowleft'],
])('the key that types %s at %s is %s', (key, code, name) => expect(keyName({ key, code })).toBe(name))

it('mirrors the arrow keys of a grid that runs from the right', () => {
  const keys = ['ArrowLeft', 'ArrowRight', 'ArrowDown']
  expect(keys.map((key) => stepInGrid(key, 1, 9, 3, true))).toEqual([2, 0, 4])
})
