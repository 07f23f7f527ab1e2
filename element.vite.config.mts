import { mergeConfig } from 'vite'
import { ELEMENT_BUILD, finishCode } from './scripts/element-build.mjs'

// `icebreaker/element`, which imports no package. Its worker, its scoring and each language are files of their own.
export default mergeConfig(ELEMENT_BUILD, {
  publicDir: false,
  plugins: [finishCode({ WORKER_ADDRESS: "new URL('./worker.mjs', import.meta.url)" })],
  build: {
    outDir: 'out/element',
    lib: {
      entry: { index: 'renderer/element/module.ts', worker: 'renderer/element/worker.ts' },
      formats: ['es'],
    },
    rolldownOptions: { output: { minify: true, entryFileNames: '[name].mjs', chunkFileNames: '[name].mjs' } },
  },
})
