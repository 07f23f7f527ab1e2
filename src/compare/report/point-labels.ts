import { type Attributes, line, type Point, type Shape, STYLES, text } from './shapes'

/** In a wide font, since text cannot be measured here. */
const LETTER_WIDTH = { plain: 6.5, bold: 7.4 }
const HALF_HEIGHT = 8
const POINT_ROOM = 9
/** From a point to the edge of its label, in pixels. */
const DISTANCES = [20, 32, 48, 72, 104]
const DIRECTIONS = 16
/** What each fault of a place counts for, in pixels of distance. */
const PENALTY = { covers: 1000, pointsThrough: 150, crosses: 25 }

export interface Label {
  label: string
  style: Attributes
  /** It may point at any of these. */
  of: Point[]
}

interface Box extends Point {
  halfWidth: number
  halfHeight: number
}

const isWithin = (box: Box, { x, y }: Point, room = 0) =>
  Math.abs(box.x - x) < box.halfWidth + room && Math.abs(box.y - y) < box.halfHeight + room
const overlap = (a: Box, b: Box) =>
  isWithin({ ...a, halfWidth: a.halfWidth + b.halfWidth + 6, halfHeight: a.halfHeight + b.halfHeight }, b)
const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value))

/** Points a few pixels apart along a line, but for its first `skipped` pixels. */
function along(from: Point, to: Point, skipped = 0): Point[] {
  const length = Math.hypot(to.x - from.x, to.y - from.y)
  return Array.from({ length: Math.ceil((length - skipped) / 5) }, (_, step) => {
    const part = (skipped + 5 * step) / length
    return { x: from.x + part * (to.x - from.x), y: from.y + part * (to.y - from.y) }
  })
}

/** Writes each label in the nearest place that covers no point, line or other label, with a line to its point. */
export function pointLabels(
  labels: Label[],
  points: Point[],
  lines: [Point, Point][],
  [topLeft, bottomRight]: [Point, Point],
): Shape[] {
  const boxes: Box[] = []
  const ink = lines.flatMap(([from, to]) => along(from, to))

  function placeAt(point: Point, halfWidth: number, distance: number, angle: number) {
    const [across, down] = [Math.sin(angle), -Math.cos(angle)]
    const x = point.x + across * distance + clamp(2 * across, -1, 1) * halfWidth
    const y = point.y + down * (distance + HALF_HEIGHT)
    const box = {
      x: clamp(x, topLeft.x + halfWidth, bottomRight.x - halfWidth),
      y: clamp(y, topLeft.y + HALF_HEIGHT, bottomRight.y - HALF_HEIGHT),
      ...{ halfWidth, halfHeight: HALF_HEIGHT },
    }
    const end = {
      x: clamp(point.x, box.x - halfWidth, box.x + halfWidth),
      y: clamp(point.y, box.y - HALF_HEIGHT, box.y + HALF_HEIGHT),
    }
    const leader = along(point, end, POINT_ROOM + 1)
    const isOnLeader = (other: Point) =>
      leader.some(({ x, y }) => Math.hypot(other.x - x, other.y - y) < POINT_ROOM)
    const cost =
      Math.hypot(end.x - point.x, end.y - point.y) +
      PENALTY.covers * points.filter((other) => isWithin(box, other, POINT_ROOM)).length +
      PENALTY.covers * (boxes.filter((other) => overlap(box, other)).length + +(leader.length < 2)) +
      PENALTY.pointsThrough * points.filter(isOnLeader).length +
      PENALTY.pointsThrough * boxes.filter((other) => leader.some((dot) => isWithin(other, dot))).length +
      PENALTY.crosses * ink.filter((dot) => isWithin(box, dot, 2)).length
    return { box, start: leader[0] ?? end, end, cost: Math.round(cost) }
  }

  return labels.flatMap(({ label, style, of }) => {
    const halfWidth = (LETTER_WIDTH[style['font-weight'] ? 'bold' : 'plain'] * label.length) / 2 + 2
    const places = of.flatMap((point) =>
      DISTANCES.flatMap((distance) =>
        Array.from({ length: DIRECTIONS }, (_, turn) =>
          placeAt(point, halfWidth, distance, (2 * Math.PI * turn) / DIRECTIONS),
        ),
      ),
    )
    const { box, start, end } = places.reduce((best, place) => (place.cost < best.cost ? place : best))
    boxes.push(box)
    ink.push(...along(start, end))
    // In a narrower font it keeps to the side of its line.
    const side = Math.abs(end.x - box.x) < halfWidth / 2 ? 0 : Math.sign(end.x - box.x)
    const at = { x: box.x + side * (halfWidth - 2), y: box.y }
    return [line(start, end, STYLES.leader), text(at, label, ['start', 'middle', 'end'][side + 1], style)]
  })
}
