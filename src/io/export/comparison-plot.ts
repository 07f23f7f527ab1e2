import { judgedRows, markedLengths } from '../../recommender/evaluation/judged-rows'
import { escapeMarkup } from '../../common/markup'
import { shortLabels } from '../../common/short-labels'
import type { Comparison, ComparisonRow } from '../../contract/comparison'
import type { Strokes } from './comparison-style'

const WIDTH = 820

export function signed(value: number, digits: number): string {
  const size = Math.abs(value).toFixed(digits)
  return Number(size) === 0 ? size : `${value < 0 ? '−' : '+'}${size}`
}

export function qualityPlot(comparison: Comparison, strokes: Strokes): string {
  const [results, { noQuestions, settings }] = [judgedRows(comparison), comparison]
  const [left, right, top, bottom] = [56, WIDTH - 170, 28, 370]
  const budgets = markedLengths(comparison)
  const series = [...new Set(results.map(({ method }) => method))].map((name) =>
    results.filter(({ method }) => method === name),
  )
  const y = axis(
    [noQuestions, ...results.flatMap(({ ndcgInterval: { low, high } }) => [low, high])],
    bottom,
    top,
  )
  // A logarithmic axis has no 0, so that stands at half of the shortest other length.
  const zero = (budgets.find((budget) => budget > 0) ?? 1) / 2
  const lengths = results.map(({ budget }) => budget || zero)
  const shortest = Math.min(...lengths)
  const span = Math.log(Math.max(...lengths) / shortest)
  const x = (budget: number) =>
    left + 40 + (right - left - 70) * (span > 0 ? Math.log((budget || zero) / shortest) / span : 0.5)

  const parts = [
    ...y.ticks.map((tick) => line(left, y.at(tick), right, y.at(tick), 'class="grid"')),
    ...y.ticks.map((tick) => text(left - 8, y.at(tick), tick.toFixed(y.digits), 'end')),
    ...budgets.map((budget) => text(x(budget), bottom + 16, String(budget), 'middle')),
    text((left + right) / 2, bottom + 38, settings?.pageSize ? 'Items shown' : 'Questions asked', 'middle'),
    text(0, 8, 'NDCG@10', 'start'),
    line(left, y.at(noQuestions), right, y.at(noQuestions), 'class="base"'),
  ]
  const unasked = settings?.favourites ? 'No answers' : 'No questions'
  const labels = [{ label: unasked, colour: 'var(--quiet)', from: right, at: y.at(noQuestions) }]
  series.forEach((rows, order) => {
    const { colour, dash = 'none' } = strokes.get(rows[0].method)!
    // Side by side, so that the intervals of one length do not hide each other.
    const nudge = (order - (series.length - 1) / 2) * Math.min(6, 48 / series.length)
    const points = rows.map((row) => [x(row.budget) + nudge, y.at(row.ndcg)])
    parts.push(
      `<polyline points="${points.flat().map(round).join(' ')}" fill="none" stroke="${colour}" stroke-width="2.2" stroke-dasharray="${dash}"/>`,
      ...rows.map(({ ndcgInterval: { low, high }, label, ndcg }, at) => {
        const [across, up] = points[at]
        const whisker = line(
          across,
          y.at(low),
          across,
          y.at(high),
          `stroke="${colour}" stroke-width="1.5" opacity=".55"`,
        )
        return whisker + dot(across, up, colour, `${label}: ${ndcg.toFixed(3)}`)
      }),
    )
    const [from, at] = points[points.length - 1]
    labels.push({ label: rows[0].label, colour, from, at })
  })

  const name = namer(labels)
  let place = -Infinity
  for (const { label, colour, from, at } of labels.sort((a, b) => a.at - b.at)) {
    place = Math.max(at, place + 17)
    parts.push(
      // Leads the eye from a short list's last point to its name.
      line(from, at, right, at, `stroke="${colour}" stroke-dasharray="1 3" opacity=".5"`),
      line(right + 2, at, right + 16, place, `stroke="${colour}" stroke-width="2.2"`),
      name(right + 22, place, label),
    )
  }
  return svg(
    Math.max(bottom + 48, place + 12),
    `NDCG@10 against the number of ${settings?.pageSize ? 'items shown' : 'questions'}, for each method`,
    parts,
  )
}

export function differencePlot(rivals: ComparisonRow[], strokes: Strokes): string {
  const [left, right, pitch] = [170, WIDTH - 130, 32]
  const bottom = pitch * rivals.length + 8
  const name = namer(rivals)
  const x = axis([0, ...rivals.flatMap(({ versusMostRated: { low, high } }) => [low, high])], left, right)
  const parts = [
    ...x.ticks.map((tick) =>
      line(x.at(tick), 0, x.at(tick), bottom, `class="${tick === 0 ? 'base' : 'grid'}"`),
    ),
    ...x.ticks.map((tick) => text(x.at(tick), bottom + 14, signed(tick, x.digits), 'middle')),
    ...[...rivals]
      .sort((a, b) => b.ndcg - a.ndcg)
      .flatMap(({ method, label, versusMostRated: { difference, low, high } }, order) => {
        const [y, colour] = [pitch * order + 20, strokes.get(method)!.colour]
        return [
          name(0, y, label),
          line(x.at(low), y, x.at(high), y, `stroke="${colour}" stroke-width="3" stroke-linecap="round"`),
          dot(x.at(difference), y, colour, label),
          text(WIDTH, y, `${signed(difference, 3)} ± ${((high - low) / 2).toFixed(3)}`, 'end'),
        ]
      }),
  ]
  return svg(bottom + 26, 'The difference of each method from the most-rated list', parts)
}

/** Round ticks around the values, and the scale that lays them from one end to the other. */
function axis(values: number[], from: number, to: number) {
  const [min, max] = [Math.min(...values), Math.max(...values)]
  const rough = Math.max(max - min, 0.005) / 8
  const power = Math.floor(Math.log10(rough))
  const step = 10 ** power * ([1, 2, 5].find((multiple) => multiple * 10 ** power >= rough) ?? 10)
  const first = Math.floor(min / step)
  const steps = Math.max(Math.ceil(max / step) - first, 1)
  return {
    ticks: Array.from({ length: steps + 1 }, (_, tick) => (first + tick) * step),
    digits: step < 0.01 ? 3 : 2,
    at: (value: number) => from + ((to - from) * (value / step - first)) / steps,
  }
}

function round(value: number): string {
  return value.toFixed(1)
}

function svg(height: number, description: string, parts: string[]): string {
  return `<svg viewBox="0 0 ${WIDTH} ${round(height)}" role="img" aria-label="${description}">\n${parts.join('\n')}\n</svg>`
}

function line(x1: number, y1: number, x2: number, y2: number, attributes: string): string {
  return `<line x1="${round(x1)}" y1="${round(y1)}" x2="${round(x2)}" y2="${round(y2)}" ${attributes}/>`
}

function dot(x: number, y: number, colour: string, tip: string): string {
  return `<circle cx="${round(x)}" cy="${round(y)}" r="4" fill="${colour}"><title>${escapeMarkup(tip)}</title></circle>`
}

function text(x: number, y: number, content: string, anchor: string, attributes = ''): string {
  return `<text x="${round(x)}" y="${round(y)}" dy=".35em" text-anchor="${anchor}"${attributes}>${escapeMarkup(content)}</text>`
}

/** Draws the name of any of these rows. The table has the whole of a long one. */
function namer(rows: { label: string }[]): (x: number, y: number, label: string) => string {
  const labels = [...new Set(rows.map(({ label }) => label))]
  const short = shortLabels(labels)
  return (x, y, label) => text(x, y, short[labels.indexOf(label)], 'start', ' class="name"')
}
