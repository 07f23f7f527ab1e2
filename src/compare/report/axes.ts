/** Round ticks around the values, and the scale that lays them from one end to the other. */
export function linearAxis(values: number[], from: number, to: number) {
  const [min, max] = [Math.min(...values), Math.max(...values)]
  const rough = Math.max(max - min, 0.005) / 10
  const power = Math.floor(Math.log10(rough))
  const step = 10 ** power * ([1, 2, 5].find((multiple) => multiple * 10 ** power >= rough) ?? 10)
  const first = Math.floor(min / step)
  const steps = Math.max(Math.ceil(max / step) - first, 1)
  return {
    ticks: Array.from({ length: steps + 1 }, (_, tick) => (first + tick) * step),
    digits: Math.max(0, -Math.floor(Math.log10(step) + 1e-9)),
    at: (value: number) => from + ((to - from) * (value / step - first)) / steps,
  }
}

const ROUND_COSTS = [0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 100, 200, 500]
const TICK_ROOM = 26

/** Logarithmic, since each further screen adds less, but with a place for 0. */
export function costAxis(values: number[], from: number, to: number) {
  const [min, max] = [Math.floor(Math.min(...values)), Math.ceil(Math.max(...values))]
  // The offset keeps 0 from standing far from the rest.
  const place = (value: number) => Math.log(value + 1 + max / 8)
  const span = place(max) - place(min)
  const at = (value: number) => from + (to - from) * (span > 0 ? (place(value) - place(min)) / span : 0.5)
  // The lengths that were tried, where the costs are those; round numbers where they are averages.
  const isNearlyWhole = values.every((value) => Math.abs(value - Math.round(value)) < 0.05)
  const wanted = isNearlyWhole
    ? values.map(Math.round)
    : [min, max, ...ROUND_COSTS.filter((cost) => cost > min && cost < max)]
  const ticks: number[] = []
  for (const tick of wanted)
    if (ticks.every((other) => Math.abs(at(tick) - at(other)) >= TICK_ROOM)) ticks.push(tick)
  return { ticks: ticks.sort((a, b) => a - b), at }
}
