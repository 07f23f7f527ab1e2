// A thread with the built runtime and nothing else. It takes calls by a shared counter, so that all end together.
import { readFileSync } from 'node:fs'
import { parentPort, workerData } from 'node:worker_threads'

const { loadModel } = await import(workerData.runtime)
const model = await loadModel(readFileSync(workerData.file))

parentPort.on('message', ({ calls, amount, taken }) => {
  for (let at; (at = Atomics.add(taken, 0, 1)) < amount;) {
    const { name, input } = calls[at % calls.length]
    model[name](input)
  }
  parentPort.postMessage('done')
})
