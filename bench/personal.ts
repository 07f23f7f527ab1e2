/** Whether the default predictions are new and personal, and what that costs. Name some of `PARTS` to run only those. */
import { seededRandom, shuffle } from '../src/common/random'
import { askerOf } from '../src/compare/askers'
import { CUTOFF, rankUnknown, repeatsIn } from '../src/compare/metrics'
import { RANKING } from '../src/contract/predictions'
import { adaptive } from '../src/interview/methods/adaptive'
import { mean } from '../src/math/statistics'
import type { Answer } from '../src/model/answers'
import { attributesOf, membersOf } from '../src/model/catalogue/attributes'
import { recommend } from '../src/model/predictors/recommend'
import { countByItem } from '../src/model/ratings/matrix'
import type { RatingsTable } from '../src/model/ratings/table'
import { splitOf } from '../test/support/only-nodes'
import { interviewAll, MAIN_FLOWS, meanNdcg, shippedOn } from './interviewing'
import { percent, printTable, REFERENCE_DATA, runParts } from './taste-support'

const USUAL = RANKING.adventure.default
const FLOWS = ['three favourites', 'two pages', 'three favourites, two pages', 'a whole history'] as const
const PEOPLE = 40
const FILMS = ['Japan', 'France', 'Italy', 'Documentary', 'Western', 'Musical', 'Horror']
const MUSIC = ['japanese', 'brazilian', 'jazz', 'black metal', 'country', 'hip-hop', 'trance']

async function printCosts(): Promise<void> {
  const rows = []
  for (const [name, load] of Object.entries(REFERENCE_DATA)) {
    const table = await load()
    if (!table) continue
    const split = splitOf(table)
    const { resources, scorer } = shippedOn(split)
    for (const flow of FLOWS) {
      const interviews = interviewAll(split, resources, MAIN_FLOWS[flow])
      const [safest, usual] = [0, USUAL].map((adventure) => meanNdcg(split, scorer, interviews, adventure))
      const repeats = interviews.map(({ answers }, at) =>
        repeatsIn(rankUnknown(scorer(answers, USUAL), split.newcomers[at].known, CUTOFF), answers),
      )
      rows.push([
        name,
        flow,
        safest.toFixed(3),
        usual.toFixed(3),
        percent(usual / safest),
        mean(repeats).toFixed(1),
      ])
    }
  }
  printTable('NDCG@10', ['data', 'flow', 'adventure 0', 'default', 'kept', 'repeats'], rows)
}

/** People name favourites of `least` ratings or more from niches, which the model knows only if it is `told`. */
function printNiches(title: string, table: RatingsTable, niches: string[], least: number, told = true): void {
  const { items } = table
  const split = splitOf(table)
  const bare = { items: items.map(({ id }) => ({ id, title: id, genres: [] })) }
  const { resources, scorer } = shippedOn(told ? split : { ...split, catalogue: bare })
  const ask = askerOf(adaptive, resources, { budget: 0 })
  const [{ ratings }, names] = [countByItem(table.matrix), attributesOf(table).map(({ name }) => name)]
  const isOf = (niche: string) => (item: number) =>
    names.some((name) => membersOf(items[item], name).includes(niche))
  const random = seededRandom('niches')
  const favouritesOf = (niche: string, count: number) =>
    shuffle(
      [...items.keys()].filter((item) => ratings[item] >= least && isOf(niche)(item)),
      random,
    ).slice(0, count)

  const countsOf = (niche: string, at: number) => {
    const people = Array.from({ length: PEOPLE }, () => {
      const [pure, mixed] = [
        favouritesOf(niche, 3),
        [...favouritesOf(niche, 2), ...favouritesOf(niches[(at + 3) % niches.length], 2)],
      ].map((some) => [...new Set(some)].map((item): Answer => ({ item, response: 'favourite' })))
      const tops = [pure, mixed].map((answers) =>
        recommend(scorer, answers, { top: CUTOFF, adventure: USUAL }).predictions.map(({ item }) => item),
      )
      return [ask(pure, 20), ...tops].map((list) => list.filter(isOf(niche)).length)
    })
    return people[0].map((_, list) => mean(people.map((counts) => counts[list])).toFixed(1))
  }
  const counts = niches.map(countsOf)
  printTable(
    title,
    ['', ...niches],
    ['page 1, of 20', 'top ten', 'top ten, after two of it and two of another'].map((list, at) => [
      list,
      ...counts.map((each) => each[at]),
    ]),
  )
}

const PARTS = {
  costs: printCosts,
  async niches() {
    const [films, music] = [await REFERENCE_DATA['MovieLens 1M'](), await REFERENCE_DATA['Last.fm']()]
    if (films) printNiches('Three favourites from a niche of MovieLens 1M', films, FILMS, 40)
    if (films) printNiches('The same by the neighbours alone', films, FILMS, 40, false)
    if (music) printNiches('Last.fm', music, MUSIC, 5)
  },
}

void runParts(PARTS, process.argv.slice(2))
