import { LEAST_RATERS } from '../../ratings/blur'

export interface TasteSpaceConfig {
  /** A multiple of 8. */
  rank: number
  /** Each user's row is divided by √(their ratings + this). Undamped, the heaviest raters would set the axes. */
  damping: number
  /** Keeps an answer on a rarely rated item from counting as certain. */
  noiseFloor: number
  /** Divided by the number of users and added too: loadings from few users are trusted less. */
  smallDataNoise: number
  /** Finding one of a person's likes matters more when they have few: (their number, clamped, / most) ^ power. */
  likeWorth: { least: number; most: number; power: number }
}

export interface PersonaConfig {
  /** At most, and no more than half the users. */
  count: number
  /** Smaller ones are dissolved, and smaller groups of an item's raters pooled, since a model file would expose them. */
  leastSize: number
  /** How many of the taste space's latent factors describe a user. */
  factors: number
  /** Added to a user's ratings before the logarithm is taken. */
  activityOffset: number
  /** A user's share of likes starts from everyone's, as if from this many ratings. */
  priorRatings: number
  /** In clustering, beside the widest factor. */
  clusterWeights: { activity: number; bias: number }
  /** Pulls a response weight towards its first guess. `factor` is for `typicalFactor`, and more for a narrower one. */
  penalty: { constant: number; trait: number; factor: number; typicalFactor: number }
  /** Tastes are fitted on this many of the most liked items, which hold nearly every place in a top ten. */
  smoothing: { items: number; penalty: number }
  /** A multiple of 8. */
  profileRank: number
  /** People forget and skip, so "not seen" never rules a persona out. */
  recall: number
  /** No response is certain either. */
  leastChance: number
}

export interface LikeModelConfig {
  rank: number
  rounds: number
  penalty: { userBias: number; user: number; item: number; calibration: number }
  /** An item's share of likes starts from the overall share, as if from this many ratings. */
  priorRatings: number
  /** One user in `oneIn` is held out, gives each of `answers` in turn, and is tested on up to `tests` ratings. */
  calibration: { oneIn: number; answers: number[]; tests: number }
  /** What an item's match adds to the log-odds before any validation, and how far the data is expected to move the slope. */
  match: { slope: number; usual: number; spread: number }
}

export interface ItemModelConfig {
  /** Far larger than the other parts' sample, so that rare items keep their raters. Only memory limits it. */
  sample: { users: number; ratings: number }
  /** A multiple of 8. */
  rank: number
  passes: number
  /** What a rating counts for, where a like counts 1. Those who rate a thing low mostly watch more of its kind. */
  weights: { neutral: number; dislike: number }
  /** A user counts for (their ratings + `offset`) ^ `power`, or the heaviest raters would decide everything. */
  userWeight: { offset: number; power: number }
  /** An item's variance is taken as `inflation` × its own + `penalty`: dropout and a ridge (Steck 2020). */
  inflation: number
  penalty: number
  /** This share of the weakest factor's variance is noise, and is taken from every factor. */
  noiseShare: number
  /** For each item. */
  neighbours: number
  /** Pairs of ratings to look at. Past its share of these, an item's neighbours come from a sample of its raters. */
  pairs: number
}

/** The weight of everyone's score, and of what each part adds to it. */
export type Weights = Record<'base' | 'personas' | 'regression' | 'factors' | 'neighbours', number>

/** The answers came from cards or from pages, or a few were named unasked, or they are a whole history. */
export type Situation = 'cards' | 'pages' | 'named' | 'history'

export interface SituationConfig {
  /** An interview can explain this many seen items for each other one, up to `mostSeen`. The rest are surplus. */
  seenPerUnseen: number
  mostSeen: number
  /** One named item weighs as much as this many that were asked about, in telling the situation. */
  askedPerNamed: number
  /** Named items turn into a history between these numbers. */
  history: { from: number; to: number }
  /** The item model's parts are sums over the ratings, and are divided by their number + this. */
  ratingsOffset: number
}

export interface MixConfig extends SituationConfig {
  /** The weights before any validation, and how far the data is expected to move each. A spread of 0 pins it. */
  prior: Record<Situation, Weights>
  spread: Record<Situation, Weights>
  /** No fitted weight falls below this share of its prior, so that no answer comes to count for nothing. */
  leastShare: number
}

export interface ValidationConfig {
  /** At most this share of the users is held out, within these limits. With fewer than `leastUsers`, none is. */
  share: number
  limits: { users: number; ratings: number }
  leastUsers: number
  /** Where they hold more than this share of the ratings, the item model is trained again with them. */
  retrainAbove: number
  /** At most, and no more than it takes to hide `hiddenLikes` likes. */
  interviews: number
  hiddenLikes: number
  hiddenShare: number
  /** Questions are drawn from this many of the most rated items. */
  questionPool: number
  /** The weights are fitted on this many of the best items for each interview, since only the top matters. */
  candidates: number
  /** Interviews share their users and their items, so each counts for this much of an independent one. */
  independence: number
}

/** What full adventure does. Less adventure does the same to a lesser degree. */
export interface AdventureConfig {
  /** Scores are divided by a power of everyone's score: this one, times the adventure to the power `curve`. */
  obscurity: number
  curve: number
  /** With fewer likes and viewings than this, the power shrinks in proportion, down to `leastShare` of itself. */
  fullAt: number
  leastShare: number
  /** Added to everyone's score, as a share of the highest, so that no item wins just by being unknown. */
  obscurityFloor: number
  /** Scores are multiplied by this power of the share of viewers who like the item. */
  acclaim: number
  /** Taken from the weight of a dislike, down to -1. It is halved at `aversionHalvedAt` other ratings. */
  aversion: number
  aversionHalvedAt: number
}

export interface ReasonConfig {
  most: number
  /** A reason lifts the score by more than `leastLift`, and by more than this share of the strongest's lift. */
  leastShare: number
  leastLift: number
  /** For an item that was not seen or passed, only this many answers are weighed again without that one. */
  shortlist: number
}

export interface BlendConfig {
  /** Of larger data, a fixed random sample of users gives all but the item model. */
  sample: { users: number; ratings: number }
  space: TasteSpaceConfig
  personas: PersonaConfig
  likes: LikeModelConfig
  items: ItemModelConfig
  mix: MixConfig
  validation: ValidationConfig
  adventure: AdventureConfig
  reasons: ReasonConfig
}

/** What a trained model keeps of its settings. A model file stores these, under these names. */
export interface ScoringConfig extends Pick<BlendConfig, 'adventure' | 'reasons'> {
  items: Pick<ItemModelConfig, 'weights'>
  mix: SituationConfig
}

export const BLEND_CONFIG: BlendConfig = {
  sample: { users: 20_000, ratings: 2_500_000 },
  space: {
    rank: 64,
    damping: 20,
    noiseFloor: 0.05,
    smallDataNoise: 30,
    likeWorth: { least: 4, most: 40, power: -0.65 },
  },
  personas: {
    count: 1024,
    leastSize: LEAST_RATERS,
    factors: 32,
    activityOffset: 5,
    priorRatings: 10,
    clusterWeights: { activity: 0.7, bias: 0.4 },
    penalty: { constant: 1, trait: 2, factor: 20, typicalFactor: 8 },
    smoothing: { items: 1200, penalty: 0.01 },
    profileRank: 16,
    recall: 0.75,
    leastChance: 1e-3,
  },
  likes: {
    rank: 7,
    rounds: 6,
    penalty: { userBias: 7, user: 5, item: 8, calibration: 10 },
    priorRatings: 8,
    calibration: { oneIn: 8, answers: [2, 4, 8, 16, 64], tests: 100 },
    match: { slope: 1, usual: 0.08, spread: 0.5 },
  },
  items: {
    sample: { users: 1_000_000, ratings: 12_000_000 },
    rank: 48,
    passes: 4,
    weights: { neutral: 0.65, dislike: 0.35 },
    userWeight: { offset: 5, power: -0.5 },
    inflation: 1.6,
    penalty: 100,
    noiseShare: 0.7,
    neighbours: 64,
    pairs: 1e10,
  },
  mix: {
    seenPerUnseen: 6,
    mostSeen: 48,
    askedPerNamed: 13,
    history: { from: 4, to: 40 },
    ratingsOffset: 3,
    prior: {
      cards: { base: 1, personas: 0.65, regression: 0.35, factors: 8, neighbours: 3 },
      pages: { base: 0.9, personas: 0.7, regression: 0.35, factors: 18, neighbours: 6 },
      named: { base: 0.9, personas: 0.7, regression: 0.35, factors: 18, neighbours: 14 },
      history: { base: 0, personas: 0, regression: 0, factors: 100, neighbours: 100 },
    },
    spread: {
      cards: { base: 0.1, personas: 0.1, regression: 0.1, factors: 6, neighbours: 3 },
      pages: { base: 0.15, personas: 0.15, regression: 0.1, factors: 10, neighbours: 5 },
      named: { base: 0.3, personas: 0.3, regression: 0.15, factors: 15, neighbours: 8 },
      history: { base: 0, personas: 0, regression: 0, factors: 12, neighbours: 12 },
    },
    leastShare: 0.1,
  },
  validation: {
    share: 0.2,
    limits: { users: 1200, ratings: 30_000 },
    leastUsers: 30,
    retrainAbove: 0.05,
    interviews: 1200,
    hiddenLikes: 8000,
    hiddenShare: 0.25,
    questionPool: 150,
    candidates: 100,
    independence: 0.5,
  },
  adventure: {
    obscurity: 0.95,
    curve: 1.5,
    fullAt: 5,
    leastShare: 0.4,
    obscurityFloor: 0.04,
    acclaim: 0.7,
    aversion: 3,
    aversionHalvedAt: 4,
  },
  reasons: { most: 3, leastShare: 0.25, leastLift: 1e-5, shortlist: 12 },
}
