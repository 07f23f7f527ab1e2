import { beforeAll, expect, it } from 'vitest'
import type { PlanChoice } from '../../src/contract/sessions'
import type { Study } from '../../src/contract/studies'
import { smallRatings } from '../support/ratings-files'
import { testService } from '../support/service'

const { service, ask } = testService()
const dataset = 'small'
const conditions: PlanChoice[] = [{ kind: 'most-rated' }, { kind: 'adaptive' }]
const sizes = { length: 2, judgements: 2 }

beforeAll(() => ask('datasets.import', { file: service.grant(smallRatings()), name: dataset }))

async function made(name: string, design = {}, count = 6) {
  const { id } = await ask('studies.create', { dataset, name, conditions, ...sizes, ...design })
  await ask('studies.enrol', { id, count })
  return ask('studies.get', { id })
}

const assignment = ({ participants }: Study) => participants.map(({ condition }) => condition)
const codes = ({ participants }: Study) => participants.map(({ code }) => code)

it('an edit of the wording leaves the conditions and the assignment alone', async () => {
  const { id, participants } = await made('Wording')
  const before = await ask('studies.erase', { id, code: participants[0].code })
  const changes = { name: 'Reworded', consent: 'May we?', planned: 40 }
  const after = await ask('studies.update', { id, conditions, ...sizes, ...changes })
  expect(after).toMatchObject({ ...changes, choices: conditions, participants: before.participants })
})

it.each([
  ['conditions', { conditions: [{ kind: 'random' as const }, ...conditions] }],
  ['fewer conditions', { conditions: conditions.slice(1) }],
  ['seed', { seed: 5 }],
])('after a change of %s, the same codes are assigned as in a new study', async (name, change) => {
  const before = await made(name)
  const after = await ask('studies.update', { id: before.id, name, conditions, ...sizes, ...change })
  expect(codes(after)).toEqual(codes(before))
  expect(assignment(after)).not.toEqual(assignment(before))
  expect(assignment(after)).toEqual(assignment(await made(`${name}, anew`, change)))
})

it('without conditions, a study keeps them and its length, and is still checked', async () => {
  const { id, name, conditions: labels } = await made('Kept')
  await made('Taken')
  const after = await ask('studies.update', { id, name, length: 9, judgements: 3 })
  expect(after).toMatchObject({ conditions: labels, length: 2, judgements: 3 })
  await expect(ask('studies.update', { id, name, judgements: 100 })).rejects.toThrow(/need 102 items/)
  await expect(ask('studies.update', { id, name: 'Taken', ...sizes })).rejects.toThrow(/already exists/)
})

it('new conditions are made from the latest data, on which the study then runs', async () => {
  const other = (await ask('datasets.import', { file: service.grant(smallRatings()), name: 'revised' })).id
  const { id, name } = await made('Revised', { dataset: other })
  await ask('datasets.update', { dataset: other, minRatings: 2 })
  const edit = { id, name, conditions, ...sizes }
  expect((await ask('studies.update', { ...edit, consent: 'May we?' })).earlierData).toBeDefined()
  expect((await ask('studies.update', { ...edit, length: 3 })).earlierData).toBeUndefined()
})

it('is refused in participant mode, and once anyone has begun, even while the edit is under way', async () => {
  const study = await made('Begun', { consent: 'May we?' })
  const { id, name } = study
  const [code] = codes(study)
  const edit = () => ask('studies.update', { id, name, conditions, ...sizes, length: 3 })
  const underWay = edit()
  await ask('participant.setMode', { study: id })
  await expect(underWay).rejects.toThrow(/Leave participant mode/)
  await ask('participant.act', { study: id, code, action: { kind: 'decline' } })
  await ask('participant.setMode', { study: null })
  await expect(edit()).rejects.toThrow(/Someone has begun/)
  expect(await ask('studies.get', { id })).toMatchObject({ length: 2, consent: 'May we?' })

  await ask('studies.erase', { id, code })
  expect((await edit()).length).toBe(3)
})
