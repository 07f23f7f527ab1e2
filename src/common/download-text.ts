import type { Download } from '../contract/model-export'
import { grouped, sized } from './wording'

/** A slow phone, as Lighthouse has it. */
const MEGABITS_A_SECOND = 1.6
/** A quarter of a minute on that. */
const LONG_DOWNLOAD = 3 * 2 ** 20

function secondsFor(bytes: number): string {
  const seconds = (8 * bytes) / (MEGABITS_A_SECOND * 1e6)
  return `${seconds < 10 ? seconds.toFixed(1) : grouped(Math.round(seconds))} s`
}

/** What the element costs a visitor, in sentences that every kind of export gives. */
export function downloadLines({ script, language, scorer, model }: Download): string[] {
  const whole = script + language + scorer + model
  return [
    `A visitor downloads ${sized(script)} of script, up to ${sized(language)} for one language, and ${sized(model)} of model with ${sized(scorer)} to score it, all gzipped. Pictures come on top.`,
    `That takes ${secondsFor(whole)} at ${MEGABITS_A_SECOND} Mbit/s. With the element's "server", it is the script and the language alone, in ${secondsFor(script + language)}.`,
    ...(whole > LONG_DOWNLOAD
      ? ['That is a long wait on a phone: give the model to "icebreaker serve", and its address to "server".']
      : []),
  ]
}
