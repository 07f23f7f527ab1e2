/** The tables of docs/results.md, and the predictor's speed. Name some of `PARTS` to run only those. */
import { compareMethods } from '../test/support/comparison'
import { printCards } from './taste-cards'
import { printFlows, printOtherSplits, printParts } from './taste-flows'
import { printCalibration, printPredictorTables } from './taste-predictor'
import { printLargeSpeed, printSpeed } from './taste-speed'
import { interval, movieLens, percent, printTable, runParts } from './taste-support'

const BUDGETS = [4, 8, 16, 32]

async function printReference(): Promise<void> {
  const table = await movieLens('ml-1m')
  if (!table) return
  const start = performance.now()
  const { results, noQuestions, newcomers, verdict } = await compareMethods(table, { split: 'reference' })
  const seconds = (performance.now() - start) / 1000
  const at16 = results.filter(({ budget }) => budget === 16).sort((a, b) => b.ndcg - a.ndcg)
  printTable(
    `NDCG@10 on MovieLens 1M: reference split, ${newcomers} newcomers, ${noQuestions.toFixed(3)} with no questions`,
    ['method', ...BUDGETS.map((budget) => `${budget} questions`)],
    at16.map(({ label }) => [
      label,
      ...results.filter((row) => row.label === label).map(({ ndcg }) => ndcg.toFixed(3)),
    ]),
  )
  printTable(
    'At 16 questions',
    ['method', 'NDCG@10 against most-rated', 'recall@10', 'accuracy', 'answered', 'Ψ'],
    at16.map((row) => [
      row.label,
      interval(row.versusMostRated),
      row.recall.toFixed(3),
      percent(row.accuracy ?? NaN),
      row.answered.toFixed(1),
      row.psi?.value?.toFixed(3) ?? '–',
    ]),
  )
  console.log(`${verdict}\n\nAll of it took ${seconds.toFixed(1)} s.\n`)
}

const PARTS = {
  reference: printReference,
  cards: printCards,
  flows: printFlows,
  splits: printOtherSplits,
  parts: printParts,
  chance: printCalibration,
  predictor: printPredictorTables,
  speed: printSpeed,
  large: printLargeSpeed,
}

void runParts(PARTS, process.argv.slice(2))
