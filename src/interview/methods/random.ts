import { seededRandom } from '../../common/random'
import { byScore, fixedListMethod } from './lists'

export const random = fixedListMethod({
  label: 'Random',
  inASentence: 'a random list',
  about: 'The floor that any method should clear.',
  look: { light: '#77828c', dark: '#93a3b0', dash: '1 5' },
  isComparedByDefault: true,
  isSeeded: true,
  ...byScore(({ itemCount }, seed = 0) =>
    Float64Array.from({ length: itemCount }, seededRandom(seed, 'random list')),
  ),
})
