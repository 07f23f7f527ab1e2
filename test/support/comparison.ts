import type { Comparison, ComparisonRow, ComparisonSettings, FlowKind } from '../../src/contract/comparison'
import { type Monitor, unmonitored } from '../../src/common/monitor'
import type { Lead } from '../../src/compare/choice'
import { designComparison } from '../../src/compare/design'
import type { CompareOptions } from '../../src/compare/request'
import { inThisThread, runComparison } from '../../src/compare/run'
import type { Ratings } from '../../src/compare/split'

const SHOP = { dataset: 'Shop', simulated: false, minRatings: 11, neutral: 3 }

/** The shipped runner, in this thread. It takes one split, for speed, unless `folds` is given, even as undefined. */
export async function compareMethods(
  table: Ratings,
  options: CompareOptions = {},
  monitor: Monitor = unmonitored,
): Promise<Comparison> {
  const design = designComparison(table, { folds: 1, ...options })
  const findings = await runComparison(design, [inThisThread()], undefined, monitor)
  return { ...findings, settings: { ...SHOP, ...design.request } }
}

/** Each user likes three items, and every item has as many raters. */
export function sparseTable(userCount: number, itemCount: number): Ratings {
  const third = itemCount / 3
  const itemIndex = Uint32Array.from({ length: 3 * userCount }, (_, entry) => {
    const [user, place] = [Math.floor(entry / 3), entry % 3]
    return place * third + ((user + place * Math.floor(user / third)) % third)
  })
  return {
    matrix: {
      userCount,
      itemCount,
      userStart: Uint32Array.from({ length: userCount + 1 }, (_, user) => 3 * user),
      itemIndex,
      value: new Float32Array(itemIndex.length).fill(1),
      neutral: 0,
    },
    userIds: Array.from({ length: userCount }, (_, user) => `${user + 1}`),
    items: Array.from({ length: itemCount }, (_, item) => ({
      id: `${item + 1}`,
      title: `${item + 1}`,
      genres: [],
    })),
  }
}

/** A result that differs by `difference` ± 0.01 from a most-rated list that scores 0.25. */
export function rowOf(method: string, difference: number, budget = 16): ComparisonRow {
  const versus = {
    difference,
    low: difference - 0.01,
    high: difference + 0.01,
    clear: Math.abs(difference) > 0.01,
  }
  const ndcg = 0.25 + difference
  return {
    method,
    label: method,
    budget,
    asked: budget,
    ...{ screens: budget, taps: budget, shown: budget },
    psi: null,
    ndcg,
    ndcgInterval: { low: ndcg - 0.02, high: ndcg + 0.02 },
    recall: 0.1,
    accuracy: null,
    repeats: 0,
    answered: 4,
    ...{
      noLike: 0.002,
      noHit: 0.3,
      lightRaters: 0.21,
      nicheTastes: 0.12,
      rareFavourites: 0.09,
      newItems: null,
    },
    versusMostRated: versus,
    recallVersusMostRated: versus,
    accuracyVersusMostRated: null,
    answeredVersusMostRated: versus,
  }
}

/** Any two scores differ by their difference ± `margin`. Asking nothing scores 0.2. */
export const leadWithin =
  (margin: number): Lead =>
  (row, other) => {
    const difference = row.ndcg - (other?.ndcg ?? 0.2)
    return { difference, low: difference - margin, high: difference + margin }
  }

/** A comparison of cards, unless the settings say otherwise. */
export function comparisonOf(
  results: ComparisonRow[],
  settings: Partial<ComparisonSettings> = {},
): Comparison {
  return {
    results,
    atOwnLength: [],
    settings: { ...SHOP, methods: [], budgets: [16], lists: [], adventure: 0.5, ...settings },
    verdict: 'Build it.',
    noQuestions: 0.2,
    noQuestionsNoHit: 0.45,
    groups: {
      lightRaters: { newcomers: 34, mostRatings: 9, noQuestions: 0.11 },
      nicheTastes: { newcomers: 34, noQuestions: 0.05 },
      rareFavourites: { newcomers: 12, noQuestions: 0.04 },
      newItems: { newcomers: 3, items: 7, noQuestions: null },
    },
    ...{
      split: 'seeded',
      folds: 1,
      seed: 0,
      trainingUsers: 400,
      newcomers: 100,
      items: 50,
      nodes: 30,
      notes: [],
    },
  }
}

/** Three flows. On cards the adaptive interview's lead misses 0 and is not clear; after favourites it is the best. */
export function flowComparison(settings: Partial<ComparisonSettings> = {}): Comparison {
  const rowsIn = (flow: FlowKind, [screens, taps, shown]: number[], leads: Record<string, number>) =>
    Object.entries({ 'most-rated': 0, ...leads }).map(([method, lead]): ComparisonRow => {
      const row = rowOf(method, lead, shown)
      row.versusMostRated.clear = lead === 0.05
      return { ...row, flow, screens, taps, shown, ...(method === 'Ours' && { advantaged: true }) }
    })
  const results = [
    ...rowsIn('cards', [8, 8, 8], { adaptive: 0.015 }),
    ...rowsIn('favourites', [1, 2.9, 0], {}),
    ...rowsIn('favourites-then-pages', [3, 11.5, 40], { adaptive: 0.05, Ours: 0.02 }),
  ]
  const comparison = comparisonOf(results, {
    flows: ['cards', 'favourites', 'favourites-then-pages'],
    methods: ['most-rated', 'adaptive'],
    lists: [{ name: 'Ours', ids: ['1', '2'] }],
    ...{ budgets: [8], pages: [2], favourites: 3, pageSize: 20, ...settings },
  })
  return { ...comparison, best: { flow: 'favourites-then-pages', method: 'adaptive', budget: 40 } }
}
