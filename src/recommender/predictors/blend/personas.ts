import { addProducts, sigmoid } from '../../../math/dense'
import type { SessionResponse } from '../../../contract/data'
import { boundedCache } from './cache'
import type { PersonaConfig } from './config'

const RESPONSES = 4
const MAX_CACHED_ITEMS = 4096

/** Each is items × features. The log-odds of a persona's response are an item's row · the persona's features. */
export interface ResponseWeights {
  seen: Float32Array
  /** Given that they have seen it. */
  like: Float32Array
  /** Given that they have seen it, and do not like it. */
  dislike: Float32Array
}

/**
 * A latent class model (Breese, Heckerman and Kadie 1998), whose classes are groups of similar training users:
 * P(persona | answers) ∝ size × Π P(response | persona, item). Each table has a row for each persona.
 */
export interface Personas extends Pick<PersonaConfig, 'recall' | 'leastChance' | 'profileRank'> {
  sizes: Float32Array
  tastes: Float32Array
  /** The logarithm of how many items each is expected to like. */
  logLikeCounts: Float32Array
  featureCount: number
  features: Float32Array
  /** What the interview tries to pin down: the direction of their likes, whatever their number. */
  profiles: Float32Array
  weights: ResponseWeights
  /** `likelihoods` is items × responses × personas. */
  prepared: { items: Uint32Array; likelihoods: Float32Array }
}

/** For each response, the chance that each persona gives it. */
export type Likelihoods = Record<SessionResponse, Float32Array>

/** For each of some items, each persona's chance by those weights. */
export type ChancesOf = (weights: Float32Array, items: readonly number[]) => Float32Array

function chancesIn({ features, featureCount }: Personas): ChancesOf {
  return (weights, items) => {
    const count = features.length / featureCount
    const logits = new Float32Array(items.length * count)
    items.forEach((item, at) =>
      addProducts(
        logits.subarray(at * count, (at + 1) * count),
        features,
        weights.subarray(item * featureCount, (item + 1) * featureCount),
      ),
    )
    return logits.map(sigmoid)
  }
}

function byResponse(table: Float32Array): Likelihoods {
  const count = table.length / RESPONSES
  const [like, dislike, neutral, unseen] = [0, 1, 2, 3].map((at) =>
    table.subarray(at * count, (at + 1) * count),
  )
  return { like, dislike, neutral, unseen }
}

/** Items × responses × personas. */
export function likelihoodTable(
  personas: Omit<Personas, 'prepared'>,
  items: readonly number[],
  chancesOf: ChancesOf,
): Float32Array {
  const { sizes, weights, recall, leastChance } = personas
  const hedged = (chance: number) => leastChance + (1 - 2 * leastChance) * chance
  const size = RESPONSES * sizes.length
  const table = new Float32Array(items.length * size)
  const [sees, likesIfSeen, dislikesIfNot] = [weights.seen, weights.like, weights.dislike].map((each) =>
    chancesOf(each, items),
  )
  items.forEach((_, at) => {
    const { like, dislike, neutral, unseen } = byResponse(table.subarray(at * size, (at + 1) * size))
    for (let persona = 0; persona < sizes.length; persona++) {
      const seen = leastChance + recall * sees[at * sizes.length + persona]
      const likes = hedged(likesIfSeen[at * sizes.length + persona])
      const dislikes = hedged(dislikesIfNot[at * sizes.length + persona])
      like[persona] = seen * likes
      dislike[persona] = seen * (1 - likes) * dislikes
      neutral[persona] = seen * (1 - likes) * (1 - dislikes)
      unseen[persona] = 1 - seen
    }
  })
  return table
}

export const itemCache = <Value>() => boundedCache<Value>(MAX_CACHED_ITEMS)

const cachedLikelihoods = itemCache<Likelihoods>()

export function likelihoodsOf(personas: Personas, item: number): Likelihoods {
  return cachedLikelihoods(personas, item, () => {
    const { items, likelihoods } = personas.prepared
    const [at, size] = [items.indexOf(item), RESPONSES * personas.sizes.length]
    return byResponse(
      at < 0
        ? likelihoodTable(personas, [item], chancesIn(personas))
        : likelihoods.subarray(at * size, (at + 1) * size),
    )
  })
}
