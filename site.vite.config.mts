import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { tsImport } from 'tsx/esm/api'
import { build, mergeConfig, type Plugin, type Rolldown } from 'vite'
import { ELEMENT_BUILD, finishCode } from './scripts/element-build.mjs'

const { ENGLISH } = await tsImport('./renderer/messages/english.ts', import.meta.url)
const tables = readdirSync('renderer/messages')
  .filter((name) => name.endsWith('.json'))
  .map((name) => [name, readFileSync(`renderer/messages/${name}`)] as const)
const hashOf = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 10)
const hash = hashOf(tables.join())

const classic = (entry: string) => ({
  entry: `renderer/element/${entry}`,
  name: 'icebreaker',
  formats: ['iife' as const],
  fileName: () => 'icebreaker.js',
})

const [
  {
    output: [{ code: scorer }],
  },
] = (await build({
  configFile: false,
  logLevel: 'warn',
  plugins: [finishCode({})],
  build: { target: 'es2022', write: false, lib: classic('worker.ts') },
})) as Rolldown.RolldownOutput[]
const scorerFile = `icebreaker.scorer.${hashOf(scorer)}.js`

const files: Plugin = {
  name: 'files',
  generateBundle() {
    const emit = (fileName: string, source: string | Buffer) =>
      this.emitFile({ type: 'asset', fileName, source })
    emit(scorerFile, scorer)
    emit('icon.svg', readFileSync('resources/icon.svg'))
    // Only to be read, by someone who writes their own.
    emit('messages/en.json', `${JSON.stringify(ENGLISH, null, 2)}\n`)
    for (const [name, table] of tables) emit(`messages/${name.replace('.', `.${hash}.`)}`, table)
  },
}

// What `export-site` copies: the element as a classic script, its scorer and languages, and the example page as it is written.
export default mergeConfig(ELEMENT_BUILD, {
  publicDir: 'renderer/element/example',
  plugins: [files, finishCode({ FORECAST: '"EXPORTED_WITH"' })],
  define: { SCORER_FILE: JSON.stringify(scorerFile), MESSAGES_HASH: JSON.stringify(hash) },
  build: { outDir: 'out/site', lib: classic('script.ts') },
})
