import { escapeMarkup } from '../../../common/escape'
import { shortLabels } from '../../../common/short-labels'
import { signed } from '../../../common/wording'
import type { Comparison, ComparisonRow } from '../../../contract/comparison'
import { linearAxis } from '../axes'
import { bestRule } from '../explanations'
import { legendOf } from '../legend'
import { costsOf, NDCG } from '../measures'
import { qualityPlot } from '../quality-plot'
import { type Drawing, line, type Shape, STYLES, symbol, text } from '../shapes'
import { withMargin } from './tables'

/** With no script to measure the page, each plot is drawn twice, and the style shows one. */
const WIDTHS = { wide: 860, narrow: 320 }

function element({ tag, attributes, text = '', tip }: Shape): string {
  const written = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escapeMarkup(`${value}`)}"`,
  )
  return `<${tag}${written.join('')}>${tip ? `<title>${escapeMarkup(tip)}</title>` : escapeMarkup(text)}</${tag}>`
}

const svg = (draw: (width: number) => Drawing): string =>
  Object.entries(WIDTHS)
    .map(([name, width]) => {
      const { height, description, shapes } = draw(width)
      return `<svg class="${name}" viewBox="0 0 ${width} ${height}" role="img" aria-label="${escapeMarkup(description)}">\n${shapes.map(element).join('\n')}\n</svg>`
    })
    .join('\n')

function legend(comparison: Comparison): string {
  const { methods, flows } = legendOf(comparison)
  const entry = ({ width, path, label }: (typeof methods | typeof flows)[number]) =>
    `<li><svg width="${width}" height="16" viewBox="${-width / 2} -8 ${width} 16" aria-hidden="true">${element({ tag: 'path', attributes: path })}</svg>${escapeMarkup(label)}</li>`
  return [flows, methods]
    .map((entries) => (entries.length > 0 ? `<ul class="legend">${entries.map(entry).join('')}</ul>` : ''))
    .join('')
}

/** One for each cost. A switch that needs no script chooses among them on screen, and all are printed. */
export function qualityPlots(comparison: Comparison): string {
  const costs = costsOf(comparison)
  const choices = costs.map(
    ({ key, label }, at) =>
      `<input type="radio" name="cost" id="${key}"${at === 0 ? ' checked' : ''}><label for="${key}">${label}</label>`,
  )
  const reading =
    legendOf(comparison).flows.length > 1
      ? 'Higher is better, and further left asks less of a newcomer.'
      : 'Higher is better. Bars are 95% intervals. They mostly show how much people differ, so they can overlap where one method clearly wins: the paired differences decide.'
  const figures = costs.map((cost) => {
    const draw = (width: number) => qualityPlot(comparison, { measure: NDCG, cost, width })!
    return `<figure class="${cost.key}">${legend(comparison)}
${svg(draw)}
<figcaption>NDCG@10: ${NDCG.about} ${reading} ${cost.about} ${draw(WIDTHS.wide).aboutAxes} ${comparison.best ? bestRule('The ring') : ''}</figcaption></figure>`
  })
  return `<div class="costs">${costs.length > 1 ? choices.join('') : ''}\n${figures.join('\n')}</div>`
}

export const differencePlot = (comparison: Comparison, rivals: ComparisonRow[]): string =>
  svg((width) => differences(comparison, rivals, width))

/** Where it is narrow, the words go above each bar. */
function differences(comparison: Comparison, rivals: ComparisonRow[], width: number): Drawing {
  const isNarrow = width === WIDTHS.narrow
  const [left, right, pitch, raised] = isNarrow ? [24, width - 24, 48, 18] : [170, width - 150, 32, 0]
  const bottom = pitch * rivals.length + 8
  const { lookOf } = legendOf(comparison)
  // The table has the whole of a long name.
  const names = shortLabels(rivals.map(({ label }) => label))
  const x = linearAxis(
    [0, ...rivals.flatMap(({ versusMostRated: { low, high } }) => [low, high])],
    left,
    right,
  )
  const shapes = [
    ...x.ticks.flatMap((tick, at) => [
      line({ x: x.at(tick), y: 0 }, { x: x.at(tick), y: bottom }, tick === 0 ? STYLES.base : STYLES.grid),
      ...(isNarrow && (at - x.ticks.indexOf(0)) % 2 !== 0
        ? []
        : [text({ x: x.at(tick), y: bottom + 14 }, signed(tick, x.digits), 'middle')]),
    ]),
    ...rivals.flatMap((row, order) => {
      const { difference, low, high } = row.versusMostRated
      const [y, look] = [pitch * order + 20 + raised, lookOf(row)]
      return [
        text({ x: 0, y: y - raised }, names[order], 'start', STYLES.name),
        line({ x: x.at(low), y }, { x: x.at(high), y }, { stroke: look.colour, 'stroke-width': 3 }),
        symbol({ x: x.at(difference), y }, look.symbol, { fill: look.colour }, row.label),
        text({ x: width, y: y - raised }, withMargin(row.versusMostRated, 3), 'end', STYLES.level),
      ]
    }),
  ]
  const description = 'The difference of each method from the most-rated list'
  return { width, height: bottom + 26, description, shapes }
}
