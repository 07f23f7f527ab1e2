import { Option, type Command } from 'commander'
import { InputError, notFound } from '../../common/errors'
import { withinLimits } from '../../common/limits'
import { balancedOffer, psiDecimals, roundedPsi, weakSpotsText, weightingFlags } from '../../common/psi-text'
import { ITEMS } from '../../common/words'
import type { Psi, SavedList, ScoredList } from '../../contract/lists'
import type { DataSource } from '../../contract/operations'
import { listCsv } from '../../export/list'
import { perform, performOnData, type Run } from './command'
import { commaList } from './flags'
import { type Printable, tableOf } from './output'

const WORST_SHOWN = 5

const psiText = ({ cut, size, value }: Psi): string =>
  value === null
    ? 'Ψ is infinite, since the list holds every item'
    : `Ψ = ${cut}/${size} = ${roundedPsi(value, 4)}`

function listed(list: ScoredList): Printable {
  const { items, psi, upperBound, worstSet } = list
  const footer = [psiText(psi)]
  const flags = weightingFlags(list.settings)
  if (flags) footer.push(`That is under ${flags}, and compares only with a Ψ under the same.`)
  if (upperBound && psi.value !== null) {
    const gap = Math.ceil((1 - psi.value / upperBound) * 1000) / 10
    const decimals = psiDecimals(upperBound, 4)
    const shownBound = (Math.ceil(upperBound * 10 ** decimals) / 10 ** decimals).toFixed(decimals)
    footer.push(
      `No list of ${items.length}${withinLimits(list.settings)} passes ${shownBound}, so this is within ${gap}% of the best possible.`,
    )
  }
  if (worstSet.count > 0) {
    const titles = worstSet.items.slice(0, WORST_SHOWN).map(({ title }) => title)
    const rest = worstSet.count === 1 ? 'the one other item' : `all ${worstSet.count} other items`
    const extent = worstSet.isEverythingElse ? rest : `${worstSet.count} of the other items`
    footer.push(`Worst set: ${extent}. It says least about ${titles.join('; ')}.`)
  }
  footer.push(...weakSpotsText(list, ITEMS))
  if (list.weakSpots?.tryMethod)
    footer.push(`${balancedOffer(ITEMS)} Try select --method ${list.weakSpots.tryMethod}.`)
  const entries = items.map((item) => ({ ...item, 'new edges': item.newEdges }))
  const table = tableOf(entries, ['#', 'id', 'title', 'year', 'likes', 'dislikes', 'new edges'])
  return { json: list, csv: listCsv(list), ...table, items, footer }
}

async function savedAs(
  name: string | undefined,
  { ask }: Run,
  data: DataSource,
  make: () => Promise<ScoredList>,
): Promise<Printable> {
  if (name === undefined) return listed(await make())
  if (!('dataset' in data)) throw new InputError('--save needs a stored data set. Import the file first.')
  const list = await make()
  await ask('lists.save', { dataset: data.dataset, name, list })
  return listed(list)
}

function savedFooter(lists: SavedList[]): string[] {
  if (lists.length === 0) return ['No saved lists yet. Add --save NAME to select or psi.']
  if (new Set(lists.map(({ settings }) => weightingFlags(settings))).size === 1) return []
  return [
    'These are on different hypergraphs, and Ψ compares only within one:',
    ...lists.map(({ name, settings }) => `  ${name}: ${weightingFlags(settings) || 'the paper’s'}`),
  ]
}

export function addListCommands(program: Command): void {
  const select = performOnData<'lists.select', { save?: string }>(
    program.command('select').description('choose a fixed list of items to ask every new user about'),
    'lists.select',
    (run, input, { save }) => {
      if (input.budget === undefined && input.psi === undefined)
        throw new InputError('Give --budget K or --psi TARGET.')
      return savedAs(save, run, input.data, () => run.ask('lists.select', input))
    },
  )
  select.optionsGroup('Options:').option('--save <name>', 'keep the list in the store')
  select.options.find(({ long }) => long === '--budget')!.conflicts('psi')

  performOnData<'lists.score', { items?: string[]; list?: string; save?: string }>(
    program
      .command('psi')
      .description('score how well your own list covers the catalogue (its Ψ)')
      .addOption(new Option('--items <ids>', 'its ids').argParser(commaList).conflicts('list'))
      .option('--list <file>', 'a file of its ids or titles')
      .option('--save <name>', 'keep the list in the store'),
    'lists.score',
    (run, input, flags) => {
      if (!flags.items && flags.list === undefined) throw new InputError('Give --items IDS or --list FILE.')
      const list = flags.items ? { ids: flags.items } : { file: run.client.handle(flags.list!) }
      return savedAs(flags.save, run, input.data, () => run.ask('lists.score', { ...input, list }))
    },
  )

  performOnData(
    program.command('curve').description("show how Ψ grows with a list's length"),
    'lists.curve',
    async ({ ask }, input) => {
      const points = await ask('lists.curve', input)
      const rows = points.map(({ length, psiMax, mostRated }) => [length, psiMax, mostRated])
      return { json: { points }, header: ['length', 'psi-max', 'most-rated'], rows }
    },
  )

  perform(
    program
      .command('lists')
      .description("show a data set's saved lists, or one of them")
      .argument('<dataset>')
      .argument('[name]', 'the list to show'),
    async ({ ask, client }, _, dataset, name) => {
      const lists = await ask('lists.saved', { dataset: (await client.storedName(dataset)) ?? dataset })
      if (name !== undefined) {
        const list = lists.find((saved) => saved.name === name)
        if (!list) throw notFound(`"${dataset}" has no saved list called "${name}".`)
        return listed(list)
      }
      return {
        json: { lists },
        header: ['name', 'items', 'psi', 'method'],
        rows: lists.map(({ name, items, psi, settings }) => [
          name,
          items.length,
          psi.value,
          settings.method ?? 'own',
        ]),
        footer: savedFooter(lists),
      }
    },
  )
}
