import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import { beforeAll, describe, expect, it } from 'vitest'
import { cardOf, drivers, OUT_OF_TURN, shownIn } from '../support/interview'
import { smallRatings } from '../support/ratings-files'
import { testService } from '../support/service'

const { home, service, ask } = testService()
const { act, answer, judge, open, takePart, undo } = drivers(ask)
const dataset = 'small'
const conditions = [{ kind: 'most-rated' }, { kind: 'adaptive' }] as const

beforeAll(() => ask('datasets.import', { file: service.grant(smallRatings()), name: dataset }))

async function newStudy(name: string, count: number) {
  const { id } = await ask('studies.create', {
    dataset,
    name,
    conditions: [...conditions],
    length: 2,
    judgements: 2,
    seed: 7,
  })
  return { id, ...(await ask('studies.enrol', { id, count })) }
}

const exported = async (id: string) =>
  Papa.parse<Record<string, string>>((await ask('studies.export', { id })).text, {
    header: true,
    skipEmptyLines: true,
  }).data

describe('a study', () => {
  it('assigns by its seed, and gives results by condition', async () => {
    const [{ id, codes }, twin] = [await newStudy('Results', 4), await newStudy('Twin', 4)]
    const assignment = async (study: string) =>
      (await ask('studies.get', { id: study })).participants.map(({ condition }) => condition)
    const assigned = await assignment(id)
    expect(await assignment(twin.id)).toEqual(assigned)
    for (const [at, code] of codes.entries())
      await takePart({ study: id, code }, assigned[at] === 'Adaptive interview' ? 5 : 2)
    expect((await ask('studies.get', { id })).results).toMatchObject([
      { condition: 'Most-rated list', completed: 2, judgement: { mean: 2 }, answered: { mean: 2 } },
      { condition: 'Adaptive interview', completed: 2, judgement: { mean: 5 }, versusFirst: { mean: 3 } },
    ])
  })

  it('shows a participant only the item, and no way back once predictions are seen', async () => {
    const { id, codes } = await newStudy('Blind', 1)
    const views = await takePart({ study: id, code: ` ${codes[0].toLowerCase()}` })
    expect(views).toMatchObject([
      { screen: { kind: 'card', done: 0 }, lastStep: null },
      { screen: { kind: 'card', done: 1 }, lastStep: { action: { kind: 'answer' } } },
      { screen: { kind: 'judgement', done: 0 }, lastStep: { action: { kind: 'answer' } } },
      { screen: { kind: 'judgement', done: 1 }, lastStep: { action: { kind: 'judgement' } } },
      { screen: { kind: 'finished' }, lastStep: null },
    ])
    // The only score is the one that they gave.
    const shown = views.map(({ lastStep, ...view }) => [view, lastStep?.title])
    expect(JSON.stringify(shown)).not.toMatch(/adaptive|rated|ratings|likes|score|chance|because/i)
    expect(new Set(views.flatMap(shownIn)).size).toBe(4)
    await expect(open({ study: id, code: 'NOBODY' })).rejects.toThrow(/No participant/)
  })

  it('takes back a judgement, and after one no answer', async () => {
    const { id, codes } = await newStudy('Seen', 1)
    const judging = await answer(await open({ study: id, code: codes[0] }), 'like', 'like')
    expect(await undo(await judge(judging, 3))).toEqual({ ...judging, lastStep: null })
    await expect(undo(judging)).rejects.toThrow(OUT_OF_TURN)
  })

  it('takes nothing from someone who has not opened their code, or has finished', async () => {
    const { id, codes } = await newStudy('Final', 1)
    const who = { study: id, code: codes[0] }
    const [{ id: item }] = (await ask('lists.select', { data: { dataset }, method: 'most-rated', budget: 1 }))
      .items
    await expect(act(who, { kind: 'answer', item, response: 'like' })).rejects.toThrow(OUT_OF_TURN)
    const views = await takePart(who)
    const rows = await exported(id)
    for (let step = 0; step < 10; step++)
      await expect(act(who, { kind: 'undo', step })).rejects.toThrow(OUT_OF_TURN)
    await expect(answer(views[1], 'dislike')).rejects.toThrow(OUT_OF_TURN)
    await expect(judge(views[3], 1)).rejects.toThrow(OUT_OF_TURN)
    await expect(act(who, { kind: 'favourite', item })).rejects.toThrow(OUT_OF_TURN)
    expect([await open(who, true), await exported(id)]).toEqual([views.at(-1), rows])
  })

  it("takes back the interview's last answer, and then recommends from the new one", async () => {
    const { id, codes } = await newStudy('Second thoughts', 1)
    const who = { study: id, code: codes[0] }
    const opened = await open(who)
    const second = await answer(opened, 'like')
    const [first, last] = [cardOf(opened), cardOf(second)]
    const liked = await answer(second, 'like')
    expect(liked).toMatchObject({ screen: { kind: 'judgement' }, lastStep: { title: `Film ${last}` } })
    await expect(undo(second)).rejects.toThrow(OUT_OF_TURN)

    expect(await undo(liked)).toEqual(second)
    await answer(second, 'dislike')
    const judged = (await takePart(who)).flatMap(shownIn)
    const { items } = await ask('recommend.once', {
      data: { dataset },
      like: [first],
      dislike: [last],
      top: 2,
    })
    expect(judged.sort()).toEqual(items.map((item) => item.id).sort())
  })

  it('keeps participant mode through a restart, until it is left or the study goes', async () => {
    const { id } = await newStudy('Mode', 1)
    await ask('participant.setMode', { study: id })
    expect(await testService(home).ask('participant.mode', {})).toEqual({
      study: id,
      simulated: false,
      language: 'en',
    })
    await ask('participant.setMode', { study: null })
    expect(await ask('participant.mode', {})).toBeNull()
    await ask('participant.setMode', { study: id })
    await ask('studies.delete', { id })
    expect(await ask('participant.mode', {})).toBeNull()
  })

  it('logs each answer, undo and judgement with its time', async () => {
    const {
      id: study,
      codes: [code],
    } = await newStudy('=Log', 1)
    const opened = await open({ study, code })
    const item = cardOf(opened)
    const answered = await answer(opened, 'dislike')
    await expect(answer(opened, 'dislike')).rejects.toThrow(OUT_OF_TURN)
    expect(cardOf(await undo(answered))).toBe(item)
    await takePart({ study, code }, 4)
    const rows = await exported(study)
    expect(rows.map((row) => [row.event, row.response || row.score, row.undone].join(' ').trim())).toEqual([
      ...['enrolment', 'start', 'answer dislike true', 'undo', 'answer like false', 'answer like false'],
      ...['judgement 4 false', 'judgement 4 false'],
    ])
    expect(rows[3]).toMatchObject({
      study: "'=Log",
      participant: code,
      item_id: item,
      item_title: `Film ${item}`,
      completed: 'true',
    })
    expect(Number(rows[3].ms_since_previous)).toBe(Date.parse(rows[3].time) - Date.parse(rows[2].time))
    expect(
      rows
        .slice(6)
        .map(({ rank }) => rank)
        .sort(),
    ).toEqual(['1', '2'])
  })

  it('erases a participant from every byte of the store', async () => {
    const { id, codes } = await newStudy('Erasure', 200)
    for (const code of codes.slice(0, 2)) await takePart({ study: id, code }, 3)
    const isOnDisk = (code: string): boolean =>
      readdirSync(home, { recursive: true, encoding: 'utf8' })
        .map((name) => join(home, name))
        .some((path) => statSync(path).isFile() && readFileSync(path).includes(code))
    expect(isOnDisk(codes[0])).toBe(true)
    expect((await ask('studies.erase', { id, code: codes[0] })).enrolled).toBe(199)
    expect([isOnDisk(codes[0]), isOnDisk(codes[1])]).toEqual([false, true])
  })

  it('refuses conditions that could not be told apart or could not run', async () => {
    const list = await ask('lists.select', { data: { dataset }, budget: 2 })
    const { id: listId } = await ask('lists.save', { dataset, name: 'Short', list })
    const study = { dataset, name: 'Refused', length: 3 }
    await expect(ask('studies.create', { ...study, conditions: [{ kind: 'list', listId }] })).rejects.toThrow(
      /"Short" has 2 items/,
    )
    await expect(
      ask('studies.create', { ...study, conditions: [conditions[1], conditions[1]] }),
    ).rejects.toThrow(/Two conditions/)
    await expect(
      ask('studies.create', { ...study, conditions: [...conditions], length: 55 }),
    ).rejects.toThrow(/only 61/)
  })
})
