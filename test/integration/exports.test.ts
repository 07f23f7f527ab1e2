import { spawnSync } from 'node:child_process'
import Papa from 'papaparse'
import { beforeAll, describe, expect, it } from 'vitest'
import { SIMULATED_NOTICE } from '../../src/common/simulated'
import { comparisonHtml } from '../../src/compare/report/html/page'
import { Store } from '../../src/store/store'
import { smallRatings } from '../support/ratings-files'
import { BUILT_COMMAND, commandLine, startProcess } from '../support/run-command'
import { testService } from '../support/service'

const { home, service, ask } = testService()
const cli = commandLine(home)
const demo = { dataset: 'Demo' }
const HOSTILE = 'a\x1b[31m\x9b\u202ez'
const rowsOf = (text: string) =>
  Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data

beforeAll(async () => {
  await ask('datasets.demo', {})
  await ask('datasets.import', { file: service.grant(smallRatings()), name: HOSTILE })
})

describe('a result on the demo says that the raters are simulated', () => {
  it.each([
    ['select', '--budget', '2', '--method', 'most-rated'],
    ['recommend', '--top', '1'],
    ['next'],
    ['compare', '--methods', 'most-rated', '--budgets', '2'],
  ])('from %s, in every format', async (command, ...flags) => {
    const printed = async (format: string) =>
      (await cli.run(command, 'Demo', ...flags, '--format', format)).stdout
    expect(await printed('table')).toContain(SIMULATED_NOTICE)
    expect(rowsOf(await printed('csv'))[0].simulated).toBe('true')
    expect(JSON.parse(await printed('json')).simulated).toBe(true)
  })

  it('in the report of a comparison', async () => {
    const made = await ask('compare.run', { data: demo, methods: ['most-rated'], budgets: [2] })
    expect(made.settings).toMatchObject({ ...demo, simulated: true, minRatings: 11, budgets: [2], lists: [] })
    expect(comparisonHtml(made)).toContain(SIMULATED_NOTICE)
    const real = { ...made, settings: { ...made.settings, simulated: false } }
    expect(comparisonHtml(real)).not.toContain(SIMULATED_NOTICE)
  })

  it("in a session's predictions, a study's events and a question tree", async () => {
    const plan = { kind: 'most-rated' } as const
    const session = await ask('sessions.start', { ...demo, plan })
    const study = await ask('studies.create', { ...demo, name: 'Pilot', conditions: [plan], length: 2 })
    await ask('studies.enrol', { id: study.id })
    const predictions = await ask('sessions.export', { id: session.id, what: 'recommendations' })
    for (const { text } of [predictions, await ask('studies.export', { id: study.id })])
      expect(rowsOf(text)[0].simulated).toBe('true')
    expect(JSON.parse((await ask('adaptive.tree', { data: demo, depth: 1 })).text).simulated).toBe(true)
  })

  it('and one on real ratings does not', async () => {
    for (const format of ['table', 'csv', 'json']) {
      const { code, stdout } = await cli.run('recommend', HOSTILE, '--format', format)
      expect([code, stdout.includes('simulated')]).toEqual([0, false])
    }
  })
})

it("refuses a method's name for a list, and still serves a list that was stored under one", async () => {
  const list = await ask('lists.select', { data: demo, method: 'most-rated', budget: 2 })
  const { id } = await ask('lists.save', { ...demo, name: 'Random picks', list })
  for (const name of ['psi-max', 'Ψ-max', 'most rated', 'Adaptive interview']) {
    await expect(ask('lists.save', { ...demo, name, list })).rejects.toThrow('is the name of a method')
    await expect(ask('lists.rename', { id, name })).rejects.toThrow('is the name of a method')
  }
  const store = new Store(home)
  store.run("UPDATE lists SET name = 'random' WHERE id = ?", id)
  store.close()
  const session = await ask('sessions.start', { ...demo, plan: { kind: 'list', listId: id } })
  expect(session.planLabel).toBe('random (own list)')
  const { stdout } = await cli.run(
    'compare',
    'Demo',
    '--methods',
    'random',
    '--list',
    'random',
    '--budgets',
    '2',
  )
  expect(stdout).toMatch(/^random +2 .*\nrandom \(own list\) +2 /m)
})

describe('a name that holds escape codes', () => {
  const hasScript = spawnSync('script', ['-qec', 'true', '/dev/null']).status === 0

  it.for([
    'datasets',
    'datasets --format csv',
    'datasets --format json',
    'datasets --format csv --output /dev/stdout',
    `datasets --format '${HOSTILE}'`,
  ])('does not reach a terminal (%#)', async (command, { skip }) => {
    skip(!hasScript, "it needs util-linux's script for a terminal")
    const line = `'${process.execPath}' '${BUILT_COMMAND}' ${command}`
    const { stdout } = await startProcess(home, 'script', ['-qec', line, '/dev/null']).outcome
    expect(stdout).toContain('[31m')
    expect([...'\x1b\x9b\u202e'].filter((control) => stdout.includes(control))).toEqual([])
  })

  it('reaches a pipe exactly', async () => {
    expect(rowsOf((await cli.run('datasets', '--format', 'csv')).stdout)[1].name).toBe(HOSTILE)
  })
})
