import { InputError } from '../common/errors'
import { seededRandom, shuffle } from '../common/random'
import type { Item } from '../contract/data'
import type { ParticipantView } from '../contract/studies'
import { getDataset } from '../io/store/datasets'
import {
  clearRecommended,
  getParticipant,
  getStudy,
  logAction,
  setParticipantMode,
  setRecommended,
  studyInParticipantMode,
  type StoredStudy,
} from '../io/store/studies'
import { normaliseCode } from '../recommender/interview/study/assignment'
import { standingEvents, type Action, type Participant } from '../recommender/interview/study/log'
import { dataRef, type Context, type Handlers } from './context'
import { nextAsking } from './questions'

interface Step extends Pick<ParticipantView, 'stage' | 'done' | 'total'> {
  participant: Participant
  item: string | null
  /** The item that an undo would bring back. */
  undoable?: string
}

type Who = { study: string; code: string }

const wouldReopenInterview = ({ stage, done }: Step): boolean => stage !== 'interview' && done === 0

function judgingStep(study: StoredStudy, participant: Participant, recommended: string[]): Step {
  const { answers, judgements } = standingEvents(participant.events)
  // The interview stays closed to someone who is known to have seen a recommendation.
  const hasJudged = participant.events.some(({ kind }) => kind === 'judgement')
  const undoable = (hasJudged ? judgements : answers).at(-1)?.item
  // Shuffled, so that the order of judging tells nothing of the rank.
  const order = shuffle([...recommended], seededRandom('judging', study.seed, participant.code))
  const progress = { participant, done: judgements.length, total: order.length, undoable }
  if (judgements.length === order.length) return { ...progress, stage: 'finished', item: null }
  return { ...progress, stage: 'judging', item: order[judgements.length] }
}

async function currentStep(context: Context, who: Who): Promise<Step> {
  const study = getStudy(context.store, who.study)
  const participant = getParticipant(context.store, study.id, normaliseCode(who.code))
  if (participant.recommended) return judgingStep(study, participant, participant.recommended)

  const data = dataRef(context, { dataset: study.datasetId })
  const { answers } = standingEvents(participant.events)
  const asked = answers.map(({ item }) => item)
  const { question: item } = await nextAsking(context, {
    ...study,
    spec: study.conditions[participant.condition],
    entries: answers.map((answer) => ({ ...answer, origin: 'interview', historyLine: null })),
    replaceUnseen: false,
  })
  if (item !== null) {
    return {
      participant,
      stage: 'interview',
      item,
      done: asked.length,
      total: study.length,
      undoable: asked.at(-1),
    }
  }
  const { items } = await context.run('recommendItems', { data, answers, top: study.judgements })
  context.store.transaction(() => {
    // An undo may have come meanwhile.
    if (getParticipant(context.store, study.id, participant.code).events.length === participant.events.length)
      setRecommended(
        context.store,
        study.id,
        participant.code,
        items.map(({ id }) => id),
      )
  })
  return currentStep(context, who)
}

async function participantView(context: Context, who: Who): Promise<ParticipantView> {
  const step = await currentStep(context, who)
  const { participant, stage, item, done, total, undoable } = step
  const data = dataRef(context, { dataset: getStudy(context.store, who.study).datasetId })
  const items = await context.run('getItems', { data, ids: [item ?? [], undoable ?? []].flat() })
  const shown = items.map(({ id, title, otherTitles, year, genres }): Item => ({
    id,
    title,
    otherTitles,
    year,
    genres,
  }))
  return {
    code: participant.code,
    stage,
    item: shown.find(({ id }) => id === item) ?? null,
    done,
    total,
    canUndo: undoable !== undefined && !wouldReopenInterview(step),
    lastItem: shown.find(({ id }) => id === undoable) ?? null,
  }
}

/** Logs what `actionAt` makes of the current step, unless another call has moved the participant on meanwhile. */
async function act(
  context: Context,
  who: Who,
  actionAt: (step: Step) => Action | undefined,
): Promise<ParticipantView> {
  const step = await currentStep(context, who)
  const { code, events } = step.participant
  context.store.transaction(() => {
    const action = actionAt(step)
    if (!action || getParticipant(context.store, who.study, code).events.length !== events.length) {
      throw new InputError('That does not fit the current step: it may have been done already.')
    }
    if (events.length === 0) logAction(context.store, who.study, code, { kind: 'start' })
    logAction(context.store, who.study, code, action)
    if (action.kind === 'undo' && wouldReopenInterview(step)) clearRecommended(context.store, who.study, code)
  })
  return participantView(context, who)
}

export const participantHandlers: Handlers<'participant'> = {
  'participant.open': async (who, context) => {
    const view = await participantView(context, who)
    context.store.transaction(() => {
      const { events } = getParticipant(context.store, who.study, view.code)
      if (events.length === 0) logAction(context.store, who.study, view.code, { kind: 'start' })
    })
    return view
  },

  'participant.answer': ({ item, response, ...who }, context) =>
    act(context, who, (step) =>
      step.stage === 'interview' && step.item === item ? { kind: 'answer', item, response } : undefined,
    ),

  'participant.judge': ({ item, score, ...who }, context) =>
    act(context, who, (step) =>
      step.stage === 'judging' && step.item === item ? { kind: 'judgement', item, score } : undefined,
    ),

  'participant.undo': ({ item: named, ...who }, context) =>
    act(context, who, (step) => {
      const item = named ?? (wouldReopenInterview(step) ? undefined : step.undoable)
      return item !== undefined && item === step.undoable ? { kind: 'undo', item } : undefined
    }),

  'participant.mode': (_, { store }) => {
    const study = studyInParticipantMode(store)
    return study ? { study: study.id, simulated: getDataset(store, study.datasetId).simulated } : null
  },

  'participant.setMode': ({ study }, { store }) => {
    setParticipantMode(store, study)
    return null
  },
}
