import { countByItem } from '../../model/ratings/matrix'
import { byScore, fixedListMethod } from './lists'

export const mostRated = fixedListMethod({
  label: 'Most-rated',
  inASentence: 'the most-rated list',
  about: 'The movies that most people have rated.',
  look: { light: '#c76a00', dark: '#f5a545', dash: '5 3' },
  isComparedByDefault: true,
  asInterview: {
    label: 'Most-rated list',
    about: 'The best-known movies, so the easiest to answer. The usual baseline.',
  },
  ...byScore((ratings) => countByItem(ratings).ratings),
})
