// Times a runtime's pages where nothing is compiled or cached yet. `release.ts` runs it.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

const [runtime, file, answers] = process.argv.slice(2)
const { loadModel } = createRequire(import.meta.url)(runtime)
const [bytes, request] = [readFileSync(file), { ...JSON.parse(answers), count: 20 }]

const marks = [performance.now()]
const model = await loadModel(bytes)
marks.push(performance.now())
let items
for (let page = 0; page < 6; page++) {
  items = model.next(request).items
  marks.push(performance.now())
}
const [load, first, ...rest] = marks.slice(1).map((mark, at) => mark - marks[at])
const later = rest.sort((a, b) => a - b)[rest.length >> 1]
console.log(JSON.stringify({ load, first, later, ids: items.map(({ id }) => id) }))
