// Compiles the SIMD kernels into a module that is committed, so that nothing else needs their compiler.
// With `--check` it writes nothing, and fails if that module is not what the sources give.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import asc from 'assemblyscript/asc'
import { root } from './project.mjs'

const folder = join(root, 'src', 'math', 'simd')
const target = join(folder, 'binary.ts')
// No relaxed SIMD: its fused multiply-add rounds differently from one processor to the next.
// Warning 112 is about vectors that cross into JavaScript, which none does.
const FLAGS = [
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--noAssert',
  '--use',
  'abort=',
  '--disableWarning',
  '112',
]

let binary
const { error } = await asc.main(
  ['assembly/index.ts', '--baseDir', folder, '--outFile', 'kernels.wasm', ...FLAGS],
  {
    stderr: process.stderr,
    writeFile: (_, bytes) => void (binary = Buffer.from(bytes)),
  },
)
if (error) process.exit(1)

const code = `// Made from assembly/ by \`npm run kernels\`. Do not edit.
export const BINARY: string =
  '${binary.toString('base64')}'
`
if (!process.argv.includes('--check')) writeFileSync(target, code)
else if (readFileSync(target, 'utf8') !== code) {
  console.error('src/math/simd/binary.ts does not match its sources. Run `npm run kernels`.')
  process.exit(1)
}
