// The app's styles assume that they own the window. This fits the same files to an element on someone else's page.
import type { AtRule, Declaration, Plugin as CssPlugin, Root, Rule } from 'postcss'
import type { Plugin } from 'vite'

const FRAME = '.frame'
/** The app's `--radius` in rem. Every other corner keeps its ratio to that. */
const USUAL_RADIUS = 0.875
const REM = /(-?[\d.]+)rem\b/g
const isOfWidth = (condition: string) => /^\((min|max)-width:/.test(condition)

/** Each token becomes a default, `--app-NAME`, and its colours follow the page's `color-scheme`. */
function tokensAsDefaults(root: Root) {
  const [light, dark] = root.nodes as Rule[]
  const darkValues = new Map<string, string>()
  dark.walkDecls(({ prop, value }) => void darkValues.set(prop, value))
  const [plain, paired]: string[][] = [[], []]
  light.walkDecls(/^--/, ({ prop, value }) => {
    const name = `--app-${prop.slice(2)}`
    plain.push(`${name}: ${value};`)
    if (value.startsWith('#')) paired.push(`${name}: light-dark(${value}, ${darkValues.get(prop)});`)
  })
  root.removeAll()
  root.append(`${FRAME} { ${plain.join('')} }`)
  root.append(`@supports (color: light-dark(red, red)) { ${FRAME} { ${paired.join('')} } }`)
  // Vite warns of a node that is from no file.
  root.walk((node) => void (node.source = root.source))
}

/** A query's widths are asked of the element, and the rest, such as the kind of pointer, still of the device. */
function askElementForWidth(media: AtRule) {
  for (const query of media.params.split(/,\s*/)) {
    const conditions = query.split(' and ')
    const widths = conditions.filter(isOfWidth).join(' and ').replaceAll('rem', 'em')
    const others = conditions.filter((condition) => !isOfWidth(condition)).join(' and ')
    const inner = media.clone(widths ? { name: 'container', params: widths } : { params: others })
    media.before(widths && others ? media.clone({ params: others, nodes: [] }).append(inner) : inner)
  }
  media.remove()
}

/** The page may have any root font size, and variables of its own by the same names. */
function detachFromPage(declaration: Declaration) {
  const { prop, value } = declaration
  if (prop === 'border-radius')
    declaration.value = value.replace(
      REM,
      (_, size) => `calc(${+(size / USUAL_RADIUS).toFixed(3)} * var(--radius))`,
    )
  else if (prop !== '--rem') declaration.value = value.replace(REM, 'calc($1 * var(--rem))')
  // A dialog lies over the whole window.
  if (!(declaration.parent as Partial<Rule>).selector?.startsWith('dialog'))
    declaration.value = declaration.value.replace(/(\d)vw\b/g, '$1cqi')
  const hidden = (text: string) => text.replace(/--(?!icebreaker-)(?=[a-z])/g, '--_ib-')
  declaration.assign({ prop: hidden(prop), value: hidden(declaration.value) })
}

export const fitToElement: CssPlugin = {
  postcssPlugin: 'fit-to-element',
  Once(root) {
    if (root.source?.input.file?.endsWith('tokens.css')) tokensAsDefaults(root)
    root.walkRules(/^body$/, (rule) => void (rule.selector = `${FRAME} > *`))
    const queries: AtRule[] = []
    root.walkAtRules('media', (media) => void queries.push(media))
    queries.forEach(askElementForWidth)
    root.walkDecls(detachFromPage)
  },
}

/** Puts the stylesheet into the script as `ELEMENT_STYLES`, to be adopted: a strict policy refuses a `<style>`. */
export const inlineStyles: Plugin = {
  name: 'inline-styles',
  enforce: 'post',
  generateBundle(_, bundle) {
    const files = Object.values(bundle)
    const script = files
      .filter((file) => file.type === 'chunk')
      .find(({ code }) => code.includes('ELEMENT_STYLES'))!
    const sheet = files
      .filter((file) => file.type === 'asset')
      .find(({ fileName }) => fileName.endsWith('.css'))!
    script.code = script.code.replace('ELEMENT_STYLES', () => JSON.stringify(String(sheet.source)))
    delete bundle[sheet.fileName]
  },
}
