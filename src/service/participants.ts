import { randomUUID } from 'node:crypto'
import { InputError } from '../common/errors'
import type { ParticipantView } from '../contract/studies'
import { getDataset } from '../store/datasets'
import {
  clearRecommended,
  getParticipant,
  getStudy,
  logAction,
  setParticipantMode,
  setParticipantPage,
  studyInParticipantMode,
} from '../store/studies'
import { keepViewing } from '../store/viewings'
import { currentFavourites } from '../interview/entries'
import { withPicks } from '../interview/page'
import { normaliseCode } from '../studies/assignment'
import { checkedAnswers } from '../studies/closing'
import { type Action, itemOf, lastReached, type Participant } from '../studies/log'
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

/** A program that opens a code again sooner than this is only looking at where it stands. */
const LEAST_BREAK_MS = 5000

function isBackFromABreak({ events, viewings }: Participant): boolean {
  const lastHeard = Math.max(...[...events, ...viewings].map(({ at }) => Date.parse(at)))
  return Date.now() - lastHeard >= LEAST_BREAK_MS
}

const isAsking = (stage: Step['stage']): boolean => ['interview', 'judging', 'closing'].includes(stage)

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
    if (events.length === 0 && isAsking(step.stage)) logAction(store, who.study, code, { kind: 'start' })
    logAction(store, who.study, code, action)
    if (action.kind === 'consent') logAction(store, who.study, code, { kind: 'start' })
    const undone = action.kind === 'undo' ? step.undoable : undefined
    setParticipantPage(store, who.study, code, undone?.kind === 'page' ? undone.page : null)
    if (undone && wouldReopenInterview(step)) clearRecommended(store, who.study, code)
  })
  return participantView(context, who)
}

export const participantHandlers: Handlers<'participant'> = {
  'participant.open': async ({ resuming, ...who }, context) => {
    const { store } = context
    const view = await participantView(context, who)
    if (view.consent !== null) return view
    store.transaction(() => {
      const participant = getParticipant(store, who.study, view.code)
      const step = participant.events.length
      if (step === 0) logAction(store, who.study, view.code, { kind: 'start' })
      else if (isAsking(view.stage) && (resuming ?? isBackFromABreak(participant)))
        keepViewing(store, who.study, view.code, {
          id: randomUUID(),
          step,
          resumed: 'opened',
          ms: null,
          picks: 0,
        })
    })
    return view
  },

  'participant.consent': ({ agreed, ...who }, context) =>
    act(context, who, ({ stage }) =>
      stage === 'consent' || stage === 'declined' ? { kind: agreed ? 'consent' : 'decline' } : undefined,
    ),

  'participant.viewed': ({ study, code: typed, resumed = null, ...viewing }, { store }) => {
    store.transaction(() => {
      const { code, events } = getParticipant(store, getStudy(store, study).id, normaliseCode(typed))
      const step = lastReached(events, viewing.step)
      if (step === undefined)
        throw new InputError(`The participant ${code} has not come to step ${viewing.step}.`)
      keepViewing(store, study, code, { ...viewing, step, resumed })
    })
    return null
  },

  'participant.answer': ({ item, response, ...who }, context) =>
    act(context, who, (step) =>
      step.stage === 'interview' && step.item === item ? { kind: 'answer', item, response } : undefined,
    ),

  'participant.search': async ({ study, query, limit }, context) => {
    const data = studyData(context, study)
    // A query of no letters or digits would give the most rated.
    if (!/[\p{L}\p{N}]/u.test(query)) return []
    const found = await context.run('searchItems', { data, query, limit, askableOnly: true })
    return found.map((item) => ({ ...blinded(item), match: item.match }))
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

  'participant.judge': ({ item, score, seen, ...who }, context) =>
    act(context, who, (step) => {
      if (step.stage !== 'judging' || step.item !== item) return undefined
      if (step.protocol.askSeen && seen === undefined)
        throw new InputError('This study asks whether each judged item was seen. Give "seen" with the score.')
      return { kind: 'judgement', item, score, seen }
    }),

  'participant.finish': ({ answers, ...who }, context) =>
    act(context, who, ({ stage, protocol }) =>
      stage === 'closing'
        ? { kind: 'closing', answers: checkedAnswers(protocol.questions, answers) }
        : undefined,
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
