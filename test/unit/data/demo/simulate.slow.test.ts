import { describe, expect, it } from 'vitest'
import audiences from '../../../../resources/demo-audiences.json'
import { demoFilms, simulateDemo } from '../../../../src/data/demo/simulate'
import { blendOn } from '../../../support/recommender'
import { creatorsOf, membersOf, valueOf } from '../../../../src/model/catalogue/attributes'
import { countByItem } from '../../../../src/model/ratings/matrix'

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0)
const { matrix, items, attributes, userIds, report } = simulateDemo()
const counts = [...countByItem(matrix).ratings]
const ofRated = counts.filter((count) => count > 0)

describe('the demo catalogue', () => {
  it('gives each film an id of its own', () => {
    const ids = items.map(({ id }) => id)
    expect(new Set(ids).size).toBe(ids.length)
    expect(ids).toEqual(expect.arrayContaining(['amelie-2001', 'schindlers-list-1993', 'the-matrix-1999']))
  })

  it('gives each film its directors and its country', () => {
    expect(items.filter((item) => !membersOf(item, 'director')[0] || !valueOf(item, 'country'))).toEqual([])
    const fargo = items.find(({ id }) => id === 'fargo-1996')!
    expect(creatorsOf(fargo, attributes!)).toEqual(['Joel Coen', 'Ethan Coen'])
  })

  it.each(['director', 'country'])('spells each %s in one way', (name) => {
    const spellings = new Set(items.flatMap((item) => membersOf(item, name).map(String)))
    const plain = [...spellings].map((text) =>
      text
        .normalize('NFD')
        .toLowerCase()
        .replace(/[^a-z]/g, ''),
    )
    expect(new Set(plain).size).toBe(spellings.size)
  })

  it('has an audience for every theme, and films for every audience', () => {
    const ofFilms = new Set(demoFilms().flatMap(({ appeal }) => appeal?.themes ?? []))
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

  it('leave out 24 films, and rate the others often enough for Ψ to cover them', () => {
    expect([items.length, ofRated.length]).toEqual([499, 475])
    expect(counts.map((count) => count > 0)).toEqual(demoFilms().map(({ appeal }) => appeal !== undefined))
    expect(Math.min(...ofRated)).toBeGreaterThan(10)
  })

  // MovieLens 100K, latest-small and 1M have 0.43 to 0.58 among items with over ten ratings, and 0.47 to 0.60 among users.
  it('are skewed towards a few films and a few people', () => {
    const gini = (counts: number[]) =>
      sum(counts.sort((a, b) => a - b).map((count, at) => (2 * at + 1 - counts.length) * count)) /
      (counts.length * sum(counts))
    expect(gini([...ofRated])).toBeGreaterThan(0.5)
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
