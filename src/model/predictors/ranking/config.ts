/** What a trained model keeps of its settings. A model file stores these, under these names. */
const scoring = {
  /** So many of a person's best predictions, and at most this share of all, show which tokens suit them. */
  predictions: { count: 100, share: 1 / 6 },
  /** A token's share of the likes is raised by this many items' worth, so that a rare one's lift is not noise. */
  smoothing: { items: 15, leastRows: 500 },
  /** The profile is a sum over the person's ratings, divided by their number + this. */
  ratingsOffset: 1,
  /** A likeness of 1 adds `times` its base score to a well-rated item, but never more than so many likes' worth. */
  rated: { times: 3, likes: 150 },
  standIns: {
    count: 16,
    /** Their shares go by this power of their likeness. */
    sharpness: 4,
    /** What they count for together, where a well-rated item counts 1. Their mean says less than any one. */
    weight: 3,
    /** With this likeness, the nearest counts half. */
    halfAt: 0.5,
  },
}
export type ContentConfig = typeof scoring

export const RANKING_CONFIG = {
  scoring,
  tokens: {
    /** Of one attribute of one item, and on average of all its attributes, which bounds the model file. */
    most: 10,
    mean: 20,
    /** A public number falls into overlapping ranges, coarse and fine. Any other into one of a few, in no order. */
    ranges: { public: [4, 16], other: 4 },
  },
  prior: {
    /** Added to every item's likes. An item that is not well rated is taken to have only these. */
    offset: 3,
    /** What such an item counts for in the regression, since it may just be new. */
    rareWeight: 0.3,
    fit: { penalty: 15, rounds: 5, steps: 20 },
    /** What those items are expected to have on average, which puts their scores beside the others'. */
    rareLikes: 4,
  },
  weights: {
    /** One well-rated item in so many plays a new one. */
    oneIn: 3,
    people: 400,
    /** How many favourites they name, in turn. */
    favourites: [3, 1, 3, 8],
    /** Their likes among those items, at most, are told from this many that are drawn by popularity. */
    likes: 12,
    drawn: 60,
    /** Before any data: a creator says more than another attribute. */
    prior: { creator: 2, liked: 0.5, predicted: 0.3 },
    penalty: 2,
    /** In nats for each like. An attribute that is not public is left out if it tells less. */
    leastGain: 0.004,
  },
  cohesion: {
    /** A token that a larger share of the well-rated items have is not counted. */
    mostItems: 0.15,
    /** The mean starts from 0, as if from this many items. */
    priorItems: 100,
    /** An attribute with this much makes niches, and is kept. Random columns reached 0.01, and countries 0.1. */
    least: 0.05,
  },
  raters: {
    /** So many well-rated items are kept for each rare one. */
    links: 20,
    /** A link is the likes that two items share, over this power of the well-rated one's likes + `offset`. */
    power: 0.5,
    offset: 10,
    /** With this many raters, they say as much of an item as its attributes. */
    halfAt: 1,
    /** The shape of the gamma prior on its number of likes. */
    shape: 2,
    /** What links to a person's likes, and to their predictions, add to the logarithm of its score. */
    weights: { liked: 15, predicted: 2 },
  },
}
export type RankingConfig = typeof RANKING_CONFIG
