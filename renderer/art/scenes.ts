import {
  box,
  disc,
  dots,
  hill,
  oval,
  peaks,
  polygon,
  ray,
  sun,
  times,
  towers,
  type Motif,
  type Shape,
} from './shapes'

const planet: Motif = (draw) => {
  const [x, y, radius] = [draw(80, 120), draw(80, 98), draw(24, 34)]
  const ring = oval(x, y + 2, radius * 2.1, radius / 2.4) + oval(x, y, radius * 1.6, radius / 4, 1)
  return [
    { path: dots(draw, 45, 1.1), ink: 'light', opacity: 0.8 },
    { path: disc(x, y, radius), ink: 'glow' },
    { path: ring, ink: 'light', opacity: 0.65 },
    { path: `M${x - radius} ${y}a${radius} ${radius} 0 0 1 ${2 * radius} 0Z`, ink: 'glow' },
    { path: disc(draw(30, 170), draw(55, 70), draw(3, 7)), ink: 'light' },
    { path: disc(draw(50, 150), 330, 195), ink: 'dark' },
  ]
}

const forest: Motif = (draw) => [
  ...sun(draw, draw(80, 95)),
  { path: peaks(draw, 140, 55, 22), ink: 'mid' },
  { path: peaks(draw, 168, 70, 16), ink: 'dark' },
]

const mountains: Motif = (draw) => [
  ...sun(draw, draw(74, 88)),
  { path: peaks(draw, 128, 48, 6), ink: 'mid' },
  { path: peaks(draw, 158, 48, 5), ink: 'dark' },
]

const starlight: Motif = (draw) => [
  { path: dots(draw, 40, 1.5), ink: 'light', opacity: 0.85 },
  ...mountains(draw),
]

const horizon: Motif = (draw) => [
  ...sun(draw, draw(85, 105)),
  { path: hill(draw, 114, 9), ink: 'mid', opacity: 0.75 },
  { path: hill(draw, 132, 10), ink: 'dark', opacity: 0.55 },
  { path: hill(draw, 156, 9), ink: 'dark' },
]

const skyline: Motif = (draw) => [
  ...sun(draw, draw(76, 90)),
  { path: towers(draw, 82), ink: 'mid' },
  { path: towers(draw, 108), ink: 'dark' },
  {
    path: times(22, () => box(Math.round(draw(0, 33)) * 6, 130 + Math.round(draw(0, 8)) * 8, 2, 3)).join(''),
    ink: 'glow',
    opacity: 0.8,
  },
]

const balloons: Motif = (draw) => [
  ...times(7, (i): Shape => {
    const [x, y, radius] = [10 + i * 30 + draw(-10, 10), draw(45, 110), draw(9, 19)]
    const path = oval(x, y, radius, radius * 1.15) + box(x - 0.3, y + radius * 1.15, 0.6, 90)
    return { path, ink: i % 2 ? 'light' : 'glow', opacity: draw(0.6, 1) }
  }),
  { path: hill(draw, 135, 12), ink: 'mid' },
  { path: hill(draw, 158, 10), ink: 'dark' },
]

const searchlights: Motif = (draw) => [
  ...times(4, (i): Shape => {
    const angle = draw(-2.1, -1.2)
    return { path: ray(25 + i * 50, 170, angle, angle + 0.17), ink: 'glow', opacity: 0.4 }
  }),
  { path: peaks(draw, 140, 14, 9), ink: 'mid' },
  { path: hill(draw, 152, 6), ink: 'dark' },
]

const mesas: Motif = (draw) => {
  const mesa = (x: number, top: number, width: number) =>
    polygon(x - 18, 150, x - 3, 124, x, top, x + width, top, x + width + 4, 124, x + width + 20, 150)
  return [
    ...sun(draw, draw(88, 104)),
    { path: mesa(draw(20, 50), draw(85, 105), draw(16, 34)), ink: 'mid' },
    { path: mesa(draw(125, 150), draw(80, 105), draw(10, 28)), ink: 'dark' },
    { path: hill(draw, 140, 3), ink: 'dark' },
  ]
}

const castle: Motif = (draw) => {
  const middle = draw(80, 120)
  const turrets = times(5, (i) => {
    const [x, top] = [middle + (i - 2) * 13, 84 + Math.abs(i - 2) * draw(9, 16)]
    return box(x - 5, top, 10, 70) + polygon(x - 7, top + 0.5, x, top - 17, x + 7, top + 0.5)
  })
  return [
    { path: dots(draw, 30, 1.3), ink: 'light', opacity: 0.8 },
    ...sun(draw, draw(80, 92)),
    { path: hill(draw, 128, 10), ink: 'mid' },
    { path: turrets.join('') + box(middle - 28, 122, 56, 40), ink: 'dark' },
    { path: hill(draw, 142, 4), ink: 'dark' },
    { path: box(middle - 1.2, 92, 2.4, 5) + box(middle + 12, 112, 2.4, 5), ink: 'glow' },
  ]
}

const house: Motif = (draw) => {
  const x = draw(70, 110)
  const walls = [
    x,
    150,
    x,
    108,
    x - 4,
    108,
    x + 10,
    93,
    x + 19,
    103,
    x + 19,
    88,
    x + 26,
    72,
    x + 33,
    88,
    x + 33,
    150,
  ]
  return [
    ...sun(draw, draw(80, 92)),
    { path: peaks(draw, 138, 26, 26), ink: 'mid' },
    { path: polygon(...walls), ink: 'dark' },
    { path: disc(x + 15, 330, 202), ink: 'dark' },
    { path: box(x + 24, 93, 4, 6) + box(x + 7, 112, 4, 6), ink: 'glow' },
  ]
}

const sea: Motif = (draw) => {
  const x = draw(60, 140)
  const ripples = times(16, () => box(draw(0, 190), draw(122, 190), draw(8, 34), 0.9))
  const sails = polygon(x, 120, x, 84, x + 20, 120) + polygon(x - 2, 120, x - 2, 92, x - 15, 120)
  return [
    ...sun(draw, draw(90, 108)),
    { path: box(0, 118, 200, 82), ink: 'mid' },
    { path: ripples.join(''), ink: 'glow', opacity: 0.55 },
    { path: sails + polygon(x - 18, 122, x + 23, 122, x + 16, 129, x - 13, 129), ink: 'dark' },
    { path: hill(draw, 168, 6), ink: 'dark' },
  ]
}

const rainbow: Motif = (draw) => {
  const [x, outer] = [draw(75, 125), draw(68, 82)]
  const band = (radius: number) => disc(x, 142, radius) + oval(x, 142, radius - 10, radius - 10, 1)
  const cloud = (at: number, y: number) => disc(at, y, 11) + disc(at - 13, y + 4, 7) + disc(at + 13, y + 3, 8)
  return [
    ...(['glow', 'light', 'mid'] as const).map((ink, i): Shape => ({ path: band(outer - i * 11), ink })),
    { path: cloud(draw(25, 60), draw(75, 105)) + cloud(draw(140, 180), draw(62, 105)), ink: 'light' },
    { path: hill(draw, 132, 6), ink: 'mid' },
    { path: hill(draw, 150, 4), ink: 'dark' },
    { path: box(0, 160, 200, 40), ink: 'dark' },
  ]
}

const vortex: Motif = (draw) => {
  const [dx, dy] = [draw(-4, 4), draw(-2.5, 2.5)]
  const ring = (i: number) => {
    const [x, y, radius] = [100 + dx * i, 96 + dy * i, 150 - i * 18]
    return disc(x, y, radius) + oval(x + dx, y + dy, radius - 9, radius - 9, 1)
  }
  return [
    ...times(7, (i): Shape => ({ path: ring(i), ink: 'dark', opacity: 0.95 - i * 0.09 })),
    { path: disc(100 + dx * 7, 96 + dy * 7, 24), ink: 'glow', opacity: 0.25 },
    { path: disc(100 + dx * 7, 96 + dy * 7, 15), ink: 'glow' },
  ]
}

const sunburst: Motif = (draw) => {
  const [x, y, turn] = [draw(65, 135), draw(85, 115), draw(0, 1)]
  const slice = Math.PI / Math.round(draw(7, 13))
  const rays = times(Math.round(Math.PI / slice), (i) =>
    ray(x, y, turn + 2 * i * slice, turn + (2 * i + 1) * slice),
  )
  return [
    { path: rays.join(''), ink: 'glow', opacity: 0.3 },
    { path: disc(x, y, draw(22, 32)), ink: 'glow' },
    { path: dots(draw, 16, 3.5), ink: 'light', opacity: 0.85 },
    { path: hill(draw, 150, 10), ink: 'dark' },
  ]
}

const pair: Motif = (draw) => {
  const [gap, lift, radius] = [draw(15, 25), draw(-10, 10), draw(30, 40)]
  return [
    { path: dots(draw, 14, 7), ink: 'light', opacity: 0.15 },
    { path: disc(100 - gap, 96 + lift, radius), ink: 'glow', opacity: 0.85 },
    { path: disc(100 + gap, 96 - lift, radius), ink: 'light', opacity: 0.55 },
    { path: hill(draw, 140, 7), ink: 'mid', opacity: 0.8 },
    { path: hill(draw, 160, 7), ink: 'dark' },
  ]
}

const streaks: Motif = (draw) => {
  const slope = draw(50, 110) * (draw(0, 1) < 0.5 ? 1 : -1)
  const streak = (y: number, thickness: number) =>
    polygon(
      0,
      y + slope / 2,
      200,
      y - slope / 2,
      200,
      y - slope / 2 + thickness,
      0,
      y + slope / 2 + thickness / 6,
    )
  return [
    ...sun(draw, draw(80, 100)),
    ...times(5, (i): Shape => ({
      path: streak(30 + i * 22 + draw(0, 12), draw(4, 18)),
      ink: i % 2 ? 'light' : 'mid',
      opacity: 0.6,
    })),
    { path: polygon(0, 140 + slope / 2, 200, 140 - slope / 2, 200, 260, 0, 260), ink: 'dark' },
  ]
}

const chords: Motif = (draw) =>
  times(11, (i): Shape => {
    const half = draw(8, 48)
    const path = `M${5 + i * 18} ${100 - half}a5 5 0 0 1 10 0v${2 * half}a5 5 0 0 1 -10 0Z`
    return { path, ink: i % 3 ? 'glow' : 'light', opacity: draw(0.6, 1) }
  })

const tiles: Motif = (draw) =>
  times(25, (i): Shape => {
    const [x, y] = [(i % 5) * 40, Math.floor(i / 5) * 40]
    const cuts = [
      disc(x + 20, y + 20, 17),
      polygon(x, y, x + 40, y + 40, x, y + 40),
      `M${x} ${y}h40a40 40 0 0 1 -40 40Z`,
    ]
    return {
      path: cuts[Math.floor(draw(0, 3))],
      ink: draw(0, 1) < 0.5 ? 'glow' : 'dark',
      opacity: draw(0.25, 0.9),
    }
  })

const doorway: Motif = (draw) => {
  const [x, lean] = [draw(80, 120), draw(-50, 50)]
  const door = (margin: number) => box(x - 19 - margin, 72 - margin, 38 + 2 * margin, 63 + margin)
  const at = x + draw(-7, 7)
  const figure = disc(at, 104, 3) + polygon(at - 4, 108, at + 4, 108, at + 5.5, 125, at - 5.5, 125)
  return [
    ...[42, 28, 14].map((margin): Shape => ({ path: door(margin), ink: 'glow', opacity: 0.12 })),
    { path: door(0), ink: 'glow' },
    { path: box(0, 135, 200, 65), ink: 'dark' },
    {
      path: polygon(x - 19, 135, x + 19, 135, x + 55 + lean, 200, x - 55 + lean, 200),
      ink: 'glow',
      opacity: 0.3,
    },
    { path: figure + box(at - 3, 124, 2.2, 11) + box(at + 0.8, 124, 2.2, 11), ink: 'dark' },
  ]
}

const grid: Motif = (draw) => {
  const across = times(7, (i) => box(0, 118 + i * i * 2.2, 200, 0.7))
  const away = times(15, (i) =>
    polygon(100 + (i - 7) * 14, 118, 100 + (i - 7) * 70, 200, 102 + (i - 7) * 70, 200),
  )
  return [
    { path: dots(draw, 35, 1), ink: 'light', opacity: 0.8 },
    ...sun(draw, draw(88, 104)),
    { path: peaks(draw, 120, 18, 9), ink: 'mid' },
    { path: box(0, 118, 200, 82), ink: 'dark' },
    { path: across.join('') + away.join(''), ink: 'glow', opacity: 0.6 },
  ]
}

const spotlight: Motif = (draw) => {
  const [from, x] = [draw(50, 150), draw(85, 115)]
  const reach = draw(48, 62)
  const curtain = (edge: number, way: number) =>
    `M${edge} 0h${way * (reach + 14)}Q${edge + way * reach} 95 ${edge + way * 16} 120L${edge + way * 26} 160H${edge}Z`
  return [
    { path: box(0, 128, 200, 72), ink: 'dark' },
    { path: polygon(from, -10, x + 36, 136, x - 36, 136), ink: 'glow', opacity: 0.4 },
    { path: oval(x, 136, 36, 7), ink: 'glow' },
    { path: dots(draw, 22, 2), ink: 'light', opacity: 0.8 },
    { path: curtain(0, 1) + curtain(200, -1), ink: 'mid' },
  ]
}

/** OKLCH hues of the sky's top, of its foot and of the light in it, and how bright its top is. */
type Sky = [top: number, foot: number, glow: number, lightness: number]

const NIGHT: Sky = [275, 235, 75, 0.24]
const BLOOD: Sky = [330, 28, 55, 0.2]
const SWAMP: Sky = [220, 165, 95, 0.22]
const VIOLET: Sky = [285, 335, 80, 0.3]
const DUSK: Sky = [270, 20, 75, 0.38]
const EMBER: Sky = [15, 55, 90, 0.42]
const ROSE: Sky = [345, 30, 70, 0.52]
const TEAL: Sky = [235, 185, 85, 0.38]
const NOON: Sky = [250, 200, 92, 0.6]
const PEACH: Sky = [25, 70, 88, 0.64]
const CANDY: Sky = [300, 355, 90, 0.58]

/** The most telling genres come first: a horror comedy looks like horror. */
export const LOOKS: [genre: RegExp, motifs: Motif[], skies: Sky[]][] = [
  [/horror/i, [forest, house, doorway, vortex], [BLOOD, BLOOD, SWAMP, NIGHT]],
  [/child|family/i, [balloons, rainbow, sunburst, castle, sea], [NOON, NOON, PEACH, CANDY, TEAL]],
  [/western/i, [mesas], [EMBER, PEACH, DUSK]],
  [/sci/i, [planet, planet, grid, starlight], [NIGHT, VIOLET, TEAL, SWAMP]],
  [/music/i, [chords, spotlight], [VIOLET, ROSE, EMBER]],
  [/documentary/i, [tiles, horizon], [TEAL, DUSK]],
  [/fantasy/i, [starlight, castle, forest], [VIOLET, DUSK, TEAL]],
  [/^war/i, [searchlights], [SWAMP, NIGHT, EMBER]],
  [/animat/i, [castle, sea, starlight], [NOON, DUSK, TEAL]],
  [/crime|noir/i, [skyline, skyline, doorway], [NIGHT, BLOOD, DUSK, SWAMP]],
  [/romance/i, [pair, pair, sea, horizon], [ROSE, DUSK, CANDY]],
  [/adventure/i, [mountains, sea], [TEAL, EMBER, DUSK]],
  [/action/i, [streaks, skyline], [EMBER, BLOOD, TEAL]],
  [/thriller|mystery/i, [vortex, doorway], [SWAMP, NIGHT, BLOOD]],
  [/comedy/i, [sunburst, spotlight, tiles], [PEACH, NOON, CANDY, EMBER]],
  [/drama/i, [horizon, doorway, sea], [DUSK, TEAL, EMBER, NIGHT]],
  [/^/, [tiles, horizon, doorway, mountains, sunburst, vortex], [DUSK, TEAL, EMBER, VIOLET, NOON, ROSE]],
]
