import { describe, expect, it } from 'vitest'
import { normal, seededRandom } from '../../../src/common/random'
import type { Response } from '../../../src/contract/data'
import type { Action } from '../../../src/contract/interview'
import { carelessFlags } from '../../../src/studies/careless'
import { conditionNames } from '../../../src/studies/condition-names'
import { correctedContrasts } from '../../../src/studies/estimates'
import type { Participant, Viewing } from '../../../src/studies/log'
import { measuresOf } from '../../../src/studies/measures'
import { detectable } from '../../../src/studies/power'

const at = (seconds: number): string => new Date(seconds * 1000).toISOString()
const times = <Value>(count: number, make: (at: number) => Value) =>
  Array.from({ length: count }, (_, place) => make(place))

type Timed = [seconds: number, ...actions: Action[]]
const card = (seconds: number, response: Response = 'like'): Timed => [
  seconds,
  { kind: 'answer', item: 'a', response },
]
const judged = (seconds: number, score: number): Timed => [seconds, { kind: 'judgement', item: 'b', score }]
const page = (seconds: number, likes: string[]): Timed => [
  seconds,
  ...likes.map((item): Action => ({ kind: 'pick', item, response: 'like' })),
  { kind: 'page', items: times(20, String) },
]
const viewing = (step: number, rest: Partial<Viewing>): Viewing => ({
  ...{ at: at(0), step, resumed: null, ms: null, picks: 0 },
  ...rest,
})

/** Each step comes so many seconds after the last. */
function finished(steps: Timed[], viewings: Viewing[] = []): Participant {
  let now = 0
  const events = steps.flatMap(([seconds, ...actions]) => {
    now += seconds
    return actions.map((action) => ({ ...action, at: at(now) }))
  })
  return {
    ...{ code: 'code', condition: 0, enrolledAt: at(0), hasClosing: false, viewings },
    recommended: events.filter(({ kind }) => kind === 'judgement').map(() => 'b'),
    log: [{ kind: 'start', at: at(0) }, ...events],
  }
}

describe('time', () => {
  const withABreak = [card(2), card(77), judged(9, 3)]

  it('is what the screen reported', () => {
    const viewings = [
      viewing(1, { ms: 2000 }),
      viewing(2, { ms: 500 }),
      viewing(2, { resumed: 'opened' }),
      viewing(2, { ms: 1500 }),
      viewing(3, { ms: 3000 }),
    ]
    expect(measuresOf(finished(withABreak, viewings))).toMatchObject({
      interviewSeconds: 4,
      judgingSeconds: 3,
      elapsedSeconds: 79,
      resumptions: 1,
      isTimeEstimated: false,
    })
  })

  it('counts once where two windows showed a question', () => {
    const twice = [viewing(1, { ms: 2000 }), viewing(1, { ms: 1900 })]
    expect(measuresOf(finished([card(2)], twice)).interviewSeconds).toBe(2)
  })

  it('without reports, runs from the last call, and leaves out what looks like a break', () => {
    const reopened = [viewing(2, { resumed: 'opened', at: at(77) })]
    expect(measuresOf(finished(withABreak, reopened))).toMatchObject({
      interviewSeconds: 4,
      isTimeEstimated: true,
    })
    expect(measuresOf(finished(withABreak)).interviewSeconds).toBe(7)
    expect(measuresOf(finished([page(90, []), page(400, [])])).interviewSeconds).toBe(95)
  })
})

describe('a careless participant', () => {
  const varied = (seconds: number) => times(16, (place) => card(seconds, place % 3 ? 'like' : 'unseen'))
  const thoughtful = times(5, (place) => judged(3, place + 1))
  const reasons = (steps: Timed[]) => carelessFlags(finished(steps)).map(({ reason }) => reason)

  it('pressed "not seen" 16 times in 13 s, and gave all 5s', () => {
    const steps = [...times(16, () => card(0.8125, 'unseen')), ...times(10, () => judged(2, 5))]
    expect(carelessFlags(finished(steps)).map(({ detail }) => detail)).toEqual([
      '16 answers in 13 s',
      'all 16 answers were neither a like nor a dislike',
      'all 10 judgements were 5',
    ])
  })

  it('is flagged for any one reason', () => {
    expect(reasons([...varied(0.9), ...thoughtful])).toEqual(['fast-interview'])
    expect(reasons([page(3, ['1']), ...thoughtful])).toEqual(['fast-interview'])
    expect(reasons([...varied(2), ...times(5, (place) => judged(0.5, place + 1))])).toEqual(['fast-judging'])
    expect(reasons([...times(8, () => card(3)), ...thoughtful])).toEqual(['same-answer'])
    expect(reasons([page(20, []), ...thoughtful])).toEqual(['same-answer'])
    expect(reasons([...varied(2), ...times(5, () => judged(3, 1))])).toEqual(['same-judgement'])
  })

  it('is not someone brisk, someone of one mind on a few, or someone who named a favourite', () => {
    expect(reasons([...varied(1.1), ...thoughtful])).toEqual([])
    expect(reasons([...times(7, () => card(3)), ...times(4, () => judged(3, 5))])).toEqual([])
    expect(reasons([[9, { kind: 'favourite', item: 'f' }], page(20, []), ...thoughtful])).toEqual([])
  })
})

describe('the verdict', () => {
  it('makes a claim in about one study of noise in twenty, where bare intervals make many more', () => {
    const random = seededRandom('noise')
    const person = () => times(4, () => 1 + Math.floor(random() * 5)).reduce((sum, score) => sum + score) / 4
    const studies = times(1000, () => correctedContrasts(times(5, () => times(12, person))))
    expect(studies.filter((study) => study.some((each) => each!.clear)).length).toBeLessThanOrEqual(55)
    expect(studies.filter((study) => study.some((each) => each!.p! < 0.05)).length).toBeGreaterThan(110)
  })
})

describe('the detectable difference', () => {
  // SciPy: the d at which the noncentral t of a two-sample test has a power of 0.8.
  it.each([
    [128, 2, 0.4991],
    [40, 2, 0.9091],
    [90, 3, 0.8138],
    [1000, 5, 0.3352],
  ])('of %i people in %i conditions is d = %f', (people, conditions, exact) => {
    const { effectSize, difference } = detectable(people, conditions, 0.5)!
    expect(Math.abs(effectSize / exact - 1)).toBeLessThan(0.005)
    expect(difference).toBe(effectSize / 2)
  })

  it("is called clear four times in five by the study's own test", () => {
    const random = seededRandom('power')
    const { difference } = detectable(45, 3, 0.6)!
    const group = (centre: number) => times(15, () => centre + 0.6 * normal(random))
    const found = times(1000, () => correctedContrasts([3, 3 + difference, 3].map(group))[0]!.clear)
    expect(Math.abs(found.filter(Boolean).length - 800)).toBeLessThan(35)
  })

  it('is not given for one condition, or a handful of people', () => {
    expect([detectable(100, 1, 0.5), detectable(9, 2, 0.5)]).toEqual([null, null])
  })
})

it('conditions that differ only in their bans get names that differ', () => {
  const banning = (...ids: string[]) => ({
    label: `List (${ids.length} banned)`,
    banned: ids.map((id) => ({ id, title: id[0] })),
  })
  expect(conditionNames([banning('A', 'B'), banning('A', 'C'), banning('A')])).toEqual([
    'List (2 banned, including B)',
    'List (2 banned, including C)',
    'List (1 banned)',
  ])
  expect(conditionNames([banning('A1'), banning('A2')])).toEqual([
    'List (1 banned: A), set 1',
    'List (1 banned: A), set 2',
  ])
})
