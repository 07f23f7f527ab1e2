import { randomUUID } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest'
import type { InputOf } from '../../src/contract/operations'
import type { ClosingQuestion } from '../../src/contract/studies'
import { smallRatings } from '../support/ratings-files'
import { testService } from '../support/service'

const { home, service, ask } = testService()
const dataset = 'small'
const questions: ClosingQuestion[] = [
  { kind: 'scale', text: 'Effort?', points: 7, low: 'None', high: 'Much' },
  { kind: 'text', text: '=Anything else?' },
]
type Who = { study: string; code: string }

beforeAll(() => ask('datasets.import', { file: service.grant(smallRatings()), name: dataset }))
afterEach(() => void vi.useRealTimers())

async function enrolled(name: string, design: Partial<InputOf<'studies.create'>>, count = 1): Promise<Who[]> {
  const usual = { dataset, name, conditions: [{ kind: 'most-rated' as const }], length: 2, judgements: 2 }
  const { id: study } = await ask('studies.create', { ...usual, ...design })
  return (await ask('studies.enrol', { id: study, count })).codes.map((code) => ({ study, code }))
}

/** Up to the closing questions, with this time on each screen. The first judged item was seen. */
async function takePart(who: Who, ms: number, scores: number[]) {
  let view = await ask('participant.open', { ...who, resuming: false })
  while (view.item) {
    const { step, done, stage } = view
    const on = { ...who, item: view.item.id }
    await ask('participant.viewed', { ...who, id: randomUUID(), step, ms })
    view = await (stage === 'interview'
      ? ask('participant.answer', { ...on, response: 'like' })
      : ask('participant.judge', { ...on, score: scores[done], seen: done === 0 }))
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
      await expect(ask('participant.answer', { ...who, item, response: 'like' })).rejects.toThrow(
        /current step/,
      )
      await expect(ask('participant.viewed', { ...who, id: 'a', step: 1, ms: 9 })).rejects.toThrow(
        /not come to/,
      )
      await expect(ask('participant.undo', who)).rejects.toThrow(/current step/)
    }
    expect(await ask('participant.open', who)).toMatchObject({
      stage: 'consent',
      consent: 'May we?',
      item: null,
    })
    await expectNothingToBeTaken()
    await ask('participant.consent', { ...who, agreed: false })
    expect((await ask('participant.open', { ...who, resuming: true })).stage).toBe('declined')
    await expectNothingToBeTaken()
    expect((await exported(who.study)).map(({ event }) => event)).toEqual(['enrolment', 'decline'])
    expect(await ask('studies.get', { id: who.study })).toMatchObject({ declined: 1, completed: 0 })

    const agreed = await ask('participant.consent', { ...who, agreed: true })
    expect(agreed).toMatchObject({ stage: 'interview', consent: null, item: { id: item }, canUndo: false })
    await expect(ask('participant.consent', { ...who, agreed: false })).rejects.toThrow(/current step/)
  })

  it("gives a decliner's place to the next who is enrolled", async () => {
    const conditions = [{ kind: 'most-rated' as const }, { kind: 'adaptive' as const }]
    const people = await enrolled('Places', { consent: 'May we?', conditions }, 6)
    const { study: id } = people[0]
    const assigned = async () =>
      (await ask('studies.get', { id })).participants.map(({ condition }) => condition)
    for (const [at, condition] of (await assigned()).entries())
      if (condition === 'Most-rated list') await ask('participant.consent', { ...people[at], agreed: false })
    await ask('studies.enrol', { id, count: 3 })
    expect((await assigned()).slice(6)).toEqual(Array(3).fill('Most-rated list'))
  })
})

it('someone who declines is counted apart from those who drop out', async () => {
  const [decliner, leaver, finisher] = await enrolled('Apart', { consent: 'May we?' }, 3)
  await ask('participant.consent', { ...decliner, agreed: false })
  for (const who of [leaver, finisher]) await ask('participant.consent', { ...who, agreed: true })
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
  it('are checked, can be skipped and taken back, and reach the results and the log', async () => {
    const [who] = await enrolled('Closing', { questions })
    const finish = (...answers: (string | number | null)[]) => ask('participant.finish', { ...who, answers })
    await expect(finish(1, 'Too soon')).rejects.toThrow(/current step/)
    expect(await takePart(who, 2000, [3, 4])).toMatchObject({ stage: 'closing', closing: { questions } })
    await expect(finish(8, null)).rejects.toThrow(/"Effort\?" must be a whole number from 1 to 7/)
    await expect(finish(1, 2)).rejects.toThrow(/must be text/)
    await expect(finish(1)).rejects.toThrow(/2 closing questions, but got 1 answer/)
    expect((await ask('studies.get', { id: who.study })).completed).toBe(0)
    expect((await finish(2, ' ')).stage).toBe('finished')
    expect((await ask('participant.undo', who)).closing!.answers).toEqual([2, null])
    await finish(6, '@all\n"fine"')

    expect(await testService(home).ask('studies.get', { id: who.study })).toMatchObject({
      participants: [{ closing: [6, '@all\n"fine"'] }],
      results: [{ closing: [{ estimate: { mean: 6 } }, null] }],
    })
    const rows = (await exported(who.study)).filter(({ event }) => event === 'closing')
    expect(rows.map(({ question, answer, undone }) => [question, answer, undone])).toEqual([
      ['Effort?', '2', 'true'],
      ["'=Anything else?", '', 'true'],
      ['Effort?', '6', 'false'],
      ["'=Anything else?", '\'@all\n"fine"', 'false'],
    ])
  })

  it('are erased with their participant, as are the times', async () => {
    const [who] = await enrolled('Erased', { questions })
    await takePart(who, 2000, [3, 4])
    await ask('participant.finish', { ...who, answers: [1, 'Xanadu'] })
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
  await takePart(hasty, 300, [5, 5])
  const { item } = await ask('participant.undo', hasty)
  await expect(ask('participant.judge', { ...hasty, item: item!.id, score: 5 })).rejects.toThrow(
    /Give "seen"/,
  )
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

it('a program that reports no time has its break left out once it opens the code again', async () => {
  const [who] = await enrolled('Program', { judgements: 1 })
  vi.useFakeTimers({ toFake: ['Date'] })
  const wait = (seconds: number) => vi.setSystemTime(Date.now() + seconds * 1000)
  async function answerAfterTwoSeconds() {
    const { item } = await ask('participant.open', who)
    wait(2)
    await ask('participant.open', who)
    return ask('participant.answer', { ...who, item: item!.id, response: 'like' })
  }
  await answerAfterTwoSeconds()
  wait(75)
  const { item } = await answerAfterTwoSeconds()
  expect((await ask('participant.judge', { ...who, item: item!.id, score: 3 })).stage).toBe('finished')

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
