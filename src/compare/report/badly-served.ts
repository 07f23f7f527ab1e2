import { counted } from '../../common/wording'
import { type Comparison, type ComparisonRow, LEAST_GROUP } from '../../contract/comparison'
import { leadingRow, sectionsOf, wholeNameOf } from '../rows'

interface Column {
  heading: string
  key: 'noLike' | 'noHit' | 'ndcg' | keyof Comparison['groups']
  /** With no questions. Null where the column is left out. */
  unasked: number | null
  isShare?: true
}

/** Never rounds somebody to nobody, or nearly all to all. */
function share(part: number): string {
  const percent = Math.round(100 * part)
  return percent === 0 && part > 0 ? '<1%' : percent === 100 && part < 1 ? '>99%' : `${percent}%`
}

const tooFew = (newcomers: number, trait: string) =>
  `Not scored, since ${newcomers === 0 ? 'no newcomer' : `only ${counted(newcomers, 'newcomer')}`} ${newcomers > 1 ? 'have' : 'has'} ${trait}.`

/** What the two columns on the catalogue's tail show, or why they are left out. */
export function tailTerms({ groups: { rareFavourites: rare, newItems }, settings }: Comparison) {
  const mostlyRare = `mostly favourites with fewer than ${counted(Math.max(settings.minRatings, 1), 'rating')} in training`
  const unrated = `the ${counted(newItems.items, 'item')} with no ratings in training`
  function aboutNewItems(): string {
    if (newItems.noQuestions !== null)
      return `NDCG@10 when only ${unrated} are ranked, for the ${counted(newItems.newcomers, 'newcomer')} with a hidden like among them.`
    if (newItems.items === 0) return 'Not scored, since every item in the test had ratings in training.'
    if (newItems.newcomers < LEAST_GROUP) return tooFew(newItems.newcomers, `a hidden like among ${unrated}`)
    return `Not scored, since this recommender gives no ranking of ${unrated}.`
  }
  return {
    'Rare favourites':
      rare.noQuestions === null
        ? tooFew(rare.newcomers, mostlyRare)
        : `NDCG@10 of the ${counted(rare.newcomers, 'newcomer')} who have ${mostlyRare}.`,
    'New items': aboutNewItems(),
  }
}

/**
 * The ways in which an average can hide people whom a flow fails: with no questions, and with the leading method of
 * each flow and length, or with every method.
 */
export function badlyServed(comparison: Comparison, everyMethod = false) {
  const { lightRaters: light, nicheTastes: niche, rareFavourites, newItems } = comparison.groups
  const terms = {
    'No like': 'The share who end the interview without one like. Lower is better.',
    'No hit': 'The share whose top ten holds none of their hidden likes. Lower is better.',
    'Light raters': `NDCG@10 of the ${counted(light.newcomers, 'newcomer')} with the fewest ratings, ${light.mostRatings} at most.`,
    'Niche tastes': `NDCG@10 of the ${counted(niche.newcomers, 'newcomer')} whose likes are the least popular, among those with about as many ratings.`,
    ...tailTerms(comparison),
  }
  const all: Column[] = [
    { heading: 'No like', key: 'noLike', unasked: 1, isShare: true },
    { heading: 'No hit', key: 'noHit', unasked: comparison.noQuestionsNoHit, isShare: true },
    { heading: 'Light raters', key: 'lightRaters', unasked: light.noQuestions },
    { heading: 'Niche tastes', key: 'nicheTastes', unasked: niche.noQuestions },
    { heading: 'Rare favourites', key: 'rareFavourites', unasked: rareFavourites.noQuestions },
    { heading: 'New items', key: 'newItems', unasked: newItems.noQuestions },
    { heading: 'Everyone', key: 'ndcg', unasked: comparison.noQuestions },
  ]
  const columns = all.filter(({ unasked }) => unasked !== null)
  const figuresOf = (row?: ComparisonRow) =>
    columns.map(({ key, unasked, isShare }) => {
      const value = (row ? row[key] : unasked)!
      return isShare ? share(value) : value.toFixed(3)
    })
  const lines = sectionsOf(comparison)
    .flatMap(({ rows }) => (everyMethod ? rows : leadingRow(comparison, rows)))
    .map((row) => ({ row, name: wholeNameOf(comparison, row), figures: figuresOf(row) }))
  return {
    terms,
    headings: columns.map(({ heading }) => heading),
    lines: [{ row: undefined, name: 'No questions', figures: figuresOf() }, ...lines],
  }
}
