import type { ComparisonRow } from '../../src/contract/comparison'
import type { Ratings } from '../../src/recommender/evaluation/split'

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
  const versus = { difference, low: difference - 0.01, high: difference + 0.01 }
  const ndcg = 0.25 + difference
  return {
    method,
    label: method,
    budget,
    asked: budget,
    psi: null,
    ndcg,
    ndcgInterval: { low: ndcg - 0.02, high: ndcg + 0.02 },
    recall: 0.1,
    accuracy: null,
    answered: 4,
    versusMostRated: versus,
    recallVersusMostRated: versus,
    accuracyVersusMostRated: null,
    answeredVersusMostRated: versus,
  }
}
