import { counted } from '../common/wording'
import type { CarelessFlag } from '../contract/studies'
import { type LoggedEvent, responsesOn, stageOf, standingSteps, type Participant } from './log'
import { measuresOf } from './measures'

/** The least time in which an item can be read and answered for, or glanced at on a page. */
const LEAST_SECONDS = { card: 1, onAPage: 0.2, judgement: 1 }
/** With fewer than these, an honest person is too often quick or of one mind. */
const FEWEST = { timed: 3, sameAnswers: 8, sameJudgements: 5 }

const ALL = { like: 'likes', dislike: 'dislikes', unseen: 'neither a like nor a dislike' }

function responsesTo(event: LoggedEvent, log: LoggedEvent[]): (keyof typeof ALL)[] {
  const responses = event.kind === 'answer' ? [event.response] : [...responsesOn(log, event).values()]
  return responses.map((response) => (response === 'like' || response === 'dislike' ? response : 'unseen'))
}

const isOneValue = (values: unknown[]): boolean => new Set(values).size === 1
/** Rounded down, so that a time under the limit never reads as the limit. */
const inSeconds = (seconds: number): string => `in ${Math.floor(seconds * 10) / 10} s`

/** Why someone who has finished may not have been paying attention. Nothing for anyone else. */
export function carelessFlags(participant: Participant): CarelessFlag[] {
  if (stageOf(participant) !== 'finished') return []
  const { interview, judgements } = standingSteps(participant.log)
  const { shown, favourites, interviewSeconds, judgingSeconds } = measuresOf(participant)
  const responses = interview.flatMap((event) => responsesTo(event, participant.log))
  const scores = judgements.map(({ score }) => score)
  const cards = interview.filter(({ kind }) => kind === 'answer').length
  const leastSeconds = cards * LEAST_SECONDS.card + (shown - cards) * LEAST_SECONDS.onAPage
  const [answers, judged] = [counted(shown, 'answer'), counted(scores.length, 'judgement')]

  const flags: CarelessFlag[] = []
  if (shown >= FEWEST.timed && interviewSeconds < leastSeconds)
    flags.push({ reason: 'fast-interview', detail: `${answers} ${inSeconds(interviewSeconds)}` })
  if (scores.length >= FEWEST.timed && judgingSeconds < scores.length * LEAST_SECONDS.judgement)
    flags.push({ reason: 'fast-judging', detail: `${judged} ${inSeconds(judgingSeconds)}` })
  if (shown >= FEWEST.sameAnswers && favourites === 0 && isOneValue(responses))
    flags.push({ reason: 'same-answer', detail: `all ${answers} were ${ALL[responses[0]]}` })
  if (scores.length >= FEWEST.sameJudgements && isOneValue(scores))
    flags.push({ reason: 'same-judgement', detail: `all ${judged} were ${scores[0]}` })
  return flags
}
