/** Times one job in a process of its own, where nothing is compiled or cached yet. `taste-speed.ts` runs it. */
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { deserialize, serialize } from 'node:v8'
import { unmonitored } from '../src/common/monitor'
import type { Answer } from '../src/model/answers'
import { blend } from '../src/model/predictors/blend'
import type { RatingMatrix } from '../src/model/ratings/matrix'
import { adaptive } from '../src/interview/methods/adaptive'
import { nextQuestion } from '../src/interview/methods/method'
import { trainedOn } from '../test/support/recommender'

/** `folder` holds `ratings`. `prepare` writes `model` there, and the others read it. */
export type Job = { folder: string } & (
  | { kind: 'prepare' }
  | { kind: 'question'; answers: Answer[]; count: number }
  | { kind: 'predictions'; answers: Answer[] }
)

export interface Timing {
  /** Each run in turn. */
  milliseconds: number[]
  peakBytes: number
}

const REPEATS = 6

const job = JSON.parse(readFileSync(0, 'utf8')) as Job
const read = (name: string) => deserialize(readFileSync(join(job.folder, name)))
const ratings: RatingMatrix = read('ratings')
const milliseconds: number[] = []

function timed<Result>(work: () => Result): Result {
  const start = performance.now()
  const result = work()
  milliseconds.push(performance.now() - start)
  return result
}

if (job.kind === 'prepare') {
  const model = timed(() => blend.train(ratings, unmonitored))
  writeFileSync(join(job.folder, 'model'), serialize(model))
} else {
  const { resources, recommend } = trainedOn(ratings, blend, read('model'))
  for (let run = 0; run < REPEATS; run++)
    timed(() =>
      job.kind === 'question'
        ? nextQuestion(adaptive, resources, job.answers, { count: job.count })
        : recommend(job.answers),
    )
}
const timing: Timing = { milliseconds, peakBytes: 1024 * process.resourceUsage().maxRSS }
console.log(JSON.stringify(timing))
