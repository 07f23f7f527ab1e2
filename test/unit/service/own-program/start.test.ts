import { describe, expect, it } from 'vitest'
import { Cancelled, InputError } from '../../../../src/common/errors'
import { unmonitored } from '../../../../src/common/monitor'
import { startProgram } from '../../../../src/service/own-program/start'
import { lacks } from '../../../support/platform'
import { recommenderProgram } from '../../../support/recommender-program'
import { answering, campGrid, matrixOf } from '../../../support/tastes'

const ODD = 'é "$(x)"\n千'
const split = {
  training: matrixOf([
    [5, 0, 1.1, 0, 4],
    [0, 0, 0, 0, 0],
    [0, 3, 0, 4.5, 0],
  ]),
  itemIds: ['1', '2', '3', '4', ODD],
  userIds: ['ann', 'bo', 'cy'],
  allowed: Uint8Array.of(1, 0, 1, 1, 1),
}

/** The error of a run that must fail, once the program has been closed. */
async function faultOf(
  command: string,
  monitor = unmonitored,
  timeout?: number,
  given = split,
): Promise<Error> {
  const run = async () => {
    const own = await startProgram('predictor', command, given, monitor, { timeout })
    await Promise.all([own.recommend([], 3), own.recommend([], 3)]).finally(() => own.close())
  }
  return run().then(
    () => expect.unreachable(),
    (error) => error,
  )
}

describe('a predictor command', () => {
  it('hears the training ratings and the answers by their ids, in ASCII', async () => {
    const program = recommenderProgram()
    const own = await startProgram('predictor', program.command, split, unmonitored, { adventure: 0.5 })
    expect(await own.recommend([...answering('favourite', [0]), ...answering('passed', [2])], 5)).toEqual([
      3, 4,
    ])
    await own.close()
    expect(program.messages()).toEqual([
      {
        type: 'start',
        protocol: 1,
        neutral: 3,
        adventure: 0.5,
        items: split.itemIds,
        candidates: ['1', '3', '4', ODD],
      },
      { type: 'ratings', user: 'ann', items: ['1', '3', ODD], ratings: [5, 1.1, 4] },
      { type: 'ratings', user: 'cy', items: ['2', '4'], ratings: [3, 4.5] },
      { type: 'train' },
      {
        type: 'recommend',
        request: 1,
        count: 5,
        answers: [
          { item: '1', response: 'favourite' },
          { item: '3', response: 'passed' },
        ],
      },
    ])
    expect(program.heard()).toMatch(/^[\n -~]+$/)
    await expect(own.recommend([], 1)).rejects.toThrow(Cancelled)
  })

  it('may answer many requests at once, in any order', async () => {
    const own = await startProgram('predictor', recommenderProgram('swapping').command, split, unmonitored)
    const counts = Array.from({ length: 3000 }, (_, at) => 1 + (at % 4))
    const replies = await Promise.all(counts.map((count) => own.recommend([], count)))
    await own.close()
    expect(replies).toEqual(counts.map((count) => [0, 2, 3, 4].slice(0, count)))
  })

  it('may give numbers for ids, too many items, blank lines and Windows line ends', async () => {
    const own = await startProgram('predictor', recommenderProgram('numbers').command, split, unmonitored)
    expect(await own.recommend([], 2)).toEqual([2, 0])
    await own.close()
  })

  it.each([
    [
      'crashing',
      /ended with status 3 before it had answered request 1\. Its standard error ended:\n.*line 41\n[^]*line 50$/,
    ],
    ['quitting', /ended with status 0 before it had answered request 1\.$/],
    ['newer', /speaks version 2 of the protocol, and this Icebreaker speaks version 1/],
    ['stubborn-and-chatty', /not JSON: “Loading the model”.*standard error/],
    ['bare', /wrote “\["1","3","4"\]” where \{"request": 1, "items": \[…\]\} was expected/],
    ['misnumbered', /"request":99.* where \{"request": 1,/],
    ['unknown', /recommended "nope" in its reply to request 1, and no item/],
    ['scored', /recommended \["1",0.5\] .* where an item’s id was expected/],
    ['repeating', /recommended "1" .* more than once/],
    ['banned', /recommended "2" .* bans and filters/],
    ['endless', /a line of more than 16 MB/],
  ])('that is %s gets a clear error, and is ended', async (manner, message) => {
    const program = recommenderProgram(manner)
    const fault = await faultOf(program.command)
    expect(fault).toBeInstanceOf(InputError)
    expect(fault).toMatchObject({ setting: 'predictorCommand', message: expect.stringMatching(message) })
    expect(fault.message).not.toContain('\u001b')
    await program.expectGone()
  })

  it.each([
    ['stubborn-in-training', '"train"'],
    ['stubborn-and-silent', '"recommend"'],
  ])('that is %s is ended with its children by a cancel', async (manner, awaited) => {
    const program = recommenderProgram(manner)
    const monitor = () => {
      if (program.heard().includes(awaited)) throw new Cancelled()
    }
    expect(await faultOf(program.command, monitor)).toBeInstanceOf(Cancelled)
    await program.expectGone()
  })
})

describe.skipIf(lacks('POSIX', 'commands in the shell'))('a shell command', () => {
  const READY = `echo '{"protocol": 1}'`
  const big = {
    training: matrixOf(campGrid(4000, 100)),
    itemIds: Array.from({ length: 100 }, (_, item) => `item ${item}`),
    userIds: Array.from({ length: 4000 }, (_, user) => `user ${user}`),
    allowed: new Uint8Array(100).fill(1),
  }

  it.each([
    [
      'no-such-recommender',
      /could not be started \(status 127\)\. Its standard error ended:\n.*no-such-recommender/,
    ],
    ['a\0b', /could not be started/],
    ['kill -s KILL $$', /was killed by SIGKILL before it had/],
    ['printf oops', /not JSON: “oops”/],
    ['cat', /wrote “\{"type":"ratings".* where nothing was expected/],
  ])('such as %j says what went wrong', async (command, message) => {
    expect((await faultOf(command, unmonitored, undefined, big)).message).toMatch(message)
  })

  it.each([
    ['read the training ratings', 'sleep 600', big],
    ['said that it was trained', 'sleep 600', split],
    ['answered request 1', `${READY}; sleep 600`, split],
  ])('that has not %s in time is told to flush, or to raise the limit', async (owed, command, given) => {
    const fault = await faultOf(command, unmonitored, 2, given)
    expect(fault).toMatchObject({ name: 'InputError', setting: 'predictorTimeout' })
    expect(fault.message).toMatch(new RegExp(`had not ${owed} after 2 seconds.*flush.*raise the time limit`))
  })
})

describe('a method command', () => {
  const answers = answering('unseen', [0])

  it('is asked for the next card or page', async () => {
    const program = recommenderProgram()
    const own = await startProgram('method', program.command, split, unmonitored)
    expect(await own.next(answers, 2, 'page')).toEqual([2, 3])
    await own.close()
    expect(program.messages().at(-1)).toEqual({
      ...{ type: 'next', request: 1, screen: 'page', count: 2 },
      answers: [{ item: '1', response: 'unseen' }],
    })
  })

  it.each([
    ['repeating', 2, /asked about .3. in its reply to request 1, more than once/],
    ['forgetful', 1, /asked about .1. .* already among that request’s "answers"/],
    ['unknown', 1, /asked about .nope. .* no item that it was given has that id/],
    ['banned', 1, /asked about .2. .* bans and filters rule out/],
    ['empty', 1, /gave 0 items in its reply to request 1, which asked for 1/],
    ['lavish', 2, /gave 4 items in its reply to request 1, which asked for 2/],
    ['quitting', 1, /ended with status 0 before it had answered request 1/],
  ])('is refused when it is %s', async (manner, count, message) => {
    const program = recommenderProgram(manner)
    const own = await startProgram('method', program.command, split, unmonitored)
    const reply = own.next(answers, count, 'page').finally(() => own.close())
    await expect(reply).rejects.toThrow(message)
    await expect(reply).rejects.toThrow(/^The method command /)
    await program.expectGone()
  })
})
