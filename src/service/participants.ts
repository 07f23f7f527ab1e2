import { InputError } from '../common/errors'
import type { ParticipantView } from '../contract/studies'
import { getDataset } from '../io/store/datasets'
import {
  clearRecommended,
  getParticipant,
  getStudy,
  logAction,
  setParticipantMode,
  setParticipantPage,
  studyInParticipantMode,
} from '../io/store/studies'
import { currentFavourites } from '../recommender/interview/entries'
import { withPicks } from '../recommender/interview/page'
import { normaliseCode } from '../recommender/interview/study/assignment'
import { type Action, itemOf } from '../recommender/interview/study/log'
import { type Context, type Handlers, studyRef } from './context'
import {
  blinded,
  currentStep,
  participantView,
  type Step,
  stepNumber,
  type Who,
  wouldReopenInterview,
} from './participant-view'

const studyData = (context: Context, study: string) => studyRef(context, getStudy(context.store, study))

/** Logs what `actionAt` makes of the current step, unless another call has moved the participant on meanwhile. */
async function act(
  context: Context,
  who: Who,
  actionAt: (step: Step) => Action | undefined,
): Promise<ParticipantView> {
  const { store } = context
  const step = await currentStep(context, who)
  const { code, events } = step.participant
  store.transaction(() => {
    const action = actionAt(step)
    if (!action || getParticipant(store, who.study, code).events.length !== events.length) {
      throw new InputError('That does not fit the current step: it may have been done already.')
    }
    if (events.length === 0) logAction(store, who.study, code, { kind: 'start' })
    logAction(store, who.study, code, action)
    const undone = action.kind === 'undo' ? step.undoable : undefined
    setParticipantPage(store, who.study, code, undone?.kind === 'page' ? undone.page : null)
    if (undone && wouldReopenInterview(step)) clearRecommended(store, who.study, code)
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

  'participant.search': async ({ study, query, limit }, context) => {
    const data = studyData(context, study)
    // A query of no letters or digits would give the most rated.
    if (!/[\p{L}\p{N}]/u.test(query)) return []
    return (await context.run('searchItems', { data, query, limit, askableOnly: true })).map(blinded)
  },

  'participant.favourite': async ({ item, on = true, ...who }, context) => {
    await context.run('getItems', { data: studyData(context, who.study), ids: [item] })
    return act(context, who, ({ screen, interview }) =>
      screen === 'favourites' && currentFavourites(interview.entries).includes(item) !== on
        ? { kind: on ? 'favourite' : 'unfavourite', item }
        : undefined,
    )
  },

  'participant.finishFavourites': (who, context) =>
    act(context, who, ({ screen }) => (screen === 'favourites' ? { kind: 'favourites-done' } : undefined)),

  'participant.keepPicks': ({ study, code: typed, ...picks }, { store }) => {
    store.transaction(() => {
      const { code, page } = getParticipant(store, getStudy(store, study).id, normaliseCode(typed))
      setParticipantPage(store, study, code, withPicks(page, picks))
    })
    return null
  },

  'participant.submitPage': ({ study, code, ...picks }, context) =>
    act(context, { study, code }, ({ participant }) => ({
      kind: 'page',
      page: withPicks(participant.page, picks),
    })),

  'participant.judge': ({ item, score, ...who }, context) =>
    act(context, who, (step) =>
      step.stage === 'judging' && step.item === item ? { kind: 'judgement', item, score } : undefined,
    ),

  'participant.undo': ({ item: namedItem, step: namedStep, ...who }, context) =>
    act(context, who, (step) => {
      const { participant, undoable } = step
      if (!undoable) return undefined
      const item = itemOf(undoable)
      if (namedItem !== undefined && namedItem !== item) return undefined
      if (namedStep !== undefined && namedStep !== stepNumber(participant, undoable)) return undefined
      const isNamed = (namedItem ?? namedStep) !== undefined
      return isNamed || !wouldReopenInterview(step) ? { kind: 'undo', item } : undefined
    }),

  'participant.mode': (_, { store }) => {
    const study = studyInParticipantMode(store)
    if (!study) return null
    const { simulated, words } = getDataset(store, study.datasetId)
    return { study: study.id, simulated, ...(words && { words }) }
  },

  'participant.setMode': ({ study }, { store }) => {
    setParticipantMode(store, study)
    return null
  },
}
