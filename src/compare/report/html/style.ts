export const REPORT_STYLE = `
:root { color-scheme: light dark; --page: #fbfaf7; --surface: #fff; --ink: #1d2430; --muted: #5b6472; --line: #e2dfd8; --better: #0b7150; --worse: #b3362a }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #13171e; --surface: #1b212b; --ink: #e9ecf1; --muted: #a0a9b8; --line: #303846; --better: #5fd3a7; --worse: #ff9486 }
}
body { margin: 0; background: var(--page); color: var(--ink); font: 16px/1.55 system-ui, sans-serif; overflow-wrap: anywhere }
main { max-width: 60rem; margin: auto; padding: 3.5rem 1.25rem }
h1, h2, .verdict { font-family: Georgia, serif; font-weight: 400 }
h1 { margin: 0; font-size: 2.3rem; line-height: 1.15 }
h2 { margin: 2.75rem 0 .75rem; font-size: 1.4rem; break-after: avoid }
.kicker { margin: 0 0 .5rem; color: var(--muted); font-size: .78rem; font-weight: 600; letter-spacing: .09em; text-transform: uppercase }
.verdict { margin: 1.5rem 0 1rem; padding-left: 1.1rem; border-left: 3px solid var(--ink); font-size: 1.05rem }
.verdict p { margin: .5rem 0 }
.verdict p:first-child { font-size: 1.5rem; line-height: 1.3 }
.quiet, figcaption { color: var(--muted); font-size: .875rem }
figure, .scroll { margin: 0; padding: 1rem 1.25rem; border: 1px solid var(--line); border-radius: 10px; background: var(--surface); overflow-x: auto }
figure, tr { break-inside: avoid }
figure > svg { display: block; width: 100%; margin-bottom: .5rem; font-size: 12px }
figure > .narrow { display: none }
@media screen and (max-width: 46rem) { .costs > label { margin-right: .5rem; font-size: .9rem } figure { padding: .75rem .5rem } figure > .wide { display: none } figure > .narrow { display: block; max-width: 26rem; margin-inline: auto } }
ul.legend { display: flex; flex-wrap: wrap; gap: 0 1.1rem; margin: 0 0 .4rem; padding: 0; font-size: .85rem; list-style: none }
.legend li { display: flex; gap: .4rem; align-items: center; margin: 0 }
.legend svg { flex: none }
.costs > label { margin: 0 1rem 0 .3rem; white-space: nowrap; cursor: pointer }
.costs > figure { margin-top: .6rem }
@media screen {
  .costs:has(input) > figure { display: none }
  #screens:checked ~ .screens, #taps:checked ~ .taps, #shown:checked ~ .shown { display: block }
}
@media print { :root { color-scheme: light } .costs > :is(input, label) { display: none } }
pre { padding: .8rem 1rem; border: 1px solid var(--line); border-radius: 10px; background: var(--surface); font-size: .82rem; white-space: pre-wrap }
mark { margin-left: .4rem; padding: 0 .45rem; border: 1px solid; border-radius: 1rem; background: none; color: inherit; font-size: .75rem; white-space: nowrap }
tr.best { font-weight: 650 }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; line-height: 1.3 }
th, td { padding: .4rem 0 .4rem .8rem; text-align: right; vertical-align: top }
td, thead th { white-space: nowrap }
th:first-child { min-width: 9rem; padding-left: 0; text-align: left }
thead th { color: var(--muted); font-size: .8rem }
tbody tr:not(.group) { border-top: 1px solid var(--line) }
tbody th { font-weight: inherit }
.group th { padding-top: 1.2rem; font-weight: 650 }
th i { display: inline-block; width: .6rem; height: .6rem; margin-right: .5rem; border-radius: 50%; print-color-adjust: exact }
small { display: block; color: var(--muted); font-size: .75rem; font-weight: 400 }
.better { color: var(--better) }
.worse { color: var(--worse) }
ol, ul { padding-left: 1.25rem }
li { margin: .3rem 0 }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .35rem 1.25rem }
dt { font-weight: 600 }
dd { margin: 0 }
@media (max-width: 36rem) { dl { display: block } dd { margin-bottom: .5rem } }
`
