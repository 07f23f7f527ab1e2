import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import Papa from 'papaparse'
import { beforeAll, expect, it } from 'vitest'
import { seededRandom } from '../../src/common/random'
import { simulateInterview } from '../../src/compare/simulation'
import { type Response, RESPONSES } from '../../src/contract/data'
import type { PlanChoice } from '../../src/contract/flows'
import type { LastStep, ParticipantAction, Screen, SessionAction } from '../../src/contract/interview'
import type { Model } from '../../src/contract/runtime'
import type { GivenAnswer } from '../../src/model/answers'
import { loadModel } from '../../src/runtime'
import { elementInterview } from '../support/element-interview'
import { commandLine } from '../support/run-command'
import { scratchFile } from '../support/scratch'
import { testService } from '../support/service'
import { campGrid } from '../support/tastes'

const ITEMS = Array.from({ length: 48 }, (_, item) => String(item + 1))
const FLOW = { favourites: true, pages: 3, pageSize: 4 }
const plan = { kind: 'adaptive', flow: FLOW } as const
const CARDS = 6
const dataset = 'camps'
const first = testService()
/** Two services on one store. The second stands for another tab, and for a reload. */
const tabs = [first.ask, testService(first.home).ask]
const [ask] = tabs
let model: Model

beforeAll(async () => {
  const rows = campGrid(240, ITEMS.length).flatMap((row, user) =>
    row.flatMap((rating, item) => (rating > 0 ? `u${user},${item + 1},${rating}` : [])),
  )
  const file = first.service.grant(scratchFile('camps.csv', ['userId,movieId,rating', ...rows].join('\n')))
  await ask('datasets.import', { file, name: dataset })
  const output = scratchFile('camps.model', '')
  await commandLine(first.home).json(
    'export-model',
    dataset,
    '--page-size',
    '4',
    '--output',
    output,
    '--force',
  )
  model = await loadModel(readFileSync(output))
})

interface View {
  screen: Screen<{ id: string }> | null
  lastStep: LastStep | null
}

interface Host {
  /** As after a reload. */
  look(): Promise<View>
  act(action: SessionAction, tab: number): Promise<View>
  /** Once the interview is over. */
  answers(): Promise<GivenAnswer[]>
}

async function session(choice: PlanChoice = plan): Promise<Host> {
  const { id } = await ask('sessions.start', { dataset, plan: choice, length: CARDS })
  return {
    look: () => tabs[1]('sessions.get', { id }),
    act: (action, tab) => tabs[tab]('sessions.act', { id, action }),
    async answers() {
      const { answers, passed } = await ask('sessions.get', { id })
      return [
        ...answers.map(({ item, response }) => ({ item: item.id, response })),
        ...passed.map(({ id }) => ({ item: id, response: 'passed' as const })),
      ]
    },
  }
}

async function participant(choice: PlanChoice = plan): Promise<Host> {
  const design = { dataset, name: randomUUID(), conditions: [choice], length: CARDS, judgements: 2 }
  const { id: study } = await ask('studies.create', design)
  const who = { study, code: (await ask('studies.enrol', { id: study })).codes[0] }
  const viewOf = ({ screen, lastStep }: Awaited<ReturnType<typeof open>>): View => ({
    screen: screen.kind === 'judgement' ? null : (screen as Screen),
    lastStep,
  })
  const open = () => tabs[1]('participant.open', who)
  await open()
  return {
    look: () => open().then(viewOf),
    act: (action, tab) =>
      tabs[tab]('participant.act', { ...who, action: action as ParticipantAction }).then(viewOf),
    // As a researcher reads them out of the log.
    async answers() {
      const { text } = await ask('studies.export', { id: study })
      const rows = Papa.parse<Record<string, string>>(text, { header: true }).data.filter(
        (row) => row.participant === who.code && row.undone === 'false',
      )
      const responses = new Map(
        rows.filter(({ response }) => response !== '').map((row) => [row.item_id, row.response]),
      )
      const named = new Set<string>()
      for (const { event, item_id } of rows) {
        if (event === 'favourite') named.add(item_id)
        if (event === 'unfavourite') named.delete(item_id)
      }
      for (const item of named) responses.set(item, 'favourite')
      return Array.from(responses, ([item, response]) => ({ item, response }) as GivenAnswer)
    },
  }
}

async function element(): Promise<Host> {
  const memory = {}
  const open = () => elementInterview(model, { pages: String(FLOW.pages) }, memory)
  let running = await open()
  /** The element has no other tab to send one. It would change the pages that a reload chooses again. */
  let hasLatePick = false
  const view = async () => ({ screen: running.screen.value, lastStep: running.lastStep.value })
  return {
    async look() {
      if (!hasLatePick) running = await open()
      return view()
    },
    async act(action) {
      const { screen } = await view()
      const shown = screen?.kind === 'page' ? ids([...screen.items, ...screen.elsewhere]) : []
      hasLatePick ||= action.kind === 'pick' && !shown.includes(action.item)
      await running.act(action)
      return view()
    },
    async answers() {
      const { favourites: favourite, like, dislike, passed } = running.outcome.value!.answers
      return Object.entries({ favourite, like, dislike, passed }).flatMap(([response, items]) =>
        items!.map((item) => ({ item, response }) as GivenAnswer),
      )
    },
  }
}

const ids = (items: { id: string }[]) => items.map(({ id }) => id)
const byItem = (answers: GivenAnswer[]) =>
  Object.fromEntries(answers.map(({ item, response }) => [item, response]))

function inIds({ screen }: View): Exclude<Screen<string>, { kind: 'card' }> | null {
  if (screen?.kind === 'favourites') return { ...screen, named: ids(screen.named) }
  if (screen?.kind !== 'page') return null
  return { ...screen, items: ids(screen.items), elsewhere: ids(screen.elsewhere), openedWith: undefined }
}

/** Plays each action through every host, and keeps its own plain account of what the person has said. */
async function everyHost() {
  const hosts = [await element(), await session(), await participant()]
  let views: View[] = []
  const picks = new Map<string, string>()
  /** The steps that stand. */
  const steps: SessionAction[] = []
  const submitted = () => steps.flatMap((step) => (step.kind === 'page' ? step.items : []))
  const named = () =>
    ITEMS.filter((id) => steps.findLast((step) => 'item' in step && step.item === id)?.kind === 'favourite')

  async function check(each: (host: Host, at: number) => Promise<View>) {
    // A study offers no skip, so the participant waits for its undo.
    const present = hosts.slice(0, steps.at(-1)?.kind === 'skip' ? 2 : 3)
    views = await Promise.all(present.map(each))
    const [screen, ...others] = views.map(inIds)
    for (const other of others) expect(other).toEqual(screen)
    if (screen?.kind === 'favourites') expect([...screen.named].sort()).toEqual(named().sort())
    if (screen?.kind === 'page') {
      const due = [...picks].filter(([item]) => !named().includes(item) && !submitted().includes(item))
      expect(byItem(screen.picks as GivenAnswer[])).toEqual(Object.fromEntries(due))
      expect([...screen.items, ...screen.elsewhere]).toEqual(
        expect.arrayContaining(due.map(([item]) => item)),
      )
    }
    if (screen === null) {
      const said = [
        ...submitted().map((id) => [id, 'passed']),
        ...picks,
        ...named().map((id) => [id, 'favourite']),
      ]
      for (const host of present) expect(byItem(await host.answers())).toEqual(Object.fromEntries(said))
    }
    return screen
  }

  return {
    steps,
    answers: hosts[0].answers,
    reload: () => check((host) => host.look()),
    act(action: SessionAction, tab = 0) {
      if (action.kind !== 'pick') steps.push(action)
      else if (action.response) picks.set(action.item, action.response)
      else picks.delete(action.item)
      return check((host) => host.act(action, tab))
    },
    undo(tab = 0) {
      steps.pop()
      return check((host, at) =>
        views[at] ? host.act({ kind: 'undo', step: views[at].lastStep!.step }, tab) : host.look(),
      )
    },
  }
}

it.each([1, 2, 3, 4, 5, 6])(
  'every host shows the same, and loses and hides no pick: seed %i',
  async (seed) => {
    const random = seededRandom('interview', seed)
    const any = <Value>(values: readonly Value[]) => values[Math.floor(random() * values.length)]
    const play = await everyHost()
    const everShown: string[] = []
    let screen = await play.reload()
    for (let turn = 0; turn < 60; turn++) {
      const [draw, tab] = [random(), any([0, 1])]
      const response = any(['like', 'like', 'dislike', null] as const)
      if (screen?.kind === 'page') everShown.push(...screen.items)
      if (draw < 0.05) screen = await play.reload()
      else if (play.steps.length > 0 && (!screen || draw < 0.27)) screen = await play.undo(tab)
      else if (screen?.kind === 'favourites') {
        // Often one that was picked on a page before.
        const item = any([...screen.named, ...everShown.slice(-8), any(ITEMS), any(ITEMS)])
        const kind = screen.named.includes(item) ? 'unfavourite' : 'favourite'
        screen = await play.act(draw < 0.65 ? { kind, item } : { kind: 'favourites-done' }, tab)
      } else if (draw < 0.6)
        screen = await play.act(
          { kind: 'pick', item: any([...screen!.items, ...screen!.elsewhere]), response },
          tab,
        )
      // From a tab that still shows an earlier page.
      else if (draw < 0.68) screen = await play.act({ kind: 'pick', item: any(everShown), response }, 1)
      else
        screen = await play.act(draw < 0.76 ? { kind: 'skip' } : { kind: 'page', items: screen!.items }, tab)
    }
  },
)

it.each([1, 2, 3])(
  'a simulated newcomer gets what a person gets, whatever their detours: seed %i',
  async (seed) => {
    const random = seededRandom('newcomer', seed)
    const likes = ITEMS.filter(() => random() < 0.4)
    const pages: string[][] = []
    const simulated = simulateInterview(
      (answers, count) => {
        const given = (kind: string) =>
          answers.filter(({ response }) => response === kind).map(({ item }) => ITEMS[item])
        const [favourites, like, passed] = ['favourite', 'like', 'passed'].map(given)
        pages.push(ids(model.next({ favourites, like, passed, count }).items))
        return pages.at(-1)!.map((id) => ITEMS.indexOf(id))
      },
      { id: 'someone', known: new Map(likes.map((id) => [ITEMS.indexOf(id), 'like'])) },
      { budget: FLOW.pages * FLOW.pageSize, favourites: 2, pageSize: FLOW.pageSize },
      ITEMS,
    ).answers.map(({ item, response }) => ({ item: ITEMS[item], response }))

    const play = await everyHost()
    await play.reload()
    for (const { item } of simulated.slice(0, 2)) await play.act({ kind: 'favourite', item })
    let onward: SessionAction = { kind: 'favourites-done' }
    for (const items of pages) {
      expect(await play.act(onward)).toMatchObject({ items })
      for (const item of items.filter((id) => likes.includes(id)))
        await play.act({ kind: 'pick', item, response: 'like' })
      if (random() < 0.5) {
        await play.undo()
        expect(await play.act(onward, 1)).toMatchObject({ items })
      } else {
        await play.act({ kind: 'skip' })
        expect(await play.undo()).toMatchObject({ items })
      }
      onward = { kind: 'page', items }
    }
    expect(await play.act(onward)).toBeNull()
    expect(byItem(await play.answers())).toEqual(byItem(simulated))
  },
)

// The element has no plan with cards.
it('a session and a participant get the cards of a simulated newcomer, through undos and reloads', async () => {
  const random = seededRandom('cards', 1)
  const any = () => RESPONSES[Math.floor(random() * RESPONSES.length)]
  const simulated = simulateInterview(
    (answers) => {
      const [like, dislike, unseen] = ['like', 'dislike', 'unseen'].map((kind) =>
        answers.filter(({ response }) => response === kind).map(({ item }) => ITEMS[item]),
      )
      return ids(model.next({ like, dislike, unseen }).items).map((id) => ITEMS.indexOf(id))
    },
    { id: 'someone', known: new Map(ITEMS.map((_, item) => [item, any()])) },
    { budget: CARDS },
    ITEMS,
  ).answers.map(({ item, response }) => ({ item: ITEMS[item], response }))

  for (const host of [await session({ kind: 'adaptive' }), await participant({ kind: 'adaptive' })]) {
    for (const [done, { item, response }] of simulated.entries()) {
      const card = { kind: 'card', item: { id: item }, done, total: CARDS }
      expect((await host.look()).screen).toMatchObject(card)
      const { lastStep } = await host.act({ kind: 'answer', item, response: any() }, 0)
      expect((await host.act({ kind: 'undo', step: lastStep!.step }, 1)).screen).toMatchObject(card)
      await host.act({ kind: 'answer', item, response: response as Response }, 0)
    }
    expect(await host.answers()).toEqual(simulated)
  }
})
