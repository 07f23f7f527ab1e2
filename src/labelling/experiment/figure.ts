import { escapeMarkup } from '../../common/escape'
import { METHOD_NAMES, type Family, type Method, type TaskResult } from './results'

/** Blue for Ψ-max and orange for random selection; the darker of each is propagation. */
const COLOURS: Record<Method, string> = {
  'psi-min-cut': '#7db9e8',
  'psi-propagation': '#14599e',
  'random-min-cut': '#f6c785',
  'random-propagation': '#cf7412',
  metis: '#8b929b',
}
const HEADINGS: Record<Family, string> = {
  points: 'Nearest-neighbour graphs',
  graphs: 'Citation and other graphs',
}
const INK = '#23272e'
const FAINT = '#5c636d'
const WIDTH = 1120
const LEFT = 52
const RIGHT = 20
const HEAD = 92
const PLOT = 190
const ROW = PLOT + 92
const MOST_TASKS_IN_ROW = 14
const NAME_LENGTH = 13

const round = (value: number): number => Math.round(value * 10) / 10

function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${round(x)}" y="${round(y)}" ${attributes}>${escapeMarkup(content)}</text>`
}

const worstOf = ({ errors }: TaskResult): number => Math.max(...errors.map(({ mean }) => mean)) || 1

function drawTask(
  result: TaskResult,
  centre: number,
  barWidth: number,
  yOf: (ratio: number) => number,
): string[] {
  const worst = worstOf(result)
  const bars = result.errors.map(({ method, mean, deviation }, index) => {
    const x = centre + (index - result.errors.length / 2) * barWidth
    const middle = round(x + (barWidth - 1) / 2)
    const [top, low, high] = [mean, Math.max(0, mean - deviation), mean + deviation].map((error) =>
      round(yOf(error / worst)),
    )
    const tip = `${METHOD_NAMES[method]}: ${(100 * mean).toFixed(1)}% ± ${(100 * deviation).toFixed(1)}`
    return (
      `<rect x="${round(x)}" y="${top}" width="${round(barWidth - 1)}" height="${round(yOf(0) - top)}" ` +
      `fill="${COLOURS[method]}"><title>${escapeMarkup(tip)}</title></rect>` +
      `<path d="M${middle} ${low}V${high}m-2.5 0h5M${middle} ${low}m-2.5 0h5" stroke="${INK}" fill="none"/>` +
      (result.best.includes(method) ? `<circle cx="${middle}" cy="${yOf(0) + 7}" r="2.5"/>` : '')
    )
  })
  const letters = [...result.task]
  const name = letters.length > NAME_LENGTH ? `${letters.slice(0, NAME_LENGTH - 1).join('')}…` : result.task
  return [
    ...bars,
    text(centre, yOf(0) + 25, name, 'text-anchor="middle"'),
    text(centre, yOf(0) + 40, `${result.budget} labels`, `text-anchor="middle" fill="${FAINT}"`),
  ]
}

function drawRow(results: TaskResult[], top: number): string[] {
  const tallest = Math.max(
    ...results.flatMap((result) =>
      result.errors.map((error) => (error.mean + error.deviation) / worstOf(result)),
    ),
  )
  const step = 0.25 * Math.max(1, Math.ceil(tallest / 2))
  const steps = Math.ceil(Math.max(1, tallest) / step)
  const yOf = (ratio: number) => top + 24 + PLOT * (1 - ratio / (steps * step))
  const grid = Array.from({ length: steps + 1 }, (_, line) => {
    const y = round(yOf(line * step))
    return (
      `<path d="M${LEFT} ${y}H${WIDTH - RIGHT}" stroke="${line === 0 ? FAINT : '#e2e5e9'}"/>` +
      text(LEFT - 8, y + 4, (line * step).toFixed(2), `text-anchor="end" fill="${FAINT}"`)
    )
  })
  const slot = (WIDTH - LEFT - RIGHT) / results.length
  const barWidth = Math.min(28, slot / 6.2)
  return [
    text(LEFT, top + 10, HEADINGS[results[0].family], 'font-size="14" font-weight="600"'),
    ...grid,
    ...results.flatMap((result, index) => drawTask(result, LEFT + (index + 0.5) * slot, barWidth, yOf)),
  ]
}

/** The paper's Figure 2: each method's error as a share of the worst method's, with one standard deviation. */
export function figureSvg(results: TaskResult[]): string {
  const rows = (['points', 'graphs'] as const).flatMap((family) => {
    const tasks = results.filter((result) => result.family === family)
    const perRow = Math.ceil(tasks.length / Math.ceil(tasks.length / MOST_TASKS_IN_ROW))
    return tasks.flatMap((_, index) => (index % perRow === 0 ? [tasks.slice(index, index + perRow)] : []))
  })
  const legend = results[0].errors.map(({ method, runs }, index) => {
    const x = LEFT + index * 190
    const label = `${METHOD_NAMES[method]} (${runs} ${runs === 1 ? 'run' : 'runs'})`
    return `<rect x="${x}" y="62" width="12" height="12" fill="${COLOURS[method]}"/>${text(x + 18, 72, label)}`
  })
  const title = 'Error relative to the worst method'
  const key =
    'Lower is better. Whiskers: one standard deviation. Dot: the best. MC: minimum cut. LP: label propagation.'
  const height = HEAD + rows.length * ROW
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}" ` +
      `role="img" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="${INK}">`,
    `<title>${title}</title>`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    text(LEFT, 28, title, 'font-size="18" font-weight="600"'),
    text(LEFT, 47, key, `fill="${FAINT}"`),
    ...legend,
    ...rows.flatMap((row, index) => drawRow(row, HEAD + index * ROW)),
    '</svg>\n',
  ].join('\n')
}
