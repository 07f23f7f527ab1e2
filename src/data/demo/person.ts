import audienceList from '../../../resources/demo-audiences.json'
import { normal, type Random } from '../../common/random'

interface Audience {
  /** How common it is, against the others. */
  weight: number
  loves: Partial<Record<string, number>>
  avoids: string[]
}

const AUDIENCES: Audience[] = audienceList
const TOTAL_WEIGHT = AUDIENCES.reduce((sum, { weight }) => sum + weight, 0)

/** How strongly a person belongs to their first, second and third audience. */
const MEMBERSHIP = [1, 0.7, 0.45]
const AVERSION = 0.6
/** The spread of each person's own feeling about a theme, beside that of their audiences. */
const QUIRK = 0.2

export interface Person {
  /** For each theme: about 1 for a favourite, and below 0 for one that they avoid. */
  taste: number[]
  /** The year round which they have seen most. */
  era: number
  /** In log-odds of having seen any one film. */
  appetite: number
  /** In stars. */
  generosity: number
}

function drawAudience(random: Random): Audience {
  let left = random() * TOTAL_WEIGHT
  return AUDIENCES.find(({ weight }) => (left -= weight) < 0) ?? AUDIENCES[0]
}

/** Exponential, round a mean of 0: most people rate a little, and a few a great deal. */
function drawAppetite(random: Random): number {
  return 1.2 * (-Math.log(1 - random()) - 1)
}

export function drawPerson(themes: string[], random: Random): Person {
  const count = 1 + Math.floor(random() * MEMBERSHIP.length)
  const audiences = [...new Set(Array.from({ length: count }, () => drawAudience(random)))]
  const taste = themes.map((theme) => {
    const love = Math.max(...audiences.map(({ loves }, rank) => (loves[theme] ?? 0) * MEMBERSHIP[rank]))
    const isAvoided = love === 0 && audiences.some(({ avoids }) => avoids.includes(theme))
    return (isAvoided ? -AVERSION : love) + QUIRK * normal(random)
  })
  return {
    taste,
    era: 2018 - 22 * Math.abs(normal(random)),
    appetite: drawAppetite(random),
    generosity: 0.3 * normal(random),
  }
}
