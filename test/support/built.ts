// Apart from the helpers that need Vitest, so that a benchmark can use it.
import { resolve } from 'node:path'

export const BUILT_COMMAND = resolve(__dirname, '../../out/main/cli.js')
