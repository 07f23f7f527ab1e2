import { FEWEST_FOR_POWER } from '../../src/studies/power'
import type { ClosingQuestion, ConditionResult, Detectable } from '../contract'
import { count, listed } from '../lib/format'

type Result = Pick<ConditionResult, 'condition'> & {
  versusFirst: Pick<NonNullable<ConditionResult['versusFirst']>, 'mean' | 'p' | 'clear'> | null
}

const FINDINGS = [
  { finding: 'better', one: 'is judged better', several: 'are judged better' },
  { finding: 'worse', one: 'is judged worse', several: 'are judged worse' },
  { finding: 'unclear', one: 'shows no clear difference', several: 'show no clear difference' },
] as const

function findingOf({ versusFirst }: Result) {
  if (!versusFirst || versusFirst.p === null) return 'too early'
  if (!versusFirst.clear) return 'unclear'
  return versusFirst.mean > 0 ? 'better' : 'worse'
}

/** What holds of each condition against the first, after correcting for their number. */
export function studyVerdict([reference, ...others]: Result[]): string {
  const namesWith = (finding: ReturnType<typeof findingOf>) =>
    others.filter((result) => findingOf(result) === finding).map(({ condition }) => `“${condition}”`)
  const clauses = FINDINGS.flatMap(({ finding, one, several }) => {
    const names = namesWith(finding)
    return names.length === 0 ? [] : `${listed(names)} ${names.length === 1 ? one : several}`
  })
  if (clauses.length === 0) return 'It is too early to compare the conditions.'
  if (clauses.length > 1) clauses.push(`and ${clauses.pop()}`)
  const open = namesWith('too early')
  const rest = open.length > 0 ? ` It is too early to say for ${listed(open)}.` : ''
  return `Against “${reference.condition}”, ${clauses.join('; ')}.${rest}`
}

export function powerSentence(detectable: Detectable | null, conditions: number): string {
  if (conditions < 2) return 'With one condition there is no difference to detect.'
  if (!detectable)
    return `With fewer than ${FEWEST_FOR_POWER} people in each condition, only a very large difference would show.`
  const { perCondition, difference, effectSize, spread } = detectable
  const corrected = conditions > 2 ? `, corrected for ${conditions - 1} comparisons` : ''
  return (
    `With ${count(perCondition)} people in each condition, it can detect a difference of ${difference.toFixed(2)} points ` +
    `in the mean judgement (d\u00a0=\u00a0${effectSize.toFixed(2)}). That is with 80% power at the 5% level${corrected}, ` +
    `if the standard deviation is ${spread.toFixed(2)}.`
  )
}

export const scaleEnds = ({ low, high, points }: ClosingQuestion & { kind: 'scale' }): string =>
  `From 1, “${low}”, to ${points}, “${high}”.`

/** Someone who declined saw nothing of their condition, so they do not count as having dropped out. */
export const finishedOf = ({
  completed,
  enrolled,
  declined,
}: Pick<ConditionResult, 'completed' | 'enrolled' | 'declined'>) =>
  `${count(completed)} of ${count(enrolled - declined)}`
