import { Cancelled } from '../../common/errors'
import type { Monitor } from '../../common/monitor'
import { PREDICTOR_COMMAND } from '../../contract/comparison'
import type { OwnRecommender } from '../../compare/own-recommender'
import { Conversation } from './conversation'
import {
  checkReady,
  itemReader,
  parseReply,
  requestLine,
  type Training,
  trainingLines,
  unexpected,
} from './protocol'

interface Settings {
  /** In seconds, to train and for each reply. */
  timeout?: number
  adventure?: number
}

interface Asked {
  count: number
  resolve(items: number[]): void
  reject(error: unknown): void
}

/** Training is awaited as a request of this number would be. */
const TRAINING = 0

/**
 * Runs a shell command as a recommender, and gives it once it has trained. Until it is closed, `monitor` is called with
 * 0 several times a second, so that a cancel is heard while the program is at work.
 */
export async function startPredictorCommand(
  command: string,
  split: Training,
  monitor: Monitor,
  { timeout = PREDICTOR_COMMAND.predictorTimeout.default, adventure = 0 }: Settings = {},
): Promise<OwnRecommender> {
  const readItems = itemReader(split)
  const awaited = new Map<number, Asked>()
  let requests = 0
  let isSending = true
  let failure: { error: unknown } | undefined

  function replyTo(request: number, count: number): Promise<number[]> {
    if (failure) return Promise.reject(failure.error)
    return new Promise((resolve, reject) => awaited.set(request, { count, resolve, reject }))
  }

  function settle(request: number, items: number[]): void {
    awaited.get(request)!.resolve(items)
    awaited.delete(request)
  }

  function hear(line: string): void {
    if (awaited.has(TRAINING)) {
      checkReady(line)
      return settle(TRAINING, [])
    }
    const { request, items } = parseReply(line)
    const [oldest] = awaited.keys()
    if (oldest === undefined) throw unexpected(line, 'nothing')
    if (typeof request !== 'number' || !awaited.has(request) || !Array.isArray(items))
      throw unexpected(line, `{"request": ${oldest}, "items": […]}`)
    settle(request, readItems(items.slice(0, awaited.get(request)!.count), request))
  }

  function owed(): string | undefined {
    const [oldest] = awaited.keys()
    if (isSending) return 'read the training ratings'
    if (oldest === undefined) return undefined
    return oldest === TRAINING ? 'said that it was trained' : `answered request ${oldest}`
  }

  function failed(error: unknown): void {
    failure ??= { error }
    for (const { reject } of awaited.values()) reject(error)
    awaited.clear()
  }

  monitor(0, 'Training your recommender')
  const conversation = new Conversation(command, timeout, { hear, owed, failed, check: () => monitor(0) })

  async function sendTraining(): Promise<void> {
    for (const line of trainingLines(split, adventure)) {
      if (failure) throw failure.error
      monitor(0)
      await conversation.say(line)
      conversation.noteProgress()
    }
    isSending = false
  }

  try {
    await Promise.all([replyTo(TRAINING, 0), sendTraining()])
  } catch (error) {
    await conversation.close()
    throw error
  }
  return {
    recommend(answers, count) {
      const reply = replyTo(++requests, count)
      if (!failure) void conversation.say(requestLine(requests, answers, count, split.itemIds))
      return reply
    },
    close() {
      const closing = conversation.close(awaited.size === 0)
      failed(new Cancelled())
      return closing
    },
  }
}
