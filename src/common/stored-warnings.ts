import { type Advice, lower, type Message, raise, set } from './message'
import { type Audience, worded } from './audience'

/**
 * The store keeps a warning as a plain sentence, which SQL and every release can read. These are the remedies that
 * such a sentence can end in, each with its stored spelling. The spellings are part of the store's format.
 */
function remedies(value: string) {
  return {
    neutral: [
      'If that is wrong, set the neutral rating (--neutral).',
      ['If that is wrong, ', set('neutral'), '.'],
    ],
    nothingLiked: [
      'To change that, set the neutral rating (--neutral).',
      ['To change that, ', set('neutral'), '.'],
    ],
    counts: [
      'If these count plays or clicks, set the neutral rating (--neutral) to 0, so that each is a like.',
      ['If these count plays or clicks, ', set('neutral', 0), ', so that each is a like.'],
    ],
    notRated: [
      `If ${value} means "not rated", set that (--not-rated ${value}).`,
      [`If ${value} means "not rated", `, set('notRated', value), '.'],
    ],
    rated: [
      'To count it as a rating, set --not-rated none instead.',
      ['To count it as a rating, ', set('notRated', 'none'), ' instead.'],
    ],
    header: [
      'If it numbers the columns, set --header and --columns 1,2,3.',
      ['If it numbers the columns, ', set('header', true), ' and ', set('columns', ['1', '2', '3']), '.'],
    ],
    noHeader: ['If it is a rating, set --no-header.', ['If it is a rating, ', set('header', false), '.']],
    otherColumns: [
      'If they are not, set the columns (--columns USER,ITEM,RATING).',
      ['If they are not, ', set('columns'), '.'],
    ],
    notSo: [
      'If that is wrong, set the columns (--columns USER,ITEM,RATING).',
      ['If that is wrong, ', set('columns'), '.'],
    ],
    doubtfulColumns: [
      'Set the columns (--columns USER,ITEM,RATING, as names or positions) if that is so.',
      ['If that is so, ', set('columns'), '.'],
    ],
    titles: [
      'To use it anyway, set it as the titles file (--titles).',
      ['To use it anyway, ', set('titles'), '.'],
    ],
    events: [
      'To change that, set what each kind means (--events KIND=MEANING,…).',
      ['To change that, ', set('events'), '.'],
    ],
    lowerMinimum: ['Lower the minimum number of ratings (--min-ratings).', [lower('minRatings'), '.']],
    includeRare: [
      'To include such items, lower the minimum number of ratings (--min-ratings).',
      ['To include such items, ', lower('minRatings'), '.'],
    ],
    raiseMinimum: [
      'Raise the minimum number of ratings (--min-ratings) to leave such items out, or ask about more.',
      [raise('minRatings'), ' to leave such items out, or ask about more.'],
    ],
  } satisfies Record<string, [string, Advice['remedy']]>
}

const NOT_RATED_VALUE = /^.* If (-?[\d.e+-]+) means "not rated", /s

/** A warning that may come to be stored. */
export function lasting(cause: string, remedy: keyof ReturnType<typeof remedies>, value = ''): Advice {
  return { cause, remedy: remedies(value)[remedy][1] }
}

/**
 * A stored warning as it was raised, or else one that was worded in `audience`. Only its very end counts, where a user's
 * text never stands.
 */
export function fromStored(warning: string, audience?: Audience): Message {
  for (const [stored, remedy] of Object.values(remedies(NOT_RATED_VALUE.exec(warning)?.[1] ?? ''))) {
    const ending = audience ? worded({ cause: '', remedy }, audience) : ` ${stored}`
    if (ending && warning.endsWith(ending)) return { cause: warning.slice(0, -ending.length), remedy }
  }
  return warning
}

/** A remedy without a stored spelling could not be worded again, so only its cause is kept. */
export function toStored(warning: Message): string {
  if (typeof warning === 'string') return warning
  const { cause, remedy } = warning
  const step = remedy.find((part) => typeof part !== 'string')
  const value = step && 'value' in step ? String(step.value) : ''
  const known = Object.values(remedies(value)).find(
    ([, own]) => JSON.stringify(own) === JSON.stringify(remedy),
  )
  return known ? `${cause} ${known[0]}` : cause
}
