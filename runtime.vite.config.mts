import { defineConfig } from 'vite'

// `icebreaker/runtime`: one file in each module format, which imports nothing.
export default defineConfig({
  build: {
    target: 'es2022',
    outDir: 'out/runtime',
    // Vite leaves a library's modules their white space, for a bundler that the user may not have.
    rolldownOptions: { output: { minify: true } },
    lib: {
      entry: 'src/runtime/index.ts',
      formats: ['es', 'cjs'],
      fileName: (format) => (format === 'es' ? 'index.mjs' : 'index.cjs'),
    },
  },
})
