import { computed, shallowRef } from 'vue'
import type { Model, RecommendRequest } from '../../src/contract/runtime'
import { Interview } from '../../src/interview/interview'
import type { Event, Log } from '../../src/interview/log'
import { stepsOf } from '../../src/interview/plan'
import { isNews, lastStepOf, screenOf } from '../../src/interview/screen'
import type { GivenAnswer } from '../../src/model/answers'
import type { Recommendation, SessionAction } from '../contract'
import type { Settings } from './attributes'

const MATCHES = 6

/** The detail of `icebreaker-complete`. */
export interface Outcome {
  answers: RecommendRequest
  predictions: Recommendation[]
  warnings: string[]
}

/** Keeps the log in memory, and asks the runtime for each page. */
export function useInterview(model: Model, settings: Settings, earlier: Log = []) {
  const {
    favourites,
    pages,
    pageSize = model.info.pageSize,
    top,
    adventure,
    newItems,
    ban,
    where,
    only,
  } = settings
  const filters = { ...(ban.length > 0 && { ban }), ...(where && { where }), ...(only && { only }) }
  const plan = { steps: stepsOf({ favourites, pages, pageSize }, { isAdaptive: true }, 0) }
  const catalogue = model.search('', { limit: model.info.itemCount }).items
  const byId = new Map(catalogue.map((item) => [item.id, item]))

  function requestOf(answers: GivenAnswer[]): RecommendRequest {
    const given = (kind: string) =>
      answers.filter(({ response }) => response === kind).map(({ item }) => item)
    const [favourites, like, dislike, passed] = ['favourite', 'like', 'dislike', 'passed'].map(given)
    return { favourites, like, dislike, passed, ...filters, ...(newItems !== undefined && { newItems }) }
  }

  function settled(log: Log): Log {
    const { due } = new Interview(plan, log)
    if (!due) return log
    const { items } = model.next({ ...requestOf(due.answers), count: due.size, opening: true })
    return [...log, { kind: 'show', items: items.map(({ id }) => id) } satisfies Event]
  }

  const log = shallowRef(settled(earlier))
  const interview = computed(() => new Interview(plan, log.value))
  const lastStep = computed(() => lastStepOf(log.value))

  function act(action: SessionAction) {
    if (isNews(interview.value, log.value, action)) log.value = settled([...log.value, action])
  }

  return {
    log,
    catalogue,
    lastStep,
    screen: computed(() => screenOf(interview.value, (id) => byId.get(id)!)),
    outcome: computed((): Outcome | undefined => {
      if (interview.value.ahead.length > 0) return undefined
      const answers = requestOf(interview.value.answers)
      const { items, warnings } = model.recommend({ ...answers, top, adventure })
      return { answers, predictions: items, warnings }
    }),
    search: async (text: string) => model.search(text, { ...filters, limit: MATCHES }).items,
    act,
    undo: () => lastStep.value && act({ kind: 'undo', step: lastStep.value.step }),
    restart: () => void (log.value = settled([])),
  }
}
