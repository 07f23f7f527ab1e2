import { sum } from '../math/sum'
import { mean } from '../math/statistics'
import { Interview } from '../interview/interview'
import { endsAScreen, type Participant, standingSteps, stepsTaken } from './log'
import { costsOf } from './timing'

const meanOrNull = (values: number[]): number | null => (values.length > 0 ? mean(values) : null)

/** Of someone who has finished. One value for each person, since a person's own judgements are not independent. */
export function measuresOf(participant: Participant) {
  const { log, viewings } = participant
  const events = stepsTaken(participant)
  const { interview, judgements, closing } = standingSteps(log)
  // The answers do not depend on the plan.
  const { rated, answers } = new Interview({ steps: [] }, log)
  const cards = interview.filter((event) => event.kind === 'answer')
  const paged = interview.flatMap((event) => (event.kind === 'page' ? event.items : []))
  const favourites = rated.filter(({ response }) => response === 'favourite').length
  const judged = (seen: boolean) => judgements.filter((each) => each.seen === seen).map(({ score }) => score)

  const costs = costsOf(participant)
  const start = events.findIndex(({ kind }) => kind === 'start')
  const interviewEnd = Math.max(start, events.indexOf(interview[interview.length - 1]))
  const judgingEnd = events.indexOf(judgements[judgements.length - 1])
  const costsBetween = (after: number, upTo: number) =>
    costs.slice(after + 1, upTo + 1).filter((cost) => cost !== null)
  const seconds = (after: number, upTo: number) => sum(costsBetween(after, upTo).map(({ ms }) => ms)) / 1000

  return {
    // Someone who rated or named the whole catalogue had nothing to judge.
    judgement: meanOrNull(judgements.map(({ score }) => score)),
    judgementSeen: meanOrNull(judged(true)),
    judgementUnseen: meanOrNull(judged(false)),
    seenShare: meanOrNull(judgements.flatMap(({ seen }) => (seen === undefined ? [] : Number(seen)))),
    closing: closing?.answers ?? [],
    answered: rated.filter(({ response }) => response === 'like' || response === 'dislike').length,
    favourites,
    passed: answers.length - rated.length,
    shown: cards.length + paged.length,
    screens: interview.filter(endsAScreen).length,
    taps: rated.length,
    allTaps: sum(costsBetween(start, interviewEnd).map(({ taps }) => taps)),
    interviewSeconds: seconds(start, interviewEnd),
    judgingSeconds: seconds(interviewEnd, judgingEnd),
    elapsedSeconds: (Date.parse(events[interviewEnd].at) - Date.parse(events[start].at)) / 1000,
    resumptions: viewings.filter(({ resumed }) => resumed !== null).length,
    isTimeEstimated: costs.some((cost) => cost?.isReported === false),
  }
}

export type Measures = ReturnType<typeof measuresOf>
