import { unmonitored } from '../../src/common/monitor'
import { MOVIE_WORDS } from '../../src/common/words'
import { USUAL_SIGN_UP } from '../../src/contract/sign-up'
import type { ModelContents } from '../../src/model/file/contents'
import { ranking } from '../../src/model/predictors/ranking'
import { published, resourcesOf } from '../../src/model/resources'
import { campGrid, matrixOf } from './tastes'

/** What a model file of people in camps would hold. The item at place 0 has the id "1", and is "Film 1". */
export function campContents(users = 200, itemCount = 40): ModelContents {
  const grid = campGrid(users, itemCount)
  const counted = (item: number, holds: (rating: number) => boolean) =>
    grid.filter((row) => row[item] > 0 && holds(row[item])).length
  return {
    name: 'camps',
    words: MOVIE_WORDS,
    simulated: true,
    items: grid[0].map((_, item) => ({
      id: String(item + 1),
      title: `Film ${item + 1}`,
      genres: ['Drama'],
      ratings: counted(item, () => true),
      likes: counted(item, (rating) => rating > 3),
      dislikes: counted(item, (rating) => rating < 3),
    })),
    attributes: [{ name: 'genres', kind: 'list', use: 'public' }],
    underMinimum: [],
    banned: [4],
    filtered: [5],
    plan: { ...USUAL_SIGN_UP, pageSize: 4 },
    opening: [3, 2, 1, 0],
    model: published(resourcesOf(matrixOf(grid))).model(ranking, unmonitored),
  }
}
