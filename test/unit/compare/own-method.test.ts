import { expect, it } from 'vitest'
import { unmonitored } from '../../../src/common/monitor'
import { askerOf } from '../../../src/compare/askers'
import { designComparison } from '../../../src/compare/design'
import type { OwnMethod } from '../../../src/compare/own-method'
import type { CompareOptions } from '../../../src/compare/request'
import { inThisThread, runComparison } from '../../../src/compare/run'
import { trainingResources } from '../../../src/compare/split'
import { METHODS } from '../../../src/interview/methods/registry'
import type { Answer } from '../../../src/model/answers'
import { published } from '../../../src/model/resources'
import { campGrid, tableOf } from '../../support/tastes'

const table = tableOf(campGrid(120, 30))
const designOf = (options: CompareOptions) =>
  designComparison(table, { methods: [], methodCommand: 'mine', folds: 1, ...options })
const run = (design: ReturnType<typeof designOf>, next: OwnMethod['next']) =>
  runComparison(design, [inThisThread()], async () => ({ next, close: async () => {} }), unmonitored)
const firstOpen = (answers: readonly Answer[], count: number) =>
  [...table.items.keys()].filter((item) => answers.every((answer) => answer.item !== item)).slice(0, count)

it('scores a program that adapts just as the same method scores from within', async () => {
  const design = designOf({
    ...{ methods: ['adaptive'], flows: ['cards', 'pages', 'favourites-then-pages'] },
    ...{ budgets: [2, 5], pageSize: 4, overlook: 0.3 },
  })
  const resources = published(trainingResources({ ...design.folds[0].split, catalogue: design.catalogue }))
  const ask = askerOf(METHODS.adaptive, resources, { budget: 0 }, { seed: 0 })
  const { results } = await run(design, async (answers, count) => ask(answers, count))
  const rowsOf = (name: string) =>
    results.filter(({ method }) => method === name).map((row) => ({ ...row, method: '', label: '' }))
  expect(rowsOf('your-method')).toHaveLength(6)
  expect(rowsOf('your-method')).toEqual(rowsOf('adaptive'))
})

it('tells it only the answers to what it asked, and calls a hidden rating unseen', async () => {
  const design = designOf({ budgets: [3, 9] })
  const heard = new Set<string>()
  await run(design, async (...request) => (heard.add(JSON.stringify(request)), firstOpen(request[0], 1)))
  const expected = design.folds[0].split.newcomers.flatMap(({ known }) => {
    const answers = [...Array(9).keys()].map((item) => ({ item, response: known.get(item) ?? 'unseen' }))
    return answers.map((_, asked) => JSON.stringify([answers.slice(0, asked), 1, 'card']))
  })
  expect(heard).toEqual(new Set(expected))
})

it('asks for no more than are left, and keeps a list of its name apart', async () => {
  const design = designOf({
    budgets: [50],
    pageSize: 20,
    favourites: 1,
    lists: [{ name: 'your-method', ids: ['1'] }],
  })
  const counts = new Set<number>()
  const { results } = await run(
    design,
    async (answers, count) => (counts.add(count), firstOpen(answers, count)),
  )
  expect([...counts]).toEqual([20, 9])
  expect(results.map(({ method, asked }) => [method, asked])).toEqual([
    ['your-method', 29],
    ['your-method (own list)', 1],
  ])
})
