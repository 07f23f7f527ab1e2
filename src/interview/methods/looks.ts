import { isMethod, METHODS } from './registry'
import type { Look } from './method'

const FIRST_LIST_COLOURS = [
  { light: '#14212b', dark: '#e9f0f4' },
  { light: '#8a5a33', dark: '#d2a984' },
  { light: '#c92a1d', dark: '#ff6b5e' },
  { light: '#808000', dark: '#d6d64a' },
]
/** Turning by it never comes back to a hue, and keeps those in a row far apart. */
const GOLDEN_ANGLE = 137.508

function listLook(position: number): Look {
  const hue = ((110 + position * GOLDEN_ANGLE) % 360).toFixed(1)
  const colours = FIRST_LIST_COLOURS[position] ?? {
    light: `hsl(${hue} 80% 27%)`,
    dark: `hsl(${hue} 70% 82%)`,
  }
  return { ...colours, dash: `${3 + 4 * (position % 5)} 2` }
}

/** By `method`. A method keeps its look from one comparison to the next, and each list gets one of its own. */
export function looksOf(rows: readonly { method: string }[]): Map<string, Look> {
  let lists = 0
  return new Map(
    [...new Set(rows.map(({ method }) => method))].map((method) => [
      method,
      isMethod(method) ? METHODS[method].look : listLook(lists++),
    ]),
  )
}
