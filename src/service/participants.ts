import { randomUUID } from 'node:crypto'
import { InputError } from '../common/errors'
import { creatorAttributes } from '../common/words'
import type { Item } from '../contract/data'
import type { ParticipantView } from '../contract/studies'
import { Interview } from '../interview/interview'
import { translated } from '../model/catalogue/translated'
import { getDataset } from '../store/datasets'
import {
  getParticipant,
  getStudy,
  keepViewing,
  logToParticipant,
  setParticipantMode,
  setRecommended,
  studyInParticipantMode,
} from '../store/studies'
import { normaliseCode } from '../studies/assignment'
import { isUnderWay, lastReached, lastStanding, stageOf, stepsTaken } from '../studies/log'
import { eventsFor, participantScreen, undoableStep } from '../studies/screen'
import { type Context, type Handlers, studyRef } from './context'
import { describer, requireItem, settled } from './interviews'

type Who = { study: string; code: string }

/** Without counts, links to where there are some, or attributes, which may be counts too. */
function blinded({ id, title, otherTitles, year, genres, creators, picture, description }: Item): Item {
  return { id, title, otherTitles, year, genres, creators, picture, description }
}

function read({ store }: Context, who: Who) {
  const study = getStudy(store, who.study)
  const participant = getParticipant(store, study.id, normaliseCode(who.code))
  const plan = study.conditions[participant.condition]
  return { ...participant, study, studyId: study.id, datasetId: study.datasetId, plan }
}

/** With their question logged, or their recommendations stored, if either has become due. */
async function settledParticipant(context: Context, who: Who): Promise<ReturnType<typeof read>> {
  const { store } = context
  const stored = read(context, who)
  if (stageOf(stored) !== 'interview') return stored
  const { study, plan } = stored
  const participant = await settled(
    context,
    () => read(context, who),
    (event) => logToParticipant(store, stored, event),
  )
  if (participant.interview.ahead.length > 0) return participant
  const { items } = await context.run('recommendItems', {
    data: studyRef(context, study),
    answers: participant.interview.answers,
    hidden: plan.banned,
    limits: plan.predictionLimits,
    top: study.judgements,
  })
  store.transaction(() => {
    // An undo may have come meanwhile, or another call may have been first.
    const { log, recommended } = read(context, who)
    const ids = items.map(({ id }) => id)
    if (log.length === participant.log.length && !recommended) setRecommended(store, stored, ids)
  })
  return settledParticipant(context, who)
}

async function participantView(context: Context, who: Who): Promise<ParticipantView> {
  const participant = await settledParticipant(context, who)
  const counted = await describer(context, participant, participant.recommended ?? [])
  const describe = (id: string) => blinded(translated(counted(id), participant.study.protocol.language))
  return {
    code: participant.code,
    sequence: lastStanding(stepsTaken(participant)),
    screen: participantScreen(participant.study, participant, describe),
    lastStep: undoableStep(participant, describe),
  }
}

export const participantHandlers: Handlers<'participant'> = {
  'participant.open': async ({ resuming, ...who }, context) => {
    const { store } = context
    store.transaction(() => {
      const participant = read(context, who)
      if (stageOf(participant) === 'waiting' && participant.study.protocol.consent === null)
        logToParticipant(store, participant, { kind: 'start' })
      else if (resuming && isUnderWay(participant)) {
        const step = stepsTaken(participant).length
        keepViewing(store, participant, { id: randomUUID(), step, resumed: 'opened', ms: null, picks: 0 })
      }
    })
    return participantView(context, who)
  },

  'participant.act': async ({ action, ...who }, context) => {
    const { store } = context
    await requireItem(context, await settledParticipant(context, who), action)
    store.transaction(() => {
      const participant = read(context, who)
      const { study, plan, log } = participant
      const events = eventsFor(study, participant, action)
      for (const event of events) logToParticipant(store, participant, event)
      if (new Interview(plan, [...log, ...events]).ahead.length > 0) setRecommended(store, participant, null)
    })
    return participantView(context, who)
  },

  'participant.viewed': ({ study, code, resumed = null, ...viewing }, context) => {
    context.store.transaction(() => {
      const participant = read(context, { study, code })
      const step = lastReached(stepsTaken(participant), viewing.step)
      if (step === undefined)
        throw new InputError(`The participant ${participant.code} has not come to step ${viewing.step}.`)
      keepViewing(context.store, participant, { ...viewing, step, resumed })
    })
  },

  'participant.search': async ({ study, query, limit }, context) => {
    const stored = getStudy(context.store, study)
    const data = studyRef(context, stored)
    // A query of no letters or digits would give the most rated.
    if (!/[\p{L}\p{N}]/u.test(query)) return []
    const found = await context.run('searchItems', { data, query, limit, lang: stored.protocol.language })
    return found.map((item) => ({ ...blinded(item), match: item.match }))
  },

  'participant.mode': (_, { store }) => {
    const study = studyInParticipantMode(store)
    if (!study) return null
    const { simulated, words, attributes } = getDataset(store, study.datasetId)
    const creators = creatorAttributes(attributes)
    return {
      study: study.id,
      simulated,
      language: study.protocol.language,
      ...(words && { words }),
      ...(creators.length > 0 && { attributes: creators }),
    }
  },

  'participant.setMode': ({ study }, { store }) => setParticipantMode(store, study),
}
