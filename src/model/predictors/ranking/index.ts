import { deriveSeed } from '../../../common/random'
import { blend } from '../blend'
import type { Predictor } from '../predictor'
import { RANKING_CONFIG } from './config'
import type { RankingModel } from './model'
import { scoreRanking } from './score'
import { trainRanking } from './train'

/** Rises when the code of training changes what it makes. A change of `RANKING_CONFIG` shows by itself. */
const VERSION = 2

export const ranking: Predictor<RankingModel> = {
  label: 'Ranking',
  isAdventurous: true,
  storedAs: `ranking${VERSION}.${deriveSeed(JSON.stringify(RANKING_CONFIG), blend.storedAs!).toString(36)}`,
  train: (ratings, monitor, catalogue) => trainRanking(ratings, catalogue, RANKING_CONFIG, monitor),
  published: (model) => ({ ...model, raters: undefined }),
  accelerated: (model) => ({ ...model, blend: blend.accelerated!(model.blend) }),
  score: scoreRanking,
}
