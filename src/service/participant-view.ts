import { seededRandom, shuffle } from '../common/random'
import type { Item } from '../contract/data'
import type { ParticipantView } from '../contract/studies'
import {
  getParticipant,
  getStudy,
  setParticipantPage,
  setRecommended,
  type Protocol,
  type StoredStudy,
} from '../store/studies'
import { currentFavourites, givenAnswers } from '../interview/entries'
import { cardCount, type InterviewSoFar, pageView, plannedQuestions, screenOf } from '../interview/flow'
import { normaliseCode } from '../studies/assignment'
import {
  asEntry,
  hasStarted,
  stageOf,
  isOfInterview,
  itemOf,
  lastStanding,
  type LoggedEvent,
  standingEvents,
  type Participant,
} from '../studies/log'
import { type Context, interviewData, studyRef } from './context'
import { prepareOpening } from './opening'
import { nextAsking } from './questions'

export type Who = { study: string; code: string }

export interface Step extends Pick<ParticipantView, 'stage' | 'screen' | 'done' | 'total'> {
  protocol: Protocol
  participant: Participant
  interview: InterviewSoFar
  item: string | null
  /** What an undo would take back. */
  undoable?: LoggedEvent
}

export const wouldReopenInterview = ({ stage, undoable }: Step): boolean =>
  stage !== 'interview' && undoable !== undefined && isOfInterview(undoable)

/** An event's `sequence` in the export. */
export const stepNumber = ({ events }: Participant, event: LoggedEvent): number => events.indexOf(event) + 1

/** Without counts, and without links to where there are some. */
export function blinded({ id, title, otherTitles, year, genres, picture, description }: Item): Item {
  return { id, title, otherTitles, year, genres, picture, description }
}

function interviewOf(
  { id: studyId, datasetId, conditions, length }: StoredStudy,
  participant: Participant,
): InterviewSoFar {
  const spec = conditions[participant.condition]
  const entries = standingEvents(participant.events).interview.map(asEntry)
  return { datasetId, studyId, spec, entries, length: plannedQuestions(spec, length), replaceUnseen: false }
}

function judgingStep(
  study: StoredStudy,
  participant: Participant,
  recommended: string[],
): Omit<Step, 'interview' | 'protocol'> {
  const { interview, judgements, closing } = standingEvents(participant.events)
  // The interview stays closed to someone who is known to have seen a recommendation.
  const hasJudged = participant.events.some(({ kind }) => kind === 'judgement')
  const undoable = closing ?? (hasJudged ? judgements : interview).at(-1)
  // Shuffled, so that the order of judging tells nothing of the rank.
  const order = shuffle([...recommended], seededRandom('judging', study.seed, participant.code))
  const progress = { participant, screen: null, done: judgements.length, total: order.length, undoable }
  if (judgements.length === order.length)
    return { ...progress, stage: stageOf(participant) === 'closing' ? 'closing' : 'finished', item: null }
  return { ...progress, stage: 'judging', item: order[judgements.length] }
}

/** Works out a page or the recommendations when they are first due, and stores them. */
export async function currentStep(context: Context, who: Who): Promise<Step> {
  const { store } = context
  const study = getStudy(store, who.study)
  const participant = getParticipant(store, study.id, normaliseCode(who.code))
  const { code, events, page, recommended } = participant
  const interview = interviewOf(study, participant)
  const about = { participant, interview, protocol: study.protocol }
  if (recommended) return { ...judgingStep(study, participant, recommended), ...about }
  if (study.protocol.consent !== null && !hasStarted(participant)) {
    const stage = stageOf(participant) === 'declined' ? 'declined' : 'consent'
    return { ...about, stage, screen: null, item: null, done: 0, total: 0 }
  }

  function storeAndGoOn(write: () => void): Promise<Step> {
    store.transaction(() => {
      // An undo may have come meanwhile, or another call may have been first.
      const latest = getParticipant(store, study.id, code)
      if (latest.events.length === events.length && !latest.page) write()
    })
    return currentStep(context, who)
  }

  const asking = page ? { question: null, page } : await nextAsking(context, interview)
  if (asking.page && !page) return storeAndGoOn(() => setParticipantPage(store, study.id, code, asking.page))
  const screen = screenOf(interview, asking)
  if (screen) {
    const steps = standingEvents(events).interview
    const progress = {
      done: steps.filter(({ kind }) => kind === 'answer').length,
      total: cardCount(interview),
    }
    return {
      ...progress,
      ...about,
      stage: 'interview',
      screen,
      item: asking.question,
      undoable: steps.at(-1),
    }
  }
  const { items } = await context.run('recommendItems', {
    data: studyRef(context, study),
    answers: givenAnswers(interview.entries),
    hidden: interview.spec.banned,
    limits: interview.spec.predictionLimits,
    top: study.judgements,
  })
  const ids = items.map(({ id }) => id)
  return storeAndGoOn(() => setRecommended(store, study.id, code, ids))
}

const SCREENS = { page: 'page', 'favourites-done': 'favourites', closing: 'closing' } as const

function lastScreen({ participant, undoable }: Step): ParticipantView['lastScreen'] {
  if (!undoable || !(undoable.kind in SCREENS)) return null
  return { step: stepNumber(participant, undoable), screen: SCREENS[undoable.kind as keyof typeof SCREENS] }
}

function openClosing({ participant, protocol: { questions } }: Step): ParticipantView['closing'] {
  const takenBack = participant.events.findLast((event) => event.kind === 'closing')
  return { questions, answers: takenBack?.answers ?? questions.map(() => null) }
}

export async function participantView(context: Context, who: Who): Promise<ParticipantView> {
  const step = await currentStep(context, who)
  const { participant, interview, protocol, stage, screen, item, done, total, undoable } = step
  prepareOpening(context, interview)
  const { code, page } = participant
  const lastItem = undoable ? itemOf(undoable) : null
  const favourites = currentFavourites(interview.entries)
  const items = await context.run('getItems', {
    data: interviewData(context, interview),
    ids: favourites.concat(item ?? [], lastItem ?? [], page?.items ?? []),
  })
  const byId = new Map(items.map((each) => [each.id, blinded(each)]))
  const described = (id: string): Item => byId.get(id)!
  return {
    code,
    stage,
    // The first view is made before its start is logged.
    step: Math.max(1, lastStanding(participant.events)),
    consent: hasStarted(participant) ? null : protocol.consent,
    askSeen: protocol.askSeen,
    closing: stage === 'closing' ? openClosing(step) : null,
    screen,
    item: item === null ? null : described(item),
    page: page && pageView(interview, page, described),
    favourites: favourites.map(described),
    done,
    total,
    canUndo: undoable !== undefined && !wouldReopenInterview(step),
    lastItem: lastItem === null ? null : described(lastItem),
    lastScreen: lastScreen(step),
  }
}
