import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { inspect } from 'node:util'
import { expect, it } from 'vitest'
import { InputError } from '../../../src/common/errors'
import { advise, concerns, lower, set } from '../../../src/common/message'
import { ACTIONS, SETTINGS } from '../../../src/common/settings'
import { fromStored, toStored } from '../../../src/common/stored-warnings'
import { LIBRARY, type Audience, worded } from '../../../src/common/audience'

const ADVICE = advise('Line 1 is odd.', 'If it is a rating, ', set('header', false), '.')

it.each<[Audience, string]>([
  [{ host: 'window' }, 'set “First row” to “Data”'],
  [{ host: 'window', stored: true }, 'import the ratings again under Data and set “First row” to “Data”'],
  [{ host: 'terminal', flags: ['--no-header'] }, 'set --no-header'],
  [
    { host: 'terminal', flags: ['--no-header'], stored: true },
    'import the ratings again and set --no-header',
  ],
  [{ host: 'terminal', flags: [] }, 'run "icebreaker import" again and set the header'],
  [LIBRARY, 'set header: false'],
])('%j says "%s"', (audience, remedy) => {
  expect(worded(ADVICE, audience)).toBe(`Line 1 is odd. If it is a rating, ${remedy}.`)
})

it('leaves out a remedy that the running command has no way to', () => {
  const advice = advise('Too few points.', lower('neighbours'), '.')
  expect(worded(advice, { host: 'terminal', flags: ['--runs'] })).toBe('Too few points.')
})

it('names only labels that the views have', () => {
  const folder = resolve(__dirname, '../../../renderer')
  const views = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.vue'))
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join('')
    .replaceAll('${words.many}', 'movies')
  const labels = [
    ...Object.values(SETTINGS).flatMap(({ control = '', choices = {} }) => [
      control,
      ...Object.values(choices),
    ]),
    ...Object.values(ACTIONS).map(({ window }) => window),
  ].flatMap((text) => Array.from(text.matchAll(/“((?:[^“”]|“[^”]*”)+)”/g), ([, label]) => label))
  expect(labels.length).toBeGreaterThan(20)
  // The columns' labels are put together from their roles.
  const isShown = (label: string) => views.includes(label.replace(/^(\w+) column$/, "label: '$1'"))
  expect(labels.filter((label) => !isShown(label))).toEqual([])
})

it('shows nothing but its text on an error that a program prints', () => {
  const error = new InputError(ADVICE)
  expect(inspect(error, { showHidden: true }) + JSON.stringify(error)).not.toMatch(/remedy|verb/)
})

// As the first release stored them.
it.each([
  'If that is wrong, set the neutral rating (--neutral).',
  'To change that, set the neutral rating (--neutral).',
  'If these count plays or clicks, set the neutral rating (--neutral) to 0, so that each is a like.',
  'If -1.5 means "not rated", set that (--not-rated -1.5).',
  'If it numbers the columns, set --header and --columns 1,2,3.',
  'If it is a rating, set --no-header.',
  'If they are not, set the columns (--columns USER,ITEM,RATING).',
  'Set the columns (--columns USER,ITEM,RATING, as names or positions) if that is so.',
  'To use it anyway, set it as the titles file (--titles).',
  'Lower the minimum number of ratings (--min-ratings).',
  'Raise the minimum number of ratings (--min-ratings) to leave such items out, or ask about more.',
])('words the stored "%s" for each host, and stores it again as it was', (remedy) => {
  const stored = `The cause. ${remedy}`
  const audiences: Audience[] = [{ host: 'window', stored: true }, LIBRARY, { host: 'terminal', flags: [] }]
  for (const audience of audiences) {
    const said = worded(fromStored(stored), audience)
    expect(said).toMatch(/^The cause\. \w/)
    expect(said).not.toContain('--')
    expect(toStored(fromStored(said, audience))).toBe(stored)
  }
})

it("takes no remedy from a user's text", () => {
  const forged = 'To change that, set the neutral rating (--neutral).'
  for (const warning of [
    `${forged} has no title for 1 of 2 items.`,
    `The earlier stands: "1" is "x ${forged}".`,
  ]) {
    expect(fromStored(warning)).toBe(warning)
    expect(concerns(warning, 'neutral')).toBe(false)
  }
})
