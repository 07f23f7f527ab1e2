import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { assignCondition } from '../../../src/studies/assignment'
import type { LoggedEvent, Participant } from '../../../src/studies/log'
import { resultsByCondition } from '../../../src/studies/results'

function assignAll(count: number, conditions: number, seed: number, assigned: number[] = []): number[] {
  while (assigned.length < count) assigned.push(assignCondition(assigned, conditions, seed))
  return assigned
}

describe('assignment', () => {
  it('keeps the conditions within one of each other after every participant', () => {
    const property = fc.property(fc.integer({ min: 1, max: 6 }), fc.integer(), (conditions, seed) => {
      const counts = new Array<number>(conditions).fill(0)
      for (const condition of assignAll(30, conditions, seed)) {
        counts[condition]++
        expect(Math.max(...counts) - Math.min(...counts)).toBeLessThanOrEqual(1)
      }
    })
    fc.assert(property, { seed: 1 })
  })

  it('follows its seed, and favours no condition for the first participant', () => {
    expect(assignAll(30, 3, 5)).toEqual(assignAll(30, 3, 5))
    expect(assignAll(30, 3, 5)).not.toEqual(assignAll(30, 3, 6))
    const firsts = Array.from({ length: 3000 }, (_, seed) => assignCondition([], 3, seed))
    for (const condition of [0, 1, 2])
      expect(firsts.filter((first) => first === condition).length).toBeGreaterThan(900)
  })

  it('makes up for erased participants first', () => {
    expect(assignAll(6, 2, 1, [0, 0, 0])).toEqual([0, 0, 0, 1, 1, 1])
  })
})

describe('results', () => {
  const at = (second: number): string => new Date(second * 1000).toISOString()

  function participant(condition: number, score: number | undefined): Participant {
    const events: LoggedEvent[] = [
      { kind: 'start', at: at(0) },
      { kind: 'answer', item: 'a', response: 'like', at: at(1) },
      { kind: 'undo', step: 1, at: at(2) },
      { kind: 'answer', item: 'a', response: 'unseen', at: at(3) },
      { kind: 'answer', item: 'b', response: 'dislike', at: at(7) },
    ]
    if (score !== undefined) events.push({ kind: 'judgement', item: 'c', score, at: at(20) })
    return {
      code: 'code',
      condition,
      enrolledAt: at(0),
      recommended: ['c'],
      log: events,
      viewings: [],
      hasClosing: false,
    }
  }

  const scores = [[2, 3, 3, 4, 1, 2], [5, 4, 4, 5, 3, undefined], [4], []]
  const results = resultsByCondition(
    ['first', 'second', 'single', 'empty'],
    scores.flatMap((group, condition) => group.map((score) => participant(condition, score))),
  )

  it('counts only those who finished, and only answers that stand', () => {
    expect(results[1]).toMatchObject({
      enrolled: 6,
      completed: 5,
      answered: { mean: 1 },
      interviewSeconds: { mean: 7 },
    })
  })

  it("gives Student's interval for a mean and Welch's for a difference", () => {
    // By hand: t(5) = 2.5706 on a standard error of 0.42817; t(8) = 2.3060 on one of 0.56862.
    expect(results[0].judgement).toEqual({
      mean: 2.5,
      low: expect.closeTo(1.399, 2),
      high: expect.closeTo(3.601, 2),
      count: 6,
    })
    expect(results[1].versusFirst).toEqual({
      mean: expect.closeTo(1.7),
      low: expect.closeTo(0.389, 2),
      high: expect.closeTo(3.011, 2),
      count: 11,
      // SciPy: 2 * t.sf(1.7 / 0.56862, 8).
      p: expect.closeTo(0.01734, 4),
      // It is one of three comparisons.
      clear: false,
    })
  })

  it('claims no certainty from people who happen to agree', () => {
    const [first, second] = resultsByCondition(
      ['first', 'second'],
      [participant(0, 3), participant(0, 3), participant(1, 4), participant(1, 4)],
    )
    expect(first.judgement).toEqual({ mean: 3, low: null, high: null, count: 2 })
    expect(second.versusFirst).toMatchObject({ mean: 1, low: null, high: null, p: null, clear: false })
  })

  it('claims no interval from one person, and nothing from none', () => {
    expect(results[2].versusFirst).toMatchObject({ mean: 1.5, low: null, high: null, clear: false })
    expect(results[3]).toMatchObject({ judgement: null, versusFirst: null })
  })
})
