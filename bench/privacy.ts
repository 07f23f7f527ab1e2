/** The table of docs/ship.md: how much of one person can be read out of a model. */
import { keepRatedItems } from '../src/model/ratings/matrix'
import { keepUsers } from '../src/model/ratings/sample'
import { type Found, meanFound, probeDifference, probeHeavy, probePlanted } from '../test/support/probes'
import { movieLens, percent, printTable, REFERENCE_DATA, runParts } from './taste-support'

const DIFFERENCES = 8

async function print(name: string, load: (typeof REFERENCE_DATA)['Amazon'], users = Infinity): Promise<void> {
  const whole = (await load())?.matrix
  if (!whole) return
  const { matrix } = keepRatedItems(keepUsers(whole, [...Array(Math.min(users, whole.userCount)).keys()]), 11)
  const { blind, knowingFive } = probeDifference(matrix, DIFFERENCES)
  const twice = (probe: (seed: number) => Found) => meanFound([0, 1].map(probe))
  const results = {
    'nine rare likes': twice((seed) => probePlanted(matrix, 'nothing', seed)),
    'and a history': twice((seed) => probePlanted(matrix, 'a history', seed)),
    'and 40 items that nobody else rated': twice((seed) => probePlanted(matrix, 'items of their own', seed)),
    'half of all items': twice((seed) => probeHeavy(matrix, seed)),
    'two exports': blind,
    'two exports, knowing five': knowingFive,
  }
  printTable(
    `A planted person's rare items that are found, on ${name}`,
    ['probe', 'by the scores', 'by the tables', 'by chance'],
    Object.entries(results).map(([probe, { byScores, byTables, byChance }]) => [
      probe,
      ...[byScores, byTables, byChance].map(percent),
    ]),
  )
}

const PARTS = {
  amazon: () => print('Amazon', REFERENCE_DATA.Amazon),
  lastfm: () => print('Last.fm', REFERENCE_DATA['Last.fm']),
  small: () => print('MovieLens 100K', () => movieLens('ml-100k')),
  least: () => print('200 users of MovieLens 100K', () => movieLens('ml-100k'), 200),
}

void runParts(PARTS, process.argv.slice(2))
