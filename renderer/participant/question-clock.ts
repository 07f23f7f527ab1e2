import { withoutBreak } from '../../src/studies/timing'
import type { InputOf } from '../contract'

export type Report = InputOf<'participant.viewed'>
export type Place = Pick<Report, 'study' | 'code' | 'step'>
export type Question = Place & { breakAfter: number }

interface Viewing extends Question, Pick<Report, 'id' | 'resumed'> {
  startedAt: number
  lastTouch: number
  picks: number
}

const keyOf = ({ study, code, step }: Place) => `${study} ${code} ${step}`
const newId = () => `${Date.now()} ${Math.random()}`

/** Measures for how long a question is on screen with someone there. A later report of a viewing replaces an earlier. */
export function createQuestionClock(send: (report: Report) => void, now = () => performance.now()) {
  let question: Question | undefined
  let isHidden = false
  let viewing: Viewing | undefined
  let lastSent: Report | undefined

  function report() {
    if (!viewing) return
    const { startedAt, lastTouch, breakAfter, ...rest } = viewing
    const ms = Math.round(lastTouch - startedAt + withoutBreak(now() - lastTouch, breakAfter))
    if (lastSent?.id === rest.id && lastSent.ms === ms && lastSent.picks === rest.picks) return
    send((lastSent = { ...rest, ms }))
  }

  function restart(resumed?: Report['resumed']) {
    report()
    const at = now()
    viewing =
      question && !isHidden
        ? { ...question, id: newId(), resumed, startedAt: at, lastTouch: at, picks: 0 }
        : undefined
    // At once, so that the resumption is logged with its time.
    if (resumed) report()
  }

  return {
    report,
    show(next: Question | undefined) {
      question = next
      restart()
    },
    setHidden(hidden: boolean) {
      if (hidden === isHidden) return
      isHidden = hidden
      restart('hidden')
    },
    /** Any sign that someone is there. */
    touch() {
      if (viewing && now() - viewing.lastTouch > viewing.breakAfter) restart('idle')
      else if (viewing) viewing.lastTouch = now()
    },
    countPick() {
      if (viewing) viewing.picks++
    },
    /** A step that is taken where no question shows, such as an undo between the parts, took no time. */
    leave(place: Place) {
      if (!lastSent || keyOf(lastSent) !== keyOf(place)) send((lastSent = { ...place, id: newId(), ms: 0 }))
    },
  }
}
