import { looksOf } from '../../recommender/strategies/looks'
import type { ComparisonRow } from '../../contract/comparison'

/** By `method`. */
export type Strokes = Map<string, { colour: string; dash?: string }>

/** Colours are variables, so that they follow the reader's theme. */
export function seriesStyle(rows: ComparisonRow[]): { strokes: Strokes; css: string } {
  const looks = [...looksOf(rows)]
  const variables = (theme: 'light' | 'dark') =>
    `:root { ${looks.map(([, look], at) => `--series-${at}: ${look[theme]}`).join('; ')} }`
  return {
    strokes: new Map(
      looks.map(([method, { dash }], at) => [method, { colour: `var(--series-${at})`, dash }]),
    ),
    css: `${variables('light')}\n@media screen and (prefers-color-scheme: dark) { ${variables('dark')} }\n`,
  }
}

export const REPORT_STYLE = `
:root { color-scheme: light dark; --page: #fbfaf7; --card: #fff; --ink: #1d2430; --quiet: #5b6472; --rule: #e2dfd8; --better: #0b7150; --worse: #b3362a }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #13171e; --card: #1b212b; --ink: #e9ecf1; --quiet: #a0a9b8; --rule: #303846; --better: #5fd3a7; --worse: #ff9486 }
}
body { margin: 0; background: var(--page); color: var(--ink); font: 16px/1.55 system-ui, sans-serif; overflow-wrap: anywhere }
main { max-width: 60rem; margin: auto; padding: 3.5rem 1.25rem }
h1, h2, .verdict { font-family: Georgia, serif; font-weight: 400 }
h1 { margin: 0; font-size: 2.3rem; line-height: 1.15 }
h2 { margin: 2.75rem 0 .75rem; font-size: 1.4rem; break-after: avoid }
.kicker { margin: 0 0 .5rem; color: var(--quiet); font-size: .78rem; font-weight: 600; letter-spacing: .09em; text-transform: uppercase }
.verdict { margin: 1.5rem 0 1rem; padding-left: 1.1rem; border-left: 3px solid var(--ink); font-size: 1.25rem }
.quiet, figcaption { color: var(--quiet); font-size: .875rem }
figure, .scroll { margin: 0; padding: 1rem 1.25rem; border: 1px solid var(--rule); border-radius: 10px; background: var(--card); overflow-x: auto }
figure, tr { break-inside: avoid }
svg { display: block; width: 100%; min-width: 34rem; margin-bottom: .5rem; font-size: 13px }
svg text { fill: var(--quiet) }
svg .name { fill: var(--ink) }
svg .grid { stroke: var(--rule) }
svg .base { stroke: var(--quiet); stroke-dasharray: 4 4 }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; line-height: 1.3 }
th, td { padding: .4rem 0 .4rem .8rem; text-align: right; vertical-align: top }
td, thead th { white-space: nowrap }
th:first-child { min-width: 9rem; padding-left: 0; text-align: left }
thead th { color: var(--quiet); font-size: .8rem }
tbody tr:not(.group) { border-top: 1px solid var(--rule) }
tbody th { font-weight: 400 }
.group th { padding-top: 1.2rem; font-weight: 650 }
th i { display: inline-block; width: .6rem; height: .6rem; margin-right: .5rem; border-radius: 50%; print-color-adjust: exact }
small { display: block; color: var(--quiet); font-size: .75rem }
.better { color: var(--better) }
.worse { color: var(--worse) }
ol, ul { padding-left: 1.25rem }
li { margin: .3rem 0 }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .35rem 1.25rem }
dt { font-weight: 600 }
dd { margin: 0 }
`
