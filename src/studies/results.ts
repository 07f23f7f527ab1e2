import type { ClosingQuestion, ConditionResult, Outcome } from '../contract/studies'
import { EFFORT, type Effort } from '../contract/study-results'
import { contrast, correctedContrasts, estimate } from './estimates'
import { stageOf, type Participant } from './log'
import { measuresOf, type Measures } from './measures'

type Measure = (measures: Measures) => unknown

const valuesOf = (group: Measures[], measure: Measure): number[] =>
  group.map(measure).filter((value) => typeof value === 'number')

export function resultsByCondition(
  conditions: string[],
  participants: Participant[],
  questions: ClosingQuestion[] = [],
): ConditionResult[] {
  const enrolled = conditions.map((_, index) => participants.filter(({ condition }) => condition === index))
  const groups = enrolled.map((group) => group.filter((each) => stageOf(each) === 'finished').map(measuresOf))
  const versusFirst = [
    null,
    ...correctedContrasts(groups.map((group) => valuesOf(group, ({ judgement }) => judgement))),
  ]
  return groups.map((group, index) => {
    const meanOf = (key: keyof Measures) => estimate(valuesOf(group, (measures) => measures[key]))
    const outcome = (measure: Measure): Outcome => ({
      estimate: estimate(valuesOf(group, measure)),
      versusFirst: index === 0 ? null : contrast(valuesOf(group, measure), valuesOf(groups[0], measure)),
    })
    return {
      condition: conditions[index],
      enrolled: enrolled[index].length,
      completed: group.length,
      declined: enrolled[index].filter((each) => stageOf(each) === 'declined').length,
      judgement: meanOf('judgement'),
      versusFirst: versusFirst[index],
      seenShare: meanOf('seenShare'),
      judgementSeen: outcome(({ judgementSeen }) => judgementSeen),
      judgementUnseen: outcome(({ judgementUnseen }) => judgementUnseen),
      closing: questions.map(({ kind }, at) =>
        kind === 'scale' ? outcome(({ closing }) => closing[at]) : null,
      ),
      ...(Object.fromEntries(EFFORT.map((key) => [key, meanOf(key)])) as Effort),
      estimatedTimes: group.filter(({ isTimeEstimated }) => isTimeEstimated).length,
    }
  })
}
