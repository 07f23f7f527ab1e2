import type { Study, StudySummary } from '../contract/studies'
import { exportStudy } from '../export/study'
import { exportParticipants, exportResults } from '../export/study-tables'
import { fileIdOf, getDataset } from '../store/datasets'
import { basisOfStudy, requireUnrevised } from '../store/revisions'
import type { Store } from '../store/store'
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
} from '../store/studies'
import { assignCondition, newCode, normaliseCode } from '../studies/assignment'
import { carelessFlags } from '../studies/careless'
import { checkQuestions } from '../studies/closing'
import { itemOf, stageOf, standingEvents, type Participant } from '../studies/log'
import { modelsOf } from '../studies/models'
import { detectable, usualSpread } from '../studies/power'
import { resultsByCondition } from '../studies/results'
import { dataRef, type Handlers, studyRef } from './context'
import { conditionsFor } from './study-conditions'

function summaryOf({ protocol, ...study }: StoredStudy, participants: Participant[]): StudySummary {
  const { consent, askSeen, questions, planned } = protocol
  const stages = participants.map(stageOf)
  return {
    ...study,
    consent,
    askSeen,
    questions,
    planned,
    conditions: study.conditions.map(({ label }) => label),
    hasCards: study.conditions.some(({ flow }) => flow?.cards !== 0),
    enrolled: participants.length,
    completed: stages.filter((stage) => stage === 'finished').length,
    declined: stages.filter((stage) => stage === 'declined').length,
  }
}

function viewOf(study: StoredStudy, participants: Participant[]): Study {
  const summary = summaryOf(study, participants)
  const { conditions, questions, planned, enrolled, declined, judgements } = summary
  const flags = participants.map(carelessFlags)
  const careful = participants.filter((_, at) => flags[at].length === 0)
  const spread = study.protocol.spread ?? usualSpread(judgements)
  const models = modelsOf(participants)
  return {
    ...summary,
    participants: participants.map((participant, at) => ({
      code: participant.code,
      condition: conditions[participant.condition],
      stage: stageOf(participant),
      enrolledAt: participant.enrolledAt,
      careless: flags[at],
      closing: standingEvents(participant.events).closing?.answers ?? [],
      models: models.ofParticipant(participant),
    })),
    results: resultsByCondition(conditions, participants, questions),
    resultsWithoutCareless: resultsByCondition(conditions, careful, questions),
    detectable: detectable(planned ?? enrolled - declined, conditions.length, spread),
    ...(models.periods.length > 1 && {
      models: models.periods.map((period, at) => ({
        ...period,
        results: resultsByCondition(conditions, models.onlyWith(at + 1), questions),
      })),
    }),
  }
}

function studyView(store: Store, id: string): Study {
  const view = viewOf(getStudy(store, id), listParticipants(store, id))
  const [basis, dataset] = [basisOfStudy(store, id), getDataset(store, view.datasetId)]
  if (!basis) return view
  const earlierData = { minRatings: basis.minRatings, wasReplaced: basis.fileId !== fileIdOf(dataset) }
  return earlierData.wasReplaced || basis.minRatings !== dataset.minRatings ? { ...view, earlierData } : view
}

export const studyHandlers: Handlers<'studies'> = {
  'studies.list': (_, { store }) =>
    listStudies(store).map((study) => summaryOf(study, listParticipants(store, study.id))),
  'studies.get': ({ id }, { store }) => studyView(store, id),

  'studies.create': async ({ name, length, judgements, seed, ...input }, context) => {
    const { consent = null, askSeen, questions = [], planned = null, spread = null } = input
    checkQuestions(questions)
    const protocol = { consent, askSeen, questions, planned, spread }
    const dataset = getDataset(context.store, input.dataset)
    const conditions = await conditionsFor(context, dataset, input.conditions, { length, judgements })
    // Prepares the model now, so that no participant's times include it.
    await context.run('recommendItems', { data: dataRef(context, { dataset: dataset.id }), answers: [] })
    const design = { datasetId: dataset.id, name, conditions, length, judgements, seed, protocol }
    const id = context.store.transaction(() => {
      requireUnrevised(context.store, dataset)
      return addStudy(context.store, design)
    })
    return studyView(context.store, id)
  },

  'studies.enrol': ({ id, count }, { store }) =>
    store.transaction(() => {
      const { conditions, seed } = getStudy(store, id)
      const participants = listParticipants(store, id)
      const taken = new Set(participants.map(({ code }) => code))
      // Someone who declined saw nothing of their condition, so their place is given again.
      const assigned = participants
        .filter((each) => stageOf(each) !== 'declined')
        .map(({ condition }) => condition)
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

  'studies.export': async ({ id, what }, context) => {
    const study = getStudy(context.store, id)
    const participants = listParticipants(context.store, id)
    const { simulated } = getDataset(context.store, study.datasetId)
    if (what === 'participants')
      return exportParticipants(viewOf(study, participants), participants, simulated)
    if (what === 'results') return exportResults(viewOf(study, participants), simulated)
    const ids = participants.flatMap(({ events }) =>
      events.flatMap((event) => (event.kind === 'page' ? event.page.items : (itemOf(event) ?? []))),
    )
    const data = studyRef(context, study)
    const items = await context.run('getItems', { data, ids: [...new Set(ids)] })
    return exportStudy(study, participants, items, simulated)
  },

  'studies.delete': ({ id }, { store }) => {
    deleteStudy(store, id)
    return null
  },
}
