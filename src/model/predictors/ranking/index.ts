import { countByItem, keepItems } from '../../ratings/matrix'
import { wellRated } from '../../ratings/well-rated'
import { blend } from '../blend'
import type { Predictor } from '../predictor'
import type { RankingModel } from './model'
import { scoreRanking } from './score'

export const ranking: Predictor<RankingModel> = {
  label: 'Ranking',
  isAdventurous: true,
  storedAs: `ranking0.${blend.storedAs}`,
  train(ratings, monitor) {
    const rated = wellRated(countByItem(ratings).ratings)
    return { itemCount: ratings.itemCount, rated, blend: blend.train(keepItems(ratings, rated), monitor) }
  },
  score: scoreRanking,
}
