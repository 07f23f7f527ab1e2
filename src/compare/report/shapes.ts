/** One element of an SVG drawing, which the window mounts and the report writes out. */
export interface Shape {
  tag: 'line' | 'polyline' | 'path' | 'circle' | 'text'
  attributes: Attributes
  text?: string
  /** What to say of it when it is pointed at. */
  tip?: string
}
type Attributes = Record<string, string | number | undefined>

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

export const rounded = (value: number): number => +value.toFixed(1)

export const line = (from: Point, to: Point, attributes: Attributes): Shape => ({
  tag: 'line',
  attributes: {
    x1: rounded(from.x),
    y1: rounded(from.y),
    x2: rounded(to.x),
    y2: rounded(to.y),
    ...attributes,
  },
})

export const text = ({ x, y }: Point, content: string, anchor: string, attributes?: Attributes): Shape => ({
  tag: 'text',
  attributes: { x: rounded(x), y: rounded(y), dy: '.35em', 'text-anchor': anchor, ...attributes },
  text: content,
})

/** `outline` is drawn around the origin. */
export const symbol = ({ x, y }: Point, outline: string, attributes: Attributes, tip: string): Shape => ({
  tag: 'path',
  attributes: {
    d: outline,
    transform: `translate(${rounded(x)} ${rounded(y)})`,
    class: 'point',
    ...attributes,
  },
  tip,
})
