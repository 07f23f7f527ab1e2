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

/** How much of the axis is kept for a level that lies far below the values, in pixels. */
const LEVEL_ROOM = 44

/** For scores. Where the `level` lies far below them all, the empty stretch between is `cut` out. */
export function scoreAxis(values: number[], level: number | undefined, bottom: number, top: number) {
  const [min, max] = [Math.min(...values), Math.max(...values)]
  if (level === undefined || min - level <= Math.max(max - min, 0.01) / 2)
    return { ...linearAxis([level ?? min, ...values], bottom, top), cut: undefined }
  // Never so close a view that differences which are slight beside the gain would fill it.
  const axis = linearAxis([max - (max - level) / 4, ...values], bottom - LEVEL_ROOM, top)
  const at = (value: number) => (value === level ? bottom : axis.at(value))
  return { ...axis, at, cut: bottom - LEVEL_ROOM / 2 }
}

const ROUND_COSTS = [0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 100, 200, 500]
const TICK_ROOM = 26
/** The most of the axis that columns take. */
const COLUMNS_SHARE = 0.8
/** At each end of an axis of averages, in pixels. */
const INSET = 12
/** An empty stretch that would take more of the axis is cut. */
const LONGEST_GAP = 0.6

export interface CostAxis {
  /** Where each of the costs goes. */
  places: number[]
  ticks: { cost: number; x: number }[]
  /** All the points in one have the same cost. Averages have none. */
  columns: { x: number; width: number }[]
  cut?: number
}

type Scale = (cost: number) => number

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0)

/** Logarithmic, since each further screen adds less, but with a place for 0. `pitch` is a point's room in a column. */
export function costAxis(costs: number[], from: number, to: number, pitch: number): CostAxis {
  // The offset keeps 0 from standing far from the rest.
  const scale = (cost: number) => Math.log(cost + 1 + Math.max(...costs) / 8)
  const isNearlyWhole = costs.every((cost) => Math.abs(cost - Math.round(cost)) < 0.05)
  const axis = isNearlyWhole
    ? inColumns(
        costs.map(Math.round),
        scale,
        from,
        to,
        Math.min(pitch, (COLUMNS_SHARE * (to - from)) / costs.length),
      )
    : ofAverages(costs, scale, from + INSET, to - INSET)
  const ticks: CostAxis['ticks'] = []
  for (const tick of axis.ticks)
    if (ticks.every(({ x }) => Math.abs(tick.x - x) >= TICK_ROOM)) ticks.push(tick)
  return { ...axis, ticks }
}

function ofAverages(costs: number[], scale: Scale, from: number, to: number): CostAxis {
  const [min, max] = [Math.floor(Math.min(...costs)), Math.ceil(Math.max(...costs))]
  const at = (cost: number) => from + ((to - from) * (scale(cost) - scale(min))) / (scale(max) - scale(min))
  const wanted = [min, max, ...ROUND_COSTS.filter((cost) => cost > min && cost < max)]
  return { places: costs.map(at), ticks: wanted.map((cost) => ({ cost, x: at(cost) })), columns: [] }
}

/** Each cost gets a column with room for its points side by side, and the scale shares out what is left. */
function inColumns(costs: number[], scale: Scale, from: number, to: number, pitch: number): CostAxis {
  const distinct = [...new Set(costs)].sort((a, b) => a - b)
  const gaps = distinct.slice(1).map((cost, at) => scale(cost) - scale(distinct[at]))
  const long = gaps.length > 1 ? gaps.findIndex((gap) => gap > LONGEST_GAP * sum(gaps)) : -1
  if (long >= 0) gaps[long] = Math.max(...gaps.filter((_, at) => at !== long))

  const spare = to - from - pitch * costs.length
  const share = (at: number) => (gaps.length > 0 ? sum(gaps.slice(0, at)) / sum(gaps) : 0.5)
  const columns = distinct.map((cost, at) => ({
    x: from + pitch * costs.filter((other) => other < cost).length + spare * share(at),
    width: pitch * costs.filter((other) => other === cost).length,
  }))
  const places = costs.map((cost, at) => {
    const before = costs.slice(0, at).filter((other) => other === cost).length
    return columns[distinct.indexOf(cost)].x + pitch * (before + 0.5)
  })
  return {
    places,
    ticks: columns.map(({ x, width }, at) => ({ cost: distinct[at], x: x + width / 2 })),
    columns,
    cut: long < 0 ? undefined : (columns[long].x + columns[long].width + columns[long + 1].x) / 2,
  }
}
