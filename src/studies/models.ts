import type { ModelPeriod } from '../contract/studies'
import { isOfInterview, type LoggedEvent, type Participant, stageOf } from './log'

/** Another release may train another model from the same ratings. A study numbers those that it met from 1. */
export function modelsOf(participants: Participant[]) {
  const steps = participants
    .flatMap(({ log }) => log.filter(isOfInterview))
    .sort((left, right) => left.at.localeCompare(right.at))
  const names = [...new Set(steps.map(({ model }) => model))]
  /** The model has no part in the judgements: the recommendations are fixed when the interview ends. */
  const ofEvent = (event: LoggedEvent) => (isOfInterview(event) ? names.indexOf(event.model) + 1 : null)
  const ofParticipant = ({ log }: Participant) => [...new Set(log.flatMap((event) => ofEvent(event) ?? []))]
  const onlyWith = (model: number) =>
    participants.filter((each) => ofParticipant(each).join() === String(model))
  const periods = names.map((name, at): ModelPeriod => ({
    from: steps.find(({ model }) => model === name)!.at,
    completed: onlyWith(at + 1).filter((each) => stageOf(each) === 'finished').length,
  }))
  return { periods, ofEvent, ofParticipant, onlyWith }
}
