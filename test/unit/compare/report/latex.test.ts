import { expect, it } from 'vitest'
import { comparisonLatex } from '../../../../src/compare/report/latex'
import { comparisonOf, flowComparison, rowOf } from '../../../support/comparison'

const rowsOf = (latex: string) =>
  latex
    .split('\n')
    .filter((line) => /^ *\\quad/.test(line))
    .map((line) => line.trim())

it('sets the best flow in bold, marks only clear differences, and says what was tested', () => {
  const latex = comparisonLatex(flowComparison())
  expect(rowsOf(latex)).toEqual([
    String.raw`\quad adaptive & 0.265 & $+0.015 \pm 0.010$ & 0.100 & 0.0 & 8.0 \\`,
    String.raw`\quad most-rated & 0.250 &  & 0.100 & 0.0 & 8.0 \\`,
    String.raw`\quad Search alone & 0.250 &  & 0.100 & 0.0 & 2.9 \\`,
    String.raw`\quad \textbf{adaptive} & \textbf{0.300} & $+0.050 \pm 0.010$\rlap{$^{\uparrow}$} & 0.100 & 0.0 & 11.5 \\`,
    String.raw`\quad Ours$^{\dagger}$ & 0.270 & $+0.020 \pm 0.010$ & 0.100 & 0.0 & 11.5 \\`,
    String.raw`\quad most-rated & 0.250 &  & 0.100 & 0.0 & 11.5 \\`,
  ])
  expect(latex).toMatch(/\\caption\{[^]*on Shop\.[^]*tested on 100 others, drawn with seed 0[^]*\\dagger/)
  expect(latex).toContain('3 favourites and 2 pages of 20 (3 screens)')
  expect(comparisonLatex({ ...flowComparison(), best: null })).not.toMatch(/bold|textbf/i)
})

it('sets the highest of each length in bold where there is one flow', () => {
  const rows = [8, 16].flatMap((budget) => [
    rowOf('most-rated', 0, budget),
    rowOf('helf', budget / 100 - 0.1, budget),
  ])
  const latex = comparisonLatex(comparisonOf(rows))
  expect(latex.match(/(?<=\\quad \\textbf\{)[^}]+/g)).toEqual(['most-rated', 'helf'])
  expect(latex).toContain(String.raw`$-0.020 \pm 0.010$\rlap{$^{\downarrow}$}`)
  expect(latex).not.toMatch(/Repeats|Accuracy/)
})

it('keeps names and commands as text', () => {
  const name = '\\input{a}&$#%_^^5c~<|>"`--\n\nb'
  const escaped = String.raw`\textbackslash{}input\{a\}\&\$\#\%\_\textasciicircum{}\textasciicircum{}5c\textasciitilde{}\textless{}\textbar{}\textgreater{}\texttt{\char34}\textasciigrave{}-{}-  b`
  const settings = { dataset: name, predictorCommand: name, genres: [name] }
  const latex = comparisonLatex(comparisonOf([rowOf('most-rated', 0), rowOf(name, 0)], settings))
  expect(latex.split(escaped)).toHaveLength(5)
  expect(latex).not.toContain('\\input')
  expect(latex).toContain('\\label{tab:onboarding-input-a-5c-b}')
})
