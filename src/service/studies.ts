import type { Study, StudySummary } from '../contract/studies'
import { exportStudy } from '../io/export/study'
import { getDataset } from '../io/store/datasets'
import { requireUnrevised } from '../io/store/revisions'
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
import { itemOf, stageOf, type Participant } from '../recommender/interview/study/log'
import { resultsByCondition } from '../recommender/interview/study/results'
import { dataRef, type Handlers, studyRef } from './context'
import { conditionsFor } from './study-conditions'

function summaryOf(study: StoredStudy, participants: Participant[]): StudySummary {
  return {
    ...study,
    conditions: study.conditions.map(({ label }) => label),
    hasCards: study.conditions.some(({ flow }) => flow?.cards !== 0),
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

export const studyHandlers: Handlers<'studies'> = {
  'studies.list': (_, { store }) =>
    listStudies(store).map((study) => summaryOf(study, listParticipants(store, study.id))),
  'studies.get': ({ id }, { store }) => studyView(store, id),

  'studies.create': async ({ name, length, judgements, seed, ...input }, context) => {
    const dataset = getDataset(context.store, input.dataset)
    const conditions = await conditionsFor(context, dataset, input.conditions, { length, judgements })
    // Prepares the model now, so that no participant's times include it.
    await context.run('recommendItems', { data: dataRef(context, { dataset: dataset.id }), answers: [] })
    const id = context.store.transaction(() => {
      requireUnrevised(context.store, dataset)
      return addStudy(context.store, { datasetId: dataset.id, name, conditions, length, judgements, seed })
    })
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
    const study = getStudy(context.store, id)
    const participants = listParticipants(context.store, id)
    const ids = participants.flatMap(({ events }) =>
      events.flatMap((event) => (event.kind === 'page' ? event.page.items : (itemOf(event) ?? []))),
    )
    const data = studyRef(context, study)
    const items = await context.run('getItems', { data, ids: [...new Set(ids)] })
    return exportStudy(study, participants, items, data.simulated)
  },

  'studies.delete': ({ id }, { store }) => {
    deleteStudy(store, id)
    return null
  },
}
