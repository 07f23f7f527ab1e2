import { type Attributes, type Point, type Shape, text } from './shapes'

const LETTER_WIDTH = 6.6
const HALF_HEIGHT = 8
const POINT_ROOM = 7
/** From the point to the label's middle, in the order preferred: across in half widths of the label, and down in pixels. */
const PLACES = [
  [0, -21],
  [-1, -15],
  [1, -15],
  [1, 0],
  [-1, 0],
  [0, 21],
  [1, 15],
  [-1, 15],
]

interface Box extends Point {
  halfWidth: number
  halfHeight: number
}

const overlap = (a: Box, b: Box) =>
  Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth && Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight

/** Writes each label beside its point, where it covers least. One that would cover something is left out, but for the first. */
export function pointLabels(
  labels: (Point & { label: string; style: Attributes })[],
  points: Point[],
  [left, right]: [number, number],
): Shape[] {
  const taken: Box[] = points.map(({ x, y }) => ({ x, y, halfWidth: POINT_ROOM, halfHeight: POINT_ROOM }))
  return labels.flatMap(({ x, y, label, style }, order) => {
    const halfWidth = (LETTER_WIDTH * label.length) / 2
    const [{ box, covered }] = PLACES.map(([across, down]) => {
      const middle = Math.max(left + halfWidth, Math.min(right - halfWidth, x + across * (halfWidth + 13)))
      const box = { x: middle, y: y + down, halfWidth, halfHeight: HALF_HEIGHT }
      return { box, covered: taken.filter((other) => overlap(box, other)).length }
    }).sort((a, b) => a.covered - b.covered)
    if (covered > 0 && order > 0) return []
    taken.push(box)
    return text(box, label, 'middle', style)
  })
}
