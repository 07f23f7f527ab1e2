import { LEAST_RATERS } from '../../ratings/blur'

const space = {
  /** A multiple of 8. */
  rank: 64,
  /** Each user's row is divided by √(their ratings + this). Undamped, the heaviest raters would set the axes. */
  damping: 20,
  /** Keeps an answer on a rarely rated item from counting as certain. */
  noiseFloor: 0.05,
  /** Divided by the number of users and added too: loadings from few users are trusted less. */
  smallDataNoise: 30,
  /** Finding one of a person's likes matters more when they have few: (their number, clamped, / most) ^ power. */
  likeWorth: { least: 4, most: 40, power: -0.65 },
}
export type TasteSpaceConfig = typeof space

const personas = {
  /** At most, and no more than half the users. */
  count: 1024,
  /** Smaller ones are dissolved, and smaller groups of an item's raters pooled, since a model file would expose them. */
  leastSize: LEAST_RATERS,
  /** How many of the taste space's latent factors describe a user. */
  factors: 32,
  /** Added to a user's ratings before the logarithm is taken. */
  activityOffset: 5,
  /** A user's share of likes starts from everyone's, as if from this many ratings. */
  priorRatings: 10,
  /** In clustering, beside the widest factor. */
  clusterWeights: { activity: 0.7, bias: 0.4 },
  /** Pulls a response weight towards its first guess. `factor` is for `typicalFactor`, and more for a narrower one. */
  penalty: { constant: 1, trait: 2, factor: 20, typicalFactor: 8 },
  /** Tastes are fitted on this many of the most liked items, which hold nearly every place in a top ten. */
  smoothing: { items: 1200, penalty: 0.01 },
  /** A multiple of 8. */
  profileRank: 16,
  /** People forget and skip, so "not seen" never rules a persona out. */
  recall: 0.75,
  /** No response is certain either. */
  leastChance: 1e-3,
}
export type PersonaConfig = typeof personas

const likes = {
  rank: 7,
  rounds: 6,
  penalty: { userBias: 7, user: 5, item: 8, calibration: 10 },
  /** An item's share of likes starts from the overall share, as if from this many ratings. */
  priorRatings: 8,
  /** One user in `oneIn` is held out, gives each of `answers` in turn, and is tested on up to `tests` ratings. */
  calibration: { oneIn: 8, answers: [2, 4, 8, 16, 64], tests: 100 },
  /** What an item's match adds to the log-odds before any validation, and how far the data is expected to move the slope. */
  match: { slope: 1, usual: 0.08, spread: 0.5 },
}
export type LikeModelConfig = typeof likes

const items = {
  /** Far larger than the other parts' sample, so that rare items keep their raters. Only memory limits it. */
  sample: { users: 1_000_000, ratings: 12_000_000 },
  /** A multiple of 8. */
  rank: 48,
  passes: 4,
  /** What a rating counts for, where a like counts 1. Those who rate a thing low mostly watch more of its kind. */
  weights: { neutral: 0.65, dislike: 0.35 },
  /** A user counts for (their ratings + `offset`) ^ `power`, or the heaviest raters would decide everything. */
  userWeight: { offset: 5, power: -0.5 },
  /** An item's variance is taken as `inflation` × its own + `penalty`: dropout and a ridge (Steck 2020). */
  inflation: 1.6,
  penalty: 35,
  /** This share of the weakest factor's variance is noise, and is taken from every factor. */
  noiseShare: 0.7,
  /** For each item. */
  neighbours: 64,
  /** Pairs of ratings to look at. Past its share of these, an item's neighbours come from a sample of its raters. */
  pairs: 1e10,
}
export type ItemModelConfig = typeof items

/** The weight of everyone's score, and of what each part adds to it. */
export type Weights = Record<'base' | 'personas' | 'regression' | 'factors' | 'neighbours', number>

/** The answers came from cards or from pages, or a few were named unasked, or they are a whole history. */
export type Situation = 'cards' | 'pages' | 'named' | 'history'

const situations = {
  /** An interview can explain this many seen items for each other one, up to `mostSeen`. The rest are surplus. */
  seenPerUnseen: 6,
  mostSeen: 48,
  /** One named item weighs as much as this many that were asked about, in telling the situation. */
  askedPerNamed: 13,
  /** Named items turn into a history between these numbers. */
  history: { from: 4, to: 40 },
  /** The item model's parts are sums over the ratings, and are divided by their number + this. */
  ratingsOffset: 3,
}
export type SituationConfig = typeof situations

const mix = {
  ...situations,
  /** The weights before any validation, and how far the data is expected to move each. A spread of 0 pins it. */
  prior: {
    cards: { base: 1, personas: 0.65, regression: 0.35, factors: 8, neighbours: 3 },
    pages: { base: 0.9, personas: 0.7, regression: 0.35, factors: 18, neighbours: 6 },
    named: { base: 0.9, personas: 0.7, regression: 0.35, factors: 18, neighbours: 14 },
    history: { base: 0, personas: 0, regression: 0, factors: 100, neighbours: 100 },
  } satisfies Record<Situation, Weights>,
  spread: {
    cards: { base: 0.1, personas: 0.1, regression: 0.1, factors: 6, neighbours: 3 },
    pages: { base: 0.15, personas: 0.15, regression: 0.1, factors: 10, neighbours: 5 },
    named: { base: 0.3, personas: 0.3, regression: 0.15, factors: 15, neighbours: 8 },
    history: { base: 0, personas: 0, regression: 0, factors: 12, neighbours: 12 },
  } satisfies Record<Situation, Weights>,
  /** No fitted weight falls below this share of its prior, so that no answer comes to count for nothing. */
  leastShare: 0.1,
}

const validation = {
  /** At most this share of the users is held out, within these limits. With fewer than `leastUsers`, none is. */
  share: 0.2,
  limits: { users: 1200, ratings: 30_000 },
  leastUsers: 30,
  /** Where they hold more than this share of the ratings, the model is trained again with them. */
  retrainAbove: 0.05,
  /** At most, and no more than it takes to hide `hiddenLikes` likes. */
  interviews: 1200,
  hiddenLikes: 8000,
  hiddenShare: 0.25,
  /** Questions are drawn from this many of the most rated items. */
  questionPool: 150,
  /** The weights are fitted on this many of the best items for each interview, since only the top matters. */
  candidates: 100,
  /** Interviews share their users and their items, so each counts for this much of an independent one. */
  independence: 0.5,
}
export type ValidationConfig = typeof validation

/** What full adventure does. Less adventure does the same to a lesser degree. */
const adventure = {
  /** Scores are divided by a power of everyone's score: this one, times the adventure to the power `curve`. */
  obscurity: 0.95,
  curve: 1.5,
  /** With fewer likes and viewings than this, the power shrinks in proportion, down to `leastShare` of itself. */
  fullAt: 5,
  leastShare: 0.4,
  /** Added to everyone's score, as a share of the highest, so that no item wins just by being unknown. */
  obscurityFloor: 0.04,
  /** Scores are multiplied by this power of the share of viewers who like the item. */
  acclaim: 0.7,
  /** Taken from the weight of a dislike, down to -1. It is halved at `aversionHalvedAt` other ratings. */
  aversion: 3,
  aversionHalvedAt: 4,
}

const reasons = {
  most: 3,
  /** A reason lifts the score by more than `leastLift`, and by more than this share of the strongest's lift. */
  leastShare: 0.25,
  leastLift: 1e-5,
  /** For an item that was not seen or passed, only this many answers are weighed again without that one. */
  shortlist: 12,
}
export type ReasonConfig = typeof reasons

export const BLEND_CONFIG = {
  /** Of larger data, a fixed random sample of users gives all but the item model. */
  sample: { users: 20_000, ratings: 2_500_000 },
  space,
  personas,
  likes,
  items,
  mix,
  validation,
  adventure,
  reasons,
}
export type BlendConfig = typeof BLEND_CONFIG

/** What a trained model keeps of its settings. A model file stores these, under these names. */
export interface ScoringConfig extends Pick<BlendConfig, 'adventure' | 'reasons'> {
  items: Pick<ItemModelConfig, 'weights'>
  mix: SituationConfig
}
