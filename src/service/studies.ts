import { InputError } from '../common/errors'
import type { Study, StudySummary } from '../contract/studies'
import { exportStudy } from '../io/export/study'
import { counted } from '../common/wording'
import type { StrategySpec } from '../recommender/interview/strategy-spec'
import { getDataset } from '../io/store/datasets'
import type { Store } from '../io/store/store'
import {
  addParticipant,
  addStudy,
  deleteStudy,
  eraseParticipant,
  getParticipant,
  getStudy,
  listParticipants,
  listStudies,
  type StoredStudy,
} from '../io/store/studies'
import { assignCondition, newCode, normaliseCode } from '../recommender/interview/study/assignment'
import { stageOf, type Participant } from '../recommender/interview/study/log'
import { resultsByCondition } from '../recommender/interview/study/results'
import { isListMethod } from '../recommender/strategies/registry'
import { dataRef, type Handlers } from './context'
import { specFor } from './plans'

function summaryOf(study: StoredStudy, participants: Participant[]): StudySummary {
  return {
    ...study,
    conditions: study.conditions.map(({ label }) => label),
    enrolled: participants.length,
    completed: participants.filter((participant) => stageOf(participant) === 'finished').length,
  }
}

function studyView(store: Store, id: string): Study {
  const participants = listParticipants(store, id)
  const summary = summaryOf(getStudy(store, id), participants)
  return {
    ...summary,
    participants: participants.map((participant) => ({
      code: participant.code,
      condition: summary.conditions[participant.condition],
      stage: stageOf(participant),
      enrolledAt: participant.enrolledAt,
    })),
    results: resultsByCondition(summary.conditions, participants),
  }
}

function checkConditions(conditions: StrategySpec[], length: number): void {
  conditions.forEach(({ label, method, items }, position) => {
    if (conditions.findIndex((other) => other.label === label) < position) {
      throw new InputError(`Two conditions are called "${label}". Each needs its own name.`)
    }
    if (isListMethod(method) && items.length < length) {
      throw new InputError(
        `The list "${label}" has ${counted(items.length, 'item')}, fewer than the study's length of ${length}.`,
      )
    }
  })
}

export const studyHandlers: Handlers<'studies'> = {
  'studies.list': (_, { store }) =>
    listStudies(store).map((study) => summaryOf(study, listParticipants(store, study.id))),
  'studies.get': ({ id }, { store }) => studyView(store, id),

  'studies.create': async ({ name, length, judgements, seed, ...input }, context) => {
    const dataset = getDataset(context.store, input.dataset)
    if (length + judgements > dataset.hypergraph.nodes) {
      throw new InputError(
        `${counted(length, 'question')} and ${counted(judgements, 'judgement')} need ${length + judgements} items, ` +
          `but "${dataset.name}" has only ${dataset.hypergraph.nodes} with enough ratings.`,
      )
    }
    const conditions: StrategySpec[] = []
    for (const plan of input.conditions) conditions.push(await specFor(context, dataset, plan, length))
    checkConditions(conditions, length)
    // Prepares the model now, so that no participant's times include it.
    await context.run('recommendItems', { data: dataRef(context, { dataset: dataset.id }), answers: [] })
    const id = addStudy(context.store, { datasetId: dataset.id, name, conditions, length, judgements, seed })
    return studyView(context.store, id)
  },

  'studies.enrol': ({ id, count }, { store }) =>
    store.transaction(() => {
      const { conditions, seed } = getStudy(store, id)
      const participants = listParticipants(store, id)
      const taken = new Set(participants.map(({ code }) => code))
      const assigned = participants.map(({ condition }) => condition)
      const codes: string[] = []
      while (codes.length < count) {
        const code = newCode()
        if (taken.has(code)) continue
        const condition = assignCondition(assigned, conditions.length, seed)
        addParticipant(store, id, code, condition)
        assigned.push(condition)
        taken.add(code)
        codes.push(code)
      }
      return { codes }
    }),

  'studies.erase': ({ id, code }, { store }) => {
    eraseParticipant(store, id, getParticipant(store, id, normaliseCode(code)).code)
    return studyView(store, id)
  },

  'studies.export': async ({ id }, context) => {
    const study = summaryOf(getStudy(context.store, id), [])
    const participants = listParticipants(context.store, id)
    const ids = participants.flatMap(({ events }) =>
      events.flatMap((event) => (event.kind === 'start' ? [] : event.item)),
    )
    const data = dataRef(context, { dataset: study.datasetId })
    const items = await context.run('getItems', { data, ids: [...new Set(ids)] })
    return exportStudy(study, participants, items, data.simulated)
  },

  'studies.delete': ({ id }, { store }) => {
    deleteStudy(store, id)
    return null
  },
}
