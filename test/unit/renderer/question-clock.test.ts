import { expect, test } from 'vitest'
import { createQuestionClock, type Report } from '../../../renderer/participant/question-clock'

const PLACE = { study: 's', code: 'c', step: 1 }

function shown() {
  let now = 0
  const stored = new Map<string, Report>()
  const clock = createQuestionClock(
    (report) => stored.set(report.id, report),
    () => now,
  )
  clock.show({ ...PLACE, breakAfter: 30_000 })
  function wait(seconds: number) {
    for (let second = 0; second < seconds; second++) {
      now += 1000
      clock.report()
    }
  }
  function answer() {
    clock.touch()
    clock.show(undefined)
    clock.leave(PLACE)
  }
  const viewings = () => [...stored.values()].map(({ ms, resumed }) => [ms / 1000, resumed])
  return { clock, wait, answer, viewings }
}

test('a hidden question counts for nothing, and coming back is a resumption', () => {
  const { clock, wait, answer, viewings } = shown()
  wait(3)
  clock.setHidden(true)
  wait(75)
  clock.setHidden(false)
  wait(1)
  answer()
  wait(9)
  expect(viewings()).toEqual([
    [3, undefined],
    [1, 'hidden'],
  ])
})

test('of a walk-away from a visible question, five seconds count', () => {
  const { clock, wait, answer, viewings } = shown()
  wait(2)
  clock.touch()
  wait(75)
  clock.touch()
  wait(1)
  answer()
  expect(viewings()).toEqual([
    [7, undefined],
    [1, 'idle'],
  ])
})

test('a long think counts in full while there are signs of life', () => {
  const { clock, wait, answer, viewings } = shown()
  wait(30)
  clock.touch()
  wait(30)
  answer()
  expect(viewings()).toEqual([[60, undefined]])
})

test('what was on screen before a kill has been reported', () => {
  const { wait, viewings } = shown()
  wait(4)
  expect(viewings()).toEqual([[4, undefined]])
})

test('a step that is taken with no question on screen took no time', () => {
  const { clock, wait, answer, viewings } = shown()
  answer()
  wait(20)
  clock.leave({ ...PLACE, step: 2 })
  expect(viewings()).toEqual([
    [0, undefined],
    [0, undefined],
  ])
})
