import { ranking } from '../../model/predictors/ranking'
import { adaptiveQuestion } from './adaptive-question'
import type { Method } from './method'

export const adaptive: Method = {
  label: 'Adaptive',
  inASentence: 'the adaptive interview',
  about: 'Each question depends on the answers so far.',
  look: { light: '#7b4fd0', dark: '#b99bff' },
  isComparedByDefault: true,
  asInterview: {
    label: 'Adaptive interview',
    about:
      'Each question follows from the answers so far. Usually the best predictions for the fewest questions.',
  },
  next: (resources, turn) => adaptiveQuestion(resources.model(ranking, turn.monitor), turn),
}
