// What the element's two builds share: the classic script of an exported site, and the module for a bundler.
import vue from '@vitejs/plugin-vue'
import type { Plugin, UserConfig } from 'vite'
import { fitToElement, inlineStyles } from './element-styles.mjs'

const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`

/** Fills in names that the minifier must not see through. And only ASCII reads the same on a page of any encoding. */
export const finishCode = (names: Record<string, string>): Plugin => ({
  name: 'finish-code',
  enforce: 'post',
  generateBundle(_, bundle) {
    for (const file of Object.values(bundle).filter((each) => each.type === 'chunk')) {
      for (const [name, code] of Object.entries(names)) file.code = file.code.replace(name, () => code)
      file.code = file.code.replace(/[\u0080-\uffff]/g, escaped)
    }
  },
})

export const ELEMENT_BUILD: UserConfig = {
  // Vue would put hoisted markup in through `innerHTML`. Without that it needs no Trusted Types policy either.
  plugins: [
    vue({ features: { optionsAPI: false }, template: { compilerOptions: { hoistStatic: false } } }),
    inlineStyles,
  ],
  define: { 'process.env.NODE_ENV': '"production"', 'window.trustedTypes': 'undefined' },
  css: { postcss: { plugins: [fitToElement] } },
  build: {
    target: 'es2022',
    // These know `light-dark()`, which would otherwise be rewritten in a way that cannot follow the page.
    cssTarget: ['chrome123', 'firefox121', 'safari17.5'],
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      output: { postBanner: '/*! Icebreaker, MIT licence. It bundles the packages in licenses.md. */' },
    },
  },
}
