import { addProducts, sigmoid } from '../../../math/dense'
import type { SessionResponse } from '../../../contract/data'
import { boundedCache } from './cache'
import type { PersonaConfig } from './config'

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
  /** What a page tries to pin down: the direction of their likes, whatever their number. */
  profiles: Float32Array
  weights: ResponseWeights
}

/** For each response, the chance that each persona gives it. */
export type Likelihoods = Record<SessionResponse, Float32Array>

export const itemCache = <Value>() => boundedCache<Value>(MAX_CACHED_ITEMS)

const cachedLikelihoods = itemCache<Likelihoods>()

function workOutLikelihoods(personas: Personas, item: number): Likelihoods {
  const { sizes, features, featureCount, weights, recall, leastChance } = personas
  const hedged = (logit: number) => leastChance + (1 - 2 * leastChance) * sigmoid(logit)
  const [sees, likesIfSeen, dislikesIfNot] = [weights.seen, weights.like, weights.dislike].map((table) => {
    const logits = new Float32Array(sizes.length)
    addProducts(logits, features, table.subarray(item * featureCount, (item + 1) * featureCount))
    return logits
  })
  const [like, dislike, neutral, unseen] = [0, 1, 2, 3].map(() => new Float32Array(sizes.length))
  for (let persona = 0; persona < sizes.length; persona++) {
    const seen = leastChance + recall * sigmoid(sees[persona])
    const likes = hedged(likesIfSeen[persona])
    const dislikes = hedged(dislikesIfNot[persona])
    like[persona] = seen * likes
    dislike[persona] = seen * (1 - likes) * dislikes
    neutral[persona] = seen * (1 - likes) * (1 - dislikes)
    unseen[persona] = 1 - seen
  }
  return { like, dislike, neutral, unseen }
}

const cachedAll = boundedCache<Int32Array>(1)
const cachedLikes = itemCache<Float32Array>()

/**
 * Writes the chance of a like for each of `some` personas. A page needs only these, which are a sixth of its items'
 * likelihoods, so each is worked out when it is first wanted.
 */
export function writeLikes(target: Float32Array, personas: Personas, item: number, some: Int32Array): void {
  const likes = cachedLikes(personas, item, () => new Float32Array(personas.sizes.length))
  for (let at = 0; at < some.length; at++) target[at] = likes[some[at]] ||= likeOf(personas, item, some[at])
}

export function likesOf(personas: Personas, item: number): Float32Array {
  const likes = new Float32Array(personas.sizes.length)
  writeLikes(
    likes,
    personas,
    item,
    cachedAll(personas, 0, () => Int32Array.from(likes.keys())),
  )
  return likes
}

function likeOf(personas: Personas, item: number, persona: number): number {
  const { features, featureCount, weights, recall, leastChance } = personas
  const { seen, like } = weights
  let sees = 0
  let likes = 0
  for (let at = 0, own = persona * featureCount, its = item * featureCount; at < featureCount; at++) {
    sees += features[own + at] * seen[its + at]
    likes += features[own + at] * like[its + at]
  }
  return (leastChance + recall * sigmoid(sees)) * (leastChance + (1 - 2 * leastChance) * sigmoid(likes))
}

export function likelihoodsOf(personas: Personas, item: number): Likelihoods {
  return cachedLikelihoods(personas, item, () => workOutLikelihoods(personas, item))
}
