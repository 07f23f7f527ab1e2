import { describe, expect, it } from 'vitest'
import audiences from '../../../../resources/demo-audiences.json'
import { demoFilms, simulateDemo } from '../../../../src/data/demo/simulate'
import { blendOn } from '../../../support/recommender'
import { countByItem } from '../../../../src/model/ratings/matrix'

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0)
const { matrix, items, userIds, report } = simulateDemo()

describe('the demo catalogue', () => {
  it('gives each film an id of its own', () => {
    const ids = items.map(({ id }) => id)
    expect(new Set(ids).size).toBe(ids.length)
    expect(ids).toEqual(expect.arrayContaining(['amelie-2001', 'schindlers-list-1993', 'the-matrix-1999']))
  })

  it('has an audience for every theme, and films for every audience', () => {
    const ofFilms = new Set(demoFilms().flatMap(({ themes }) => themes))
    expect(new Set(audiences.flatMap(({ loves }) => Object.keys(loves)))).toEqual(ofFilms)
    expect(audiences.flatMap(({ avoids }) => avoids).filter((theme) => !ofFilms.has(theme))).toEqual([])
  })
})

describe('the simulated ratings', () => {
  it('are the same every time', () => {
    const again = simulateDemo().matrix
    expect(again.itemIndex.join()).toBe(matrix.itemIndex.join())
    expect(again.value.join()).toBe(matrix.value.join())
  })

  it('agree with their report, and leave out no person', () => {
    expect(matrix.userStart).toHaveLength(userIds.length + 1)
    expect(userIds.filter((_, user) => matrix.userStart[user] === matrix.userStart[user + 1])).toEqual([])
    expect(report.scale.histogram.reduce((sum, { count }) => sum + count, 0)).toBe(matrix.value.length)
  })

  it('rate every film often enough for it to be asked about', () => {
    expect(Math.min(...countByItem(matrix).ratings)).toBeGreaterThan(10)
  })

  // MovieLens 100K, latest-small and 1M have 0.43 to 0.58 among items with over ten ratings, and 0.47 to 0.60 among users.
  it('are skewed towards a few films and a few people', () => {
    const gini = (counts: number[]) =>
      sum(counts.sort((a, b) => a - b).map((count, at) => (2 * at + 1 - counts.length) * count)) /
      (counts.length * sum(counts))
    expect(gini([...countByItem(matrix).ratings])).toBeGreaterThan(0.5)
    expect(
      gini(userIds.map((_, user) => matrix.userStart[user + 1] - matrix.userStart[user])),
    ).toBeGreaterThan(0.38)
  })

  const model = blendOn(matrix)
  it.each([
    ['Family', 'toy-story-1995 the-lion-king-1994 babe-1995 aladdin-1992 home-alone-1990'],
    ['Horror', 'halloween-1978 the-exorcist-1973 scream-1996 the-shining-1980 the-ring-2002'],
    ['Romance', 'notting-hill-1999 pretty-woman-1990 the-notebook-2004 love-actually-2003 ghost-1990'],
    ['Crime', 'goodfellas-1990 heat-1995 casino-1995 scarface-1983 the-departed-2006'],
  ])('bring %s films to someone who likes five', (genre, liked) => {
    const answers = liked
      .split(' ')
      .map((id) => ({ item: items.findIndex((item) => item.id === id), response: 'like' as const }))
    const top = model.recommend(answers, { top: 10 })
    expect(top.filter(({ item }) => items[item].genres.includes(genre)).length).toBeGreaterThanOrEqual(7)
  })
})
