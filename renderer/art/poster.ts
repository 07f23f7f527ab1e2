import type { Item } from '../contract'
import { LOOKS } from './scenes'
import type { Draw } from './shapes'

function drawFrom(text: string): Draw {
  let state = 0x811c9dc5
  for (let i = 0; i < text.length; i++) state = Math.imul(state ^ text.charCodeAt(i), 0x01000193)
  return (low, high) => {
    state = (state + 0x9e3779b9) | 0
    const mixed = Math.imul(state ^ (state >>> 15), 0x85ebca6b)
    return low + ((high - low) * ((mixed ^ (mixed >>> 13)) >>> 0)) / 2 ** 32
  }
}

/** A stand-in for a poster: the genre sets the scene, and the title makes it the movie's own. */
export function poster({ title, genres }: Pick<Item, 'title' | 'genres'>) {
  const draw = drawFrom(title)
  const oneOf = <Value>(values: Value[]) => values[Math.floor(draw(0, values.length))]
  const [, motifs, skies] = LOOKS.find(([pattern]) => [...genres, ''].some((genre) => pattern.test(genre)))!
  const [top, foot, glow, lightness] = oneOf(skies)
  const shift = draw(-14, 14)
  const colour = (light: number, chroma: number, hue: number) =>
    `oklch(${light.toFixed(2)} ${chroma} ${Math.round(hue + shift)})`
  const inks = {
    glow: colour(0.9, 0.11, glow - shift),
    light: colour(0.96, 0.025, foot),
    mid: colour(0.24 + lightness * 0.5, 0.09, top),
    dark: colour(0.13 + lightness * 0.33, 0.05, top),
  }
  return {
    background: `linear-gradient(${colour(lightness, 0.1, top)} 10%, ${colour(0.42 + lightness * 0.68, 0.13, foot)} 72%)`,
    shapes: oneOf(motifs)(draw).map(({ path, ink, opacity }) => ({ path, fill: inks[ink], opacity })),
  }
}
