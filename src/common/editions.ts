import { InputError } from './errors'
import { listed, quoted } from './wording'

/** A MovieLens edition that GroupLens offers. */
export interface Edition {
  name: string
  label: string
  description: string
  megabytes: number
  /** A summary of its licence, to be shown before a download. */
  terms: string[]
  termsUrl: string
}

export const GROUPLENS = 'https://files.grouplens.org/datasets/movielens/'

const COMMON_TERMS = [
  'Free for research. Any commercial use needs permission from GroupLens first.',
  'Work that you publish from it must credit the data set (Harper and Konstan, 2015).',
  'Do not suggest that GroupLens or the University of Minnesota endorses your work.',
  'Nobody vouches for the data, or for what you conclude from it.',
]
const KEEP = [...COMMON_TERMS, 'Do not pass the data on without permission.']
const SHARE_ALIKE = [...COMMON_TERMS, 'You may pass it on, changed or not, under these same terms.']

function edition(
  name: string,
  label: string,
  description: string,
  megabytes: number,
  terms: string[],
): Edition {
  const readme = name === 'ml-100k' || name === 'ml-1m' ? 'README.txt' : 'README.html'
  return { name, label, description, megabytes, terms, termsUrl: `${GROUPLENS}${name}-${readme}` }
}

export const EDITIONS: Edition[] = [
  edition(
    'ml-latest-small',
    'MovieLens Latest Small',
    '100,000 ratings of 9,700 movies up to 2018, with IMDb links.',
    1,
    SHARE_ALIKE,
  ),
  edition('ml-100k', 'MovieLens 100K', '100,000 ratings of 1,700 movies up to 1998.', 5, KEEP),
  edition(
    'ml-1m',
    'MovieLens 1M',
    '1 million ratings of 3,700 movies up to 2000. The Ψ-max paper used it.',
    6,
    KEEP,
  ),
  edition('ml-10m', 'MovieLens 10M', '10 million ratings of 10,700 movies up to 2008.', 63, KEEP),
  edition(
    'ml-20m',
    'MovieLens 20M',
    '20 million ratings of 27,000 movies up to 2015, with IMDb links.',
    190,
    KEEP,
  ),
  edition(
    'ml-25m',
    'MovieLens 25M',
    '25 million ratings of 59,000 movies up to 2019, with IMDb links.',
    250,
    KEEP,
  ),
  edition(
    'ml-32m',
    'MovieLens 32M',
    '32 million ratings of 84,000 movies up to 2023, with IMDb links.',
    239,
    SHARE_ALIKE,
  ),
]

export function editionNamed(name: string): Edition {
  const found = EDITIONS.find((known) => known.name === name)
  if (found) return found
  throw new InputError(
    `There is no edition ${quoted(name)}. Choose from ${listed(EDITIONS.map((known) => known.name))}.`,
  )
}

/** The MD5 sums that GroupLens publishes. Latest Small has none, since it changes: its zip's own checksums stand in. */
export const CHECKSUMS: Partial<Record<string, string>> = {
  'ml-100k': '0e33842e24a9c977be4e0107933c0723',
  'ml-1m': 'c4d9eecfca2ab87c1945afe126590906',
  'ml-10m': 'ce571fd55effeba0271552578f2648bd',
  'ml-20m': 'cd245b17a1ae2cc31bb14903e1204af3',
  'ml-25m': '6b51fb2759a8657d3bfcbfc42b592ada',
  'ml-32m': 'd472be332d4daa821edc399621853b57',
}
