import { randomUUID } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest'
import type { InputOf } from '../../src/contract/operations'
import type { ClosingQuestion } from '../../src/contract/studies'
import { drivers, OUT_OF_TURN, type Who } from '../support/interview'
import { smallRatings } from '../support/ratings-files'
import { testService } from '../support/service'

const { home, service, ask } = testService()
const { act, answer, judge, open, undo } = drivers(ask)
const dataset = 'small'
const questions: ClosingQuestion[] = [
  { kind: 'scale', text: 'Effort?', points: 7, low: 'None', high: 'Much' },
  { kind: 'text', text: '=Anything else?' },
]

beforeAll(() => ask('datasets.import', { file: service.grant(smallRatings()), name: dataset }))
afterEach(() => void vi.useRealTimers())

async function enrolled(name: string, design: Partial<InputOf<'studies.create'>>, count = 1): Promise<Who[]> {
  const usual = { dataset, name, conditions: [{ kind: 'most-rated' as const }], length: 2, judgements: 2 }
  const { id: study } = await ask('studies.create', { ...usual, ...design })
  return (await ask('studies.enrol', { id: study, count })).codes.map((code) => ({ study, code }))
}

/** As far as the scores go, with this time on each screen. The first judged item was seen. */
async function takePart(who: Who, ms: number, scores: number[]) {
  let view = await open(who, false)
  while ('item' in view.screen) {
    const { kind, done } = view.screen
    if (kind === 'judgement' && done === scores.length) break
    await ask('participant.viewed', { ...who, id: randomUUID(), step: view.sequence, ms })
    view = await (kind === 'card' ? answer(view, 'like') : judge(view, scores[done], done === 0))
  }
  return view
}

async function exported(id: string, what?: InputOf<'studies.export'>['what']) {
  const { text } = await ask('studies.export', { id, what })
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data
}

describe('consent', () => {
  it('comes before any question, and declining stores no answer', async () => {
    const [who] = await enrolled('Consent', { consent: ' May we? ' })
    const [{ id: item }] = await ask('items.search', { data: { dataset }, query: '', limit: 1 })
    async function expectNothingToBeTaken() {
      await expect(act(who, { kind: 'answer', item, response: 'like' })).rejects.toThrow(OUT_OF_TURN)
      await expect(ask('participant.viewed', { ...who, id: 'a', step: 1, ms: 9 })).rejects.toThrow(
        /not come to/,
      )
      await expect(act(who, { kind: 'undo', step: 0 })).rejects.toThrow(OUT_OF_TURN)
    }
    expect((await open(who)).screen).toEqual({ kind: 'consent', text: 'May we?', isDeclined: false })
    await expectNothingToBeTaken()
    await act(who, { kind: 'decline' })
    expect((await open(who, true)).screen).toMatchObject({ isDeclined: true })
    await expectNothingToBeTaken()
    expect((await exported(who.study)).map(({ event }) => event)).toEqual(['enrolment', 'decline'])
    expect(await ask('studies.get', { id: who.study })).toMatchObject({ declined: 1, completed: 0 })

    const agreed = await act(who, { kind: 'consent' })
    expect(agreed).toMatchObject({ screen: { kind: 'card', item: { id: item } }, lastStep: null })
    await expect(act(who, { kind: 'decline' })).rejects.toThrow(OUT_OF_TURN)
  })

  it("gives a decliner's place to the next who is enrolled", async () => {
    const conditions = [{ kind: 'most-rated' as const }, { kind: 'adaptive' as const }]
    const people = await enrolled('Places', { consent: 'May we?', conditions }, 6)
    const { study: id } = people[0]
    const assigned = async () =>
      (await ask('studies.get', { id })).participants.map(({ condition }) => condition)
    for (const [at, condition] of (await assigned()).entries())
      if (condition === 'Most-rated list') await act(people[at], { kind: 'decline' })
    await ask('studies.enrol', { id, count: 3 })
    expect((await assigned()).slice(6)).toEqual(Array(3).fill('Most-rated list'))
  })
})

it('someone who declines is counted apart from those who drop out', async () => {
  const [decliner, leaver, finisher] = await enrolled('Apart', { consent: 'May we?' }, 3)
  await ask('participant.act', { ...decliner, action: { kind: 'decline' } })
  for (const who of [leaver, finisher]) await ask('participant.act', { ...who, action: { kind: 'consent' } })
  await takePart(finisher, 2000, [3, 4])
  const { study: id } = decliner
  expect((await ask('studies.get', { id })).results).toMatchObject([
    { enrolled: 3, completed: 1, declined: 1 },
  ])
  expect((await exported(id, 'results'))[0]).toMatchObject({
    participants: '2',
    completed: '1',
    declined: '1',
  })
  const enrolments = (await exported(id)).filter(({ event }) => event === 'enrolment')
  expect(enrolments.map(({ completed, declined }) => `${completed} ${declined}`)).toEqual([
    'false true',
    'false false',
    'true false',
  ])
})

describe('closing questions', () => {
  it('are checked, can be skipped, are final, and reach the results and the log', async () => {
    const [who, silent] = await enrolled('Closing', { questions }, 2)
    const finish = (...answers: (string | number | null)[]) => act(who, { kind: 'closing', answers })
    await expect(finish(1, 'Too soon')).rejects.toThrow(OUT_OF_TURN)
    expect((await takePart(who, 2000, [3, 4])).screen).toEqual({ kind: 'closing', questions })
    await expect(finish(8, null)).rejects.toThrow(/"Effort\?" must be a whole number from 1 to 7/)
    await expect(finish(1, 2)).rejects.toThrow(/must be text/)
    await expect(finish(1)).rejects.toThrow(/2 closing questions, but got 1 answer/)
    expect((await ask('studies.get', { id: who.study })).completed).toBe(0)
    expect(await finish(6, '@all\n"fine"')).toMatchObject({ screen: { kind: 'finished' }, lastStep: null })
    await expect(finish(2, null)).rejects.toThrow(OUT_OF_TURN)
    for (let step = 0; step < 10; step++)
      await expect(act(who, { kind: 'undo', step })).rejects.toThrow(OUT_OF_TURN)
    await takePart(silent, 2000, [3, 4])
    await act(silent, { kind: 'closing', answers: [null, ' '] })

    expect(await testService(home).ask('studies.get', { id: who.study })).toMatchObject({
      participants: [{ closing: [6, '@all\n"fine"'] }, { closing: [null, null] }],
      results: [{ closing: [{ estimate: { mean: 6 } }, null] }],
    })
    const rows = (await exported(who.study)).filter(({ event }) => event === 'closing')
    expect(rows.map(({ question, answer, undone }) => [question, answer, undone])).toEqual([
      ['Effort?', '6', 'false'],
      ["'=Anything else?", '\'@all\n"fine"', 'false'],
      ['Effort?', '', 'false'],
      ["'=Anything else?", '', 'false'],
    ])
  })

  it('are erased with their participant, as are the times', async () => {
    const [who] = await enrolled('Erased', { questions })
    await takePart(who, 2000, [3, 4])
    await act(who, { kind: 'closing', answers: [1, 'Xanadu'] })
    const onDisk = () => {
      const files = readdirSync(home).filter((name) => name.startsWith('icebreaker.sqlite'))
      return ['Xanadu', who.code].filter((text) =>
        files.some((name) => readFileSync(join(home, name)).includes(text)),
      )
    }
    expect(onDisk()).toHaveLength(2)
    await ask('studies.erase', { id: who.study, code: who.code })
    expect(onDisk()).toEqual([])
  })

  it('are refused where blank or repeated', async () => {
    await expect(enrolled('Bad', { questions: [questions[0], questions[0]] })).rejects.toThrow(/there twice/)
    await expect(enrolled('Bad', { questions: [{ kind: 'text', text: ' ' }] })).rejects.toThrow(
      /Closing question 1 has no text/,
    )
  })
})

it('results go by whether an item was seen, with and without the careless, in the exports too', async () => {
  const [first, second, hasty] = await enrolled('Samples', { askSeen: true, length: 3 }, 3)
  const { study: id } = first
  await takePart(first, 2000, [4, 2])
  await takePart(second, 3000, [5, 1])
  const judging = await takePart(hasty, 300, [])
  await expect(judge(judging, 5)).rejects.toThrow(/Give "seen"/)
  await undo(await judge(judging, 1, true))
  await takePart(hasty, 300, [5, 5])

  const study = await ask('studies.get', { id })
  expect(study.participants.map(({ careless }) => careless.length)).toEqual([0, 0, 1])
  expect(study.results[0]).toMatchObject({ completed: 3, judgement: { mean: expect.closeTo(11 / 3) } })
  expect(study.resultsWithoutCareless[0]).toMatchObject({
    completed: 2,
    seenShare: { mean: 0.5 },
    judgementSeen: { estimate: { mean: 4.5 } },
    judgementUnseen: { estimate: { mean: 1.5 } },
    interviewSeconds: { mean: 7.5 },
    estimatedTimes: 0,
  })
  expect((await exported(id, 'results')).filter(({ measure }) => measure === 'judgement')).toMatchObject([
    { sample: 'all', n: '3' },
    { sample: 'without-careless', n: '2', mean: '3' },
  ])
  expect(await exported(id, 'participants')).toMatchObject([
    { careless: 'false', judgement_seen: '4', interview_seconds: '6' },
    { careless: 'false' },
    { careless: 'true', careless_reasons: 'fast-interview', careless_details: '3 answers in 0.9 s' },
  ])
  const judgements = (await exported(id)).filter(({ event }) => event === 'judgement')
  expect(judgements[0]).toMatchObject({ seen: 'true', ms_on_screen: '2000', taps: '1', careless: 'false' })
  expect(judgements.at(-1)).toMatchObject({
    seen: 'false',
    careless: 'true',
    ms_on_screen: '300',
    timed_by: 'screen',
  })
})

it('a break is left out of an unreported time once the code is opened again', async () => {
  const [who] = await enrolled('Program', { judgements: 1 })
  vi.useFakeTimers({ toFake: ['Date'] })
  const wait = (seconds: number) => vi.setSystemTime(Date.now() + seconds * 1000)
  async function answerAfterTwoSeconds(resuming: boolean) {
    const view = await open(who, resuming)
    wait(2)
    await open(who)
    return answer(view, 'like')
  }
  await answerAfterTwoSeconds(false)
  wait(75)
  expect((await judge(await answerAfterTwoSeconds(true), 3)).screen.kind).toBe('finished')

  expect((await ask('studies.get', { id: who.study })).results[0]).toMatchObject({
    interviewSeconds: { mean: 4 },
    elapsedSeconds: { mean: 79 },
    resumptions: { mean: 1 },
    estimatedTimes: 1,
  })
  expect((await exported(who.study)).slice(2, 5)).toMatchObject([
    { event: 'answer', ms_on_screen: '2000', timed_by: 'clock', screen: '1' },
    { event: 'resume', resumed_after: 'opened', sequence: '2' },
    { event: 'answer', ms_on_screen: '2000', ms_since_previous: '77000', screen: '2' },
  ])
})

it('is in English unless it is given a language, which every export names', async () => {
  const [[usual], [german]] = [await enrolled('Usual', {}), await enrolled('German', { language: 'de' })]
  await takePart(german, 2000, [4, 2])
  expect((await ask('studies.get', { id: usual.study })).language).toBe('en')
  for (const what of ['events', 'participants', 'results'] as const)
    expect(new Set((await exported(german.study, what)).map(({ language }) => language))).toEqual(
      new Set(['de']),
    )
})
