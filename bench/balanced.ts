/** The balanced list against others, for docs/results.md. Name `settings` or `report` to run only that. */
import { DEFAULT_PLAN } from '../src/contract/flows'
import { signed } from '../src/common/wording'
import { mean, meanInterval } from '../src/math/statistics'
import { selectForBudget } from '../src/psi/select/select'
import { askerOf, listAsker } from '../src/compare/askers'
import type { Outcome } from '../src/compare/metrics'
import type { Asker } from '../src/compare/simulation'
import type { Split } from '../src/compare/split'
import type { Weighting } from '../src/model/ratings/weighting'
import { type Resources, resourcesOf } from '../src/model/resources'
import { continueList } from '../src/interview/methods/lists'
import { type ListMethod, METHODS } from '../src/interview/methods/registry'
import { DATA, fanOverlap, testSplits, trialOn, validationSplits } from './balanced-support'
import { percent, printTable, runParts } from './taste-support'

const CARDS = { budget: 16 }
const { pages, pageSize } = DEFAULT_PLAN.flow
const PAGES = { budget: pages * pageSize, pageSize }
const COMPARED = ['most-rated', 'psi-max', 'psi-balanced'] as const

const inParts = (edgeParts: number): Weighting => ({ itemWeights: 'ratings', edgeParts })
const CONSTRUCTIONS: Record<string, Weighting & { likesOnly?: true }> = {
  'the paper’s': {},
  'weights by ratings': inParts(1),
  ...Object.fromEntries([4, 8, 16, 32].map((parts) => [`those, and ${parts} parts`, inParts(parts)])),
  '16 parts, edges by strength': { ...inParts(16), edgeWeights: 'strength' },
  '16 parts, likes only': { ...inParts(16), likesOnly: true },
}

const listBy = (method: ListMethod, resources: Resources, length = CARDS.budget) =>
  continueList(METHODS[method], resources, [], length, {})
const ndcgOf = (outcomes: Outcome[]) => mean(outcomes.map(({ ndcg }) => ndcg))
const signedPercent = (share: number) => `${signed(100 * share, 1)}%`

function withoutDislikes(split: Split): Resources {
  const { training } = split
  const value = training.value.map((rating) => Math.max(rating, training.neutral))
  return resourcesOf({ ...training, value }, { ids: split })
}

async function printSettings(): Promise<void> {
  const columns: { name: string; leads: number[] }[] = []
  for (const { name, load } of DATA) {
    const table = await load()
    if (!table) continue
    const folds = validationSplits(table).map((split) => {
      const { resources, outcomes } = trialOn(split)
      const lists = Object.values(CONSTRUCTIONS).map(({ likesOnly, ...weighting }) => {
        const gamma = (likesOnly ? withoutDislikes(split) : resources).gamma(weighting)
        return selectForBudget(gamma, CARDS.budget).nodes
      })
      return [listBy('most-rated', resources), ...lists].map((list) =>
        ndcgOf(outcomes(listAsker(list), CARDS)),
      )
    })
    const [baseline, ...others] = folds[0].map((_, at) => mean(folds.map((fold) => fold[at])))
    columns.push({ name, leads: others.map((ndcg) => ndcg / baseline - 1) })
  }
  printTable(
    'NDCG@10 against most-rated at 16 questions, on validation users',
    ['hypergraph', ...columns.map(({ name }) => name), 'mean'],
    Object.keys(CONSTRUCTIONS).map((label, at) => {
      const leads = columns.map((column) => column.leads[at])
      return [label, ...[...leads, mean(leads)].map(signedPercent)]
    }),
  )
}

function measure(split: Split) {
  const { resources, outcomes } = trialOn(split)
  const lists = COMPARED.map((method) => {
    const list = listBy(method, resources)
    return { outcomes: outcomes(listAsker(list), CARDS), overlap: fanOverlap(split.training, list) }
  })
  const adaptive = askerOf(METHODS.adaptive, resources, PAGES)
  const firstPage = listBy('psi-balanced', resources, pageSize)
  const opened: Asker = (answers, count) => (answers.length === 0 ? firstPage : adaptive(answers, count))
  const ids = split.newcomers.map(({ id }) => id)
  return { ids, lists, adaptive: outcomes(adaptive, PAGES), opened: outcomes(opened, PAGES) }
}

/** With a 95% interval in which a person counts once, however many splits they are a newcomer in. */
function lead(ids: string[], outcomes: Outcome[], baseline: Outcome[]): string {
  const differences = outcomes.map(({ ndcg }, at) => ndcg - baseline[at].ndcg)
  const average = mean(differences)
  const byPerson = new Map<string, number>()
  ids.forEach((id, at) => byPerson.set(id, (byPerson.get(id) ?? 0) + differences[at] - average))
  const { low, high } = meanInterval([...byPerson.values()])
  const margin = (((high - low) / 2) * byPerson.size) / ids.length
  return `${signedPercent(average / ndcgOf(baseline))} ± ${((100 * margin) / ndcgOf(baseline)).toFixed(1)}`
}

async function printReport(): Promise<void> {
  const listRows: string[][] = []
  const pageRows: string[][] = []
  for (const { name, splits, load } of DATA) {
    const table = await load()
    if (!table) continue
    const runs = Array.from(testSplits(table, splits), measure)
    const ids = runs.flatMap((run) => run.ids)
    const pooled = COMPARED.map((_, at) => runs.flatMap(({ lists }) => lists[at].outcomes))
    pooled.forEach((outcomes, at) =>
      listRows.push([
        at === 0 ? `${name} (${splits} splits)` : '',
        METHODS[COMPARED[at]].label,
        ndcgOf(outcomes).toFixed(3),
        at === 0 ? '' : lead(ids, outcomes, pooled[0]),
        percent(mean(outcomes.map(({ answered }) => +(answered > 0)))),
        mean(outcomes.map(({ answered }) => answered)).toFixed(1),
        mean(runs.map(({ lists }) => lists[at].overlap)).toFixed(3),
      ]),
    )
    const [adaptive, opened] = [runs.flatMap((run) => run.adaptive), runs.flatMap((run) => run.opened)]
    pageRows.push([name, ndcgOf(adaptive).toFixed(3), ndcgOf(opened).toFixed(3), lead(ids, opened, adaptive)])
  }
  printTable(
    'At 16 questions',
    ['data', 'list', 'NDCG@10', 'against most-rated', 'can answer one', 'answers', 'overlap of fans'],
    listRows,
  )
  printTable(
    'NDCG@10 after two pages of 20',
    ['data', 'both adaptive', 'balanced, then adaptive', 'difference'],
    pageRows,
  )
}

void runParts({ settings: printSettings, report: printReport }, process.argv.slice(2))
