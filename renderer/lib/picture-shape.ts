import { shallowReactive } from 'vue'
import { useSurroundings } from './surroundings'

/** Of a width to its height. Up to this, a picture is a poster or a cover, which loses nothing at its edges. */
export const TALL = 0.85
const SQUARE = 1.2
/** One odd picture is outvoted. Later ones change nothing, so that no page moves. */
const VOTES = 3

/** The ratios of the first pictures that came, by edition. */
const ratios = shallowReactive(new Map<string, number[]>())

/** The one shape that all of a catalogue's pictures are given room for. */
export function usePictureShape() {
  const { pictures } = useSurroundings()
  const own = () => ratios.get(pictures.edition) ?? []
  return {
    get isKnown() {
      return ratios.has(pictures.edition)
    },
    get ratio() {
      return own()[own().length >> 1] ?? 0
    },
    get name() {
      return this.ratio > SQUARE ? 'wide' : this.ratio > TALL ? 'square' : 'tall'
    },
    /** With no ratio for a picture that failed. */
    vote(...ratio: number[]) {
      if (own().length < VOTES)
        ratios.set(
          pictures.edition,
          [...own(), ...ratio].sort((a, b) => a - b),
        )
    },
  }
}
