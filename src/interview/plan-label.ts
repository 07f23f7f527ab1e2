import { limitsLabel } from '../common/limits'
import { counted } from '../common/wording'
import type { AskingLimits } from '../contract/lists'
import { type Question, questionsOf, type Step } from './plan'

function pagesLabel(pages: Question[], noun: string): string {
  const isEven = pages.every(({ size }) => size === pages[0].size)
  return `${counted(pages.length, noun)} of ${isEven ? '' : 'up to '}${pages[0].size}`
}

function screensLabel(source: string, steps: Step[]): string {
  if (steps.every(({ kind }) => kind === 'card')) return source
  const [card] = questionsOf(steps, 'card')
  const listed = questionsOf(steps, 'page').filter(({ isAdaptive }) => !isAdaptive)
  const adaptive = questionsOf(steps, 'page').filter(({ isAdaptive }) => isAdaptive)
  const adaptiveCards = steps[0] === card ? 'Adaptive cards' : 'adaptive cards'
  const screens = [
    steps[0].kind === 'favourites' && 'Favourites',
    card && (card.isAdaptive ? adaptiveCards : `${source} on cards`),
    listed.length > 0 && `${source} on ${pagesLabel(listed, 'page')}`,
    adaptive.length > 0 && pagesLabel(adaptive, 'adaptive page'),
  ]
  return screens.filter(Boolean).join(', then ')
}

/** Such as "Favourites, then 2 adaptive pages of 20". Plain cards go by the name of their source alone. */
export function planLabel(source: string, steps: Step[], limits: AskingLimits = {}): string {
  const [label, limited] = [screensLabel(source, steps), limitsLabel(limits)]
  return limited ? `${label} (${limited})` : label
}
