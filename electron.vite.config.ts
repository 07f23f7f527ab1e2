import { resolve } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'

// The oldest runtime that the tests use is Electron 25.
const node = 'node18'
const chromium = 'chrome114'
const license = { fileName: 'licenses.md' }

// Only `dependencies` stay outside the bundles. zod is not among them: its many files would slow every start.
export default defineConfig({
  main: {
    // Its build for Node calls `tracingChannel`, which Electron 25 lacks.
    resolve: { alias: { 'lru-cache': resolve('node_modules/lru-cache/dist/esm/browser/index.js') } },
    build: {
      target: node,
      license,
      rolldownOptions: {
        input: {
          electron: resolve('electron/main.ts'),
          cli: resolve('src/hosts/cli/main.ts'),
          index: resolve('src/index.ts'),
          worker: resolve('src/service/worker/main.ts'),
          'serve-thread': resolve('src/hosts/serve/thread.ts'),
        },
        output: {
          // One flat folder, so that any chunk finds the worker and the pages from its own `__dirname`.
          chunkFileNames: '[name]-[hash].js',
          dynamicImportInCjs: false,
        },
      },
    },
  },
  preload: {
    build: {
      target: node,
      externalizeDeps: false,
      rolldownOptions: {
        input: resolve('electron/preload.ts'),
        output: { format: 'cjs', entryFileNames: 'preload.cjs' },
      },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [vue()],
    build: {
      target: chromium,
      license,
      minify: true,
      // The content security policy takes no fonts as data: URLs.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1200,
      rolldownOptions: { input: resolve('renderer/index.html') },
    },
  },
})
