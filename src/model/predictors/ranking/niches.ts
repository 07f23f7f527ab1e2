/** What is uncommon in a person's likes gets its share of their list, as in Steck's calibration (2018). */
import { sum } from '../../../math/sum'
import { topIndices } from '../../../math/top'
import { type Answer, isLike } from '../../answers'
import { namedCount, tallyOf } from '../blend/mix'
import type { LikeEstimate, Niche } from '../predictor'
import { type RankingModel, rowsOf } from './model'
import { type Trait, traitsOf } from './traits'

const NICHES = {
  /** Of the places, for a person whose likes are all of one niche, from the adventure `fullAt` on. */
  share: 0.5,
  fullAt: 0.5,
  most: 5,
  /** A trait is uncommon with at most this share of everyone's likes, and needs a favourite or this share of theirs. */
  mostUsual: 0.15,
  leastOwn: 0.1,
  /** A favourite says as much of what someone wants as this many other likes. */
  favourite: 2,
  /** Favourites count in full with so many nats of evidence. Other likes then begin to, and do with twice as many. */
  evidence: 3,
  /** What a favourite counts for with none, so that each has a place. */
  alone: 0.5,
  /** Traits with this share of the greatest surprise belong to the niche too. */
  akin: 0.75,
  /** Its items go in the order of their scores, times this power of the odds against each trait that they share. */
  likeness: 0.5,
}

/** In nats. */
type Surprising = Trait & { surprise: number }

const isFavourite = ({ response }: Answer) => response === 'favourite'
const clamp = (value: number, least: number) => Math.min(Math.max(value, least), 1)

/** Minus the logarithm of Chernoff's bound on the chance of so many hits. */
function surpriseOf(hits: number, draws: number, chance: number): number {
  const term = (count: number, expected: number) => count && count * Math.log(count / (draws * expected))
  return hits > draws * chance ? term(hits, chance) + term(draws - hits, 1 - chance) : 0
}

/** Without a favourite, a trait needs a good part of the likes, and evidence enough if they were all. */
function mayLead({ likes, usual, trust }: Trait, total: number): boolean {
  if (usual > NICHES.mostUsual) return false
  const isTelling = trust * (1 - likes.length) * Math.log(usual) > NICHES.evidence
  return likes.some(isFavourite) || (isTelling && likes.length >= NICHES.leastOwn * total)
}

/** The traits that only some of the likes have, as if there were no others. The most surprising first. */
function among(traits: Trait[], some: Set<Answer>): Surprising[] {
  return traits
    .map((trait) => {
      const likes = trait.likes.filter((like) => some.has(like))
      return { ...trait, likes, surprise: trait.trust * surpriseOf(likes.length, some.size, trait.usual) }
    })
    .filter(({ surprise }) => surprise > 0)
    .sort((a, b) => b.surprise - a.surprise)
}

function addWhere(keys: number[], items: number[], { has }: Trait, amount: number): void {
  for (let at = 0; at < items.length; at++) if (has(items[at])) keys[at] += amount
}

interface Shares {
  earned: number
  perDislike: number
}

interface Aversions {
  dislikes: number[]
  isWanted(item: number): boolean
}

function nicheOf(
  shared: Surprising[],
  { earned, perDislike }: Shares,
  { dislikes, isWanted }: Aversions,
): Niche {
  const defining = shared.filter(({ surprise }) => surprise >= NICHES.akin * shared[0].surprise)
  const has = (item: number) => defining.some((trait) => trait.has(item))
  const share = earned - perDislike * dislikes.filter(has).length
  const sharedBy = (item: number) => shared.filter((trait) => trait.has(item))
  const members = (open: Uint8Array) =>
    [...new Set(defining.flatMap((trait) => trait.members(open)))].filter(isWanted).sort((a, b) => a - b)
  return {
    share,
    members,
    least: (places) => Math.round(share * places),
    has,
    best(count, open, scoreOf) {
      const items = members(open)
      const keys = items.map((item) => Math.log(Math.max(scoreOf(item), Number.EPSILON)))
      for (const trait of shared) addWhere(keys, items, trait, NICHES.likeness * trait.surprise)
      return topIndices(keys, count).map((at) => items[at])
    },
    reasons(item) {
      const ties = new Map<number, number>()
      for (const { centre, likes, usual } of sharedBy(item))
        for (const like of likes)
          if ((centre ?? like.item) === like.item)
            ties.set(like.item, (ties.get(like.item) ?? 0) + +isFavourite(like) - Math.log(usual))
      return [...ties.keys()].sort((a, b) => ties.get(b)! - ties.get(a)!)
    },
  }
}

/** The most surprising trait makes a niche of the likes that have it, and so on among the rest. A dislike in it undoes a like. */
export function nichesOf(
  model: RankingModel,
  answers: readonly Answer[],
  adventure: number,
  estimate?: LikeEstimate,
): Niche[] {
  const likes = answers.filter(isLike)
  if (adventure === 0 || (likes.length < 2 && !likes.some(isFavourite))) return []
  const traits = traitsOf(model, likes).filter((trait) => mayLead(trait, likes.length))
  if (traits.length === 0) return []

  // A pick could only be of what was shown, so a page that shows a niche is no evidence for it.
  const { space, config } = model.blend
  const rows = rowsOf(model)
  const named = Math.min(namedCount(tallyOf(answers), config.mix) / likes.length, 1)
  const shown = answers.filter((answer) => !isFavourite(answer))
  const fame = (has: Trait['has']) =>
    shown.reduce(
      (total, { item }) => total + (has(item) ? Math.max(space.baseScore[rows[item]] ?? 0, 0) : 0),
      0,
    )
  const shownFame = fame(() => true) || 1
  for (const trait of traits)
    trait.usual = named * trait.usual + (1 - named) * Math.max(fame(trait.has) / shownFame, trait.usual)

  const worth = (some: Answer[], favourite: number, other: number) =>
    sum(some.map((like) => (isFavourite(like) ? NICHES.favourite * favourite : other)))
  const perLike = (NICHES.share * clamp(adventure / NICHES.fullAt, 0)) / worth(likes, 1, 1)
  const aversions = {
    dislikes: answers.filter(({ response }) => response === 'dislike').map(({ item }) => item),
    isWanted: (item: number) => estimate?.leansToLike(item) !== false,
  }
  const [niches, left] = [[] as Niche[], new Set(likes)]
  for (let found = 0; found < NICHES.most; found++) {
    const [lead] = among(traits, left)
    if (!lead) break
    // The first like is no evidence, since it has some trait anyway.
    const evidence = (lead.surprise * (1 - 1 / lead.likes.length)) / NICHES.evidence
    const earned = perLike * worth(lead.likes, clamp(evidence, NICHES.alone), clamp(evidence - 1, 0))
    if (earned > 0)
      niches.push(nicheOf(among(traits, new Set(lead.likes)), { earned, perDislike: perLike }, aversions))
    for (const like of lead.likes) left.delete(like)
  }
  return niches.filter(({ share }) => share > 0)
}
