/** What is uncommon in a person's likes gets its share of their list, after Steck's "Calibrated Recommendations" (2018). */
import { sum } from '../../../math/sum'
import { topIndices } from '../../../math/top'
import { type Answer, isLike } from '../../answers'
import { namedCount, tallyOf } from '../blend/mix'
import type { Ranking } from '../predictor'
import { type RankingModel, rowsOf } from './model'
import { type Trait, traitsOf } from './traits'

export const NICHES = {
  /** Of the places, for a person whose likes are all of one niche, from this adventure on. */
  share: 0.5,
  fullAt: 0.5,
  most: 4,
  /** A favourite says as much of what someone wants as this many other likes. */
  favourite: 2,
  /** In nats, without the first like, which always has some trait. A niche counts more and more between these. */
  evidence: { from: 1, to: 4 },
  /** What a favourite counts for with no such evidence. */
  alone: 0.5,
  /** Traits with this share of the greatest surprise belong to the niche too. */
  akin: 0.75,
  /** Its items are ordered by their score, times this power of the odds against each trait that they share. */
  likeness: 0.25,
}

interface Shared {
  trait: Trait
  likes: Answer[]
  /** In nats. */
  surprise: number
}

/** Minus the logarithm of Chernoff's bound on the chance of so many hits. */
function surpriseOf(hits: number, draws: number, chance: number): number {
  const term = (count: number, expected: number) => count && count * Math.log(count / (draws * expected))
  return hits > draws * chance ? term(hits, chance) + term(draws - hits, 1 - chance) : 0
}

/** The chance that one of these likes has a trait by luck. A pick could only be one of the items that were shown. */
function chancesFor(model: RankingModel, answers: readonly Answer[]): (trait: Trait) => number {
  const { space, config } = model.blend
  const [rows, tally] = [rowsOf(model), tallyOf(answers)]
  const named = Math.min(namedCount(tally, config.mix) / (tally.favourite + tally.like), 1)
  const shown = answers.filter(({ item, response }) => response !== 'favourite' && rows[item] >= 0)
  const fame = (some: Answer[]) => sum(some.map(({ item }) => Math.max(space.baseScore[rows[item]], 0)))
  const all = named < 1 && fame(shown)
  return ({ has, usual }) =>
    all
      ? named * usual + (1 - named) * Math.max(fame(shown.filter(({ item }) => has(item))) / all, usual)
      : usual
}

type Niche = NonNullable<Ranking['niches']>[number]

/** The most surprising first. */
export function nichesOf(model: RankingModel, answers: readonly Answer[], adventure: number): Niche[] {
  const worth = (likes: Answer[], favourite = 1, other = 1) =>
    sum(likes.map(({ response }) => (response === 'favourite' ? NICHES.favourite * favourite : other)))
  let left = answers.filter(isLike)
  const perLike = (NICHES.share * Math.min(adventure / NICHES.fullAt, 1)) / worth(left)
  if (adventure === 0 || left.length === 0) return []
  const chanceOf = chancesFor(model, answers)
  // One like that was asked for is no niche, and most traits have no more.
  const traits = traitsOf(model, left)
    .filter(({ likes }) => likes.length > 1 || likes[0].response === 'favourite')
    .map((each) => ({ ...each, chance: chanceOf(each.trait) }))
  const among = (some: Answer[]): Shared[] => {
    const members = new Set(some)
    return traits
      .map(({ trait, likes: all, chance }) => {
        const likes = all.filter((like) => members.has(like))
        return { trait, likes, surprise: trait.trust * surpriseOf(likes.length, left.length, chance) }
      })
      .filter(({ surprise }) => surprise > 0)
      .sort((a, b) => b.surprise - a.surprise)
  }

  const niches: Niche[] = []
  for (let lead; niches.length < NICHES.most && ([lead] = among(left)).length > 0;) {
    const { likes, surprise } = lead
    const { from, to } = NICHES.evidence
    const sure = Math.min(Math.max((surprise * (1 - 1 / likes.length) - from) / (to - from), 0), 1)
    const share = perLike * worth(likes, Math.max(sure, NICHES.alone), sure)
    if (share > 0) niches.push(nicheOf(among(likes), share))
    left = left.filter((like) => !likes.includes(like))
  }
  return niches
}

function nicheOf(shared: Shared[], share: number): Niche {
  const defining = shared.filter(({ surprise }) => surprise >= NICHES.akin * shared[0].surprise)
  const has = (item: number) => defining.some(({ trait }) => trait.has(item))
  const sharedBy = (item: number) => shared.filter(({ trait }) => trait.has(item))
  return {
    share,
    least: (places) => Math.round(share * places),
    has,
    best(count, open, scoreOf) {
      const members: number[] = []
      for (let item = 0; item < open.length; item++) if (open[item] && has(item)) members.push(item)
      const keys = members.map(
        (item) =>
          Math.log(Math.max(scoreOf(item), Number.EPSILON)) +
          NICHES.likeness * sum(sharedBy(item).map(({ surprise }) => surprise)),
      )
      return topIndices(keys, count).map((at) => members[at])
    },
    reasons: (item) => [...new Set(sharedBy(item).flatMap(({ likes }) => likes.map((like) => like.item)))],
  }
}
