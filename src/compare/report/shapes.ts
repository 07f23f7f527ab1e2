/** One element of an SVG drawing, which the window mounts and the report writes out. */
export interface Shape {
  tag: 'line' | 'polyline' | 'path' | 'circle' | 'text'
  attributes: Attributes
  text?: string
  /** What to say of it when it is pointed at. */
  tip?: string
}
export type Attributes = Record<string, string | number | undefined>

export interface Drawing {
  width: number
  height: number
  /** For those who cannot see it. */
  description: string
  shapes: Shape[]
}

export interface Point {
  x: number
  y: number
}

const HALO = {
  stroke: 'var(--surface)',
  'stroke-width': 4,
  'stroke-linejoin': 'round',
  'paint-order': 'stroke',
}

/** The window and the report each give these variables their colours. */
export const STYLES = {
  grid: { stroke: 'var(--line)' },
  column: { stroke: 'var(--line)', opacity: 0.35 },
  axis: { stroke: 'var(--muted)' },
  leader: { stroke: 'var(--muted)' },
  base: { stroke: 'var(--muted)', 'stroke-dasharray': '4 4' },
  ring: { fill: 'none', stroke: 'var(--ink)', 'stroke-width': 1.5 },
  point: { class: 'point', stroke: 'var(--surface)', 'stroke-width': 0.75 },
  level: HALO,
  name: { ...HALO, fill: 'var(--ink)' },
  best: { ...HALO, fill: 'var(--ink)', 'font-weight': 700 },
}

export const rounded = (value: number): number => +value.toFixed(1)

export const line = (from: Point, to: Point, style: Attributes): Shape => ({
  tag: 'line',
  attributes: { x1: rounded(from.x), y1: rounded(from.y), x2: rounded(to.x), y2: rounded(to.y), ...style },
})

export const text = ({ x, y }: Point, content: string, anchor: string, style?: Attributes): Shape => ({
  tag: 'text',
  attributes: {
    x: rounded(x),
    y: rounded(y),
    dy: '.35em',
    'text-anchor': anchor,
    fill: 'var(--muted)',
    ...style,
  },
  text: content,
})

/** Two strokes across an axis that runs at this angle, with a gap in it between them. */
export function cutMark({ x, y }: Point, angle: number): Shape[] {
  const transform = `translate(${rounded(x)} ${rounded(y)}) rotate(${angle})`
  return [
    { tag: 'path', attributes: { d: 'M-6 6 0-6H6L0 6Z', transform, fill: 'var(--surface)' } },
    { tag: 'path', attributes: { d: 'M-6 6 0-6M0 6 6-6', transform, ...STYLES.axis, 'stroke-width': 1.5 } },
  ]
}

/** `outline` is drawn around the origin. */
export const symbol = ({ x, y }: Point, outline: string, style: Attributes, tip: string): Shape => ({
  tag: 'path',
  attributes: { d: outline, transform: `translate(${rounded(x)} ${rounded(y)})`, ...STYLES.point, ...style },
  tip,
})
