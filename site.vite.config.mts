import { readFileSync } from 'node:fs'
import vue from '@vitejs/plugin-vue'
import { defineConfig, type Plugin } from 'vite'
import { fitToElement, inlineStyles } from './scripts/element-styles.mjs'

const icon: Plugin = {
  name: 'icon',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'icon.svg', source: readFileSync('resources/icon.svg') })
  },
}

// What `export-site` copies: the custom element as one classic script, and the example page as it is written.
export default defineConfig({
  publicDir: 'renderer/element/example',
  // Vue would put hoisted markup in through `innerHTML`. Without that it needs no Trusted Types policy either.
  plugins: [
    vue({ features: { optionsAPI: false }, template: { compilerOptions: { hoistStatic: false } } }),
    inlineStyles,
    icon,
  ],
  define: { 'process.env.NODE_ENV': '"production"', 'window.trustedTypes': 'undefined' },
  css: { postcss: { plugins: [fitToElement] } },
  build: {
    target: 'es2022',
    // These know `light-dark()`, which would otherwise be rewritten in a way that cannot follow the page.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    outDir: 'out/site',
    license: { fileName: 'licenses.md' },
    lib: {
      entry: 'renderer/element/main.ts',
      name: 'icebreaker',
      formats: ['iife'],
      fileName: () => 'icebreaker.js',
    },
    rolldownOptions: {
      output: { postBanner: '/*! Icebreaker, MIT licence. It bundles the packages in licenses.md. */' },
    },
  },
})
