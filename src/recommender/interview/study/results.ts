import type { ConditionResult, Estimate } from '../../../contract/studies'
import { criticalT, mean, meanInterval } from '../../../math/statistics'
import { currentFavourites, currentlyPassed, pagesOf } from '../entries'
import { isAnswering } from '../log'
import { asEntry, stageOf, standingEvents, type Participant } from './log'

const withoutInterval = (centre: number): Estimate => ({ mean: centre, low: null, high: null })

/** One person, or a few who happen to agree, show no spread. An interval of no width would claim certainty. */
const varies = (values: number[]): boolean => values.some((value) => Math.abs(value - values[0]) > 1e-9)

function estimate(values: number[]): Estimate | null {
  if (values.length === 0) return null
  return varies(values) ? { mean: mean(values), ...meanInterval(values) } : withoutInterval(mean(values))
}

/** Welch's interval, with the degrees of freedom rounded down, which errs wide. */
function difference(values: number[], baseline: number[]): Estimate | null {
  if (values.length === 0 || baseline.length === 0) return null
  const centre = mean(values) - mean(baseline)
  if (values.length === 1 || baseline.length === 1) return withoutInterval(centre)
  if (!varies(values) && !varies(baseline)) return withoutInterval(centre)
  const [own, other] = [values, baseline].map((sample) => {
    const middle = mean(sample)
    const freedom = sample.length - 1
    return { freedom, variance: mean(sample.map((value) => (value - middle) ** 2)) / freedom }
  })
  const variance = own.variance + other.variance
  const freedom = variance ** 2 / (own.variance ** 2 / own.freedom + other.variance ** 2 / other.freedom)
  const margin = criticalT(Math.floor(freedom + 1e-9)) * Math.sqrt(variance)
  return { mean: centre, low: centre - margin, high: centre + margin }
}

/** One value for each person, since a person's own judgements are not independent. */
function measures({ events }: Participant) {
  const { interview, judgements } = standingEvents(events)
  const entries = interview.map(asEntry)
  const cards = interview.filter((event) => event.kind === 'answer')
  const pages = pagesOf(entries)
  const picks = pages.flatMap(({ likes, dislikes }) => [...likes, ...dislikes]).length
  const favourites = currentFavourites(entries).length
  return {
    judgement: mean(judgements.map(({ score }) => score)),
    answered: cards.filter(({ response }) => response !== 'unseen').length + picks,
    favourites,
    passed: currentlyPassed(entries).length,
    shown: cards.length + pages.flatMap(({ items }) => items).length,
    screens: interview.filter(isAnswering).length,
    taps: favourites + cards.length + picks,
    seconds: (Date.parse(interview[interview.length - 1].at) - Date.parse(events[0].at)) / 1000,
  }
}

export function resultsByCondition(conditions: string[], participants: Participant[]): ConditionResult[] {
  const groups = conditions.map((_, index) => {
    const enrolled = participants.filter(({ condition }) => condition === index)
    return {
      enrolled,
      finished: enrolled.filter((participant) => stageOf(participant) === 'finished').map(measures),
    }
  })
  const judgements = groups.map(({ finished }) =>
    // Someone who rated or named the whole catalogue had nothing to judge.
    finished.map(({ judgement }) => judgement).filter(Number.isFinite),
  )
  return groups.map(({ enrolled, finished }, index) => ({
    condition: conditions[index],
    enrolled: enrolled.length,
    completed: finished.length,
    judgement: estimate(judgements[index]),
    versusFirst: index === 0 ? null : difference(judgements[index], judgements[0]),
    answered: estimate(finished.map(({ answered }) => answered)),
    favourites: estimate(finished.map(({ favourites }) => favourites)),
    passed: estimate(finished.map(({ passed }) => passed)),
    shown: estimate(finished.map(({ shown }) => shown)),
    screens: estimate(finished.map(({ screens }) => screens)),
    taps: estimate(finished.map(({ taps }) => taps)),
    interviewSeconds: estimate(finished.map(({ seconds }) => seconds)),
  }))
}
