import type { ParticipantAction, Session, SessionAction } from '../../src/contract/sessions'
import type { ParticipantScreen, ParticipantView } from '../../src/contract/studies'
import type { InputOf, OperationName, OutputOf } from '../../src/contract/operations'

export type Who = { study: string; code: string }
/** A participant's view with their study, so that it can be acted on as a session can. */
export type Person = ParticipantView & Who
type View = Session | Person
type Ask = <Name extends OperationName>(name: Name, input: InputOf<Name>) => Promise<OutputOf<Name>>
type Rating = Extract<SessionAction, { kind: 'rate' }>['response']
type Answer = Extract<SessionAction, { kind: 'answer' }>['response']
type After<Target> = Target extends Who ? Person : Session

export const OUT_OF_TURN = /no longer fits the screen/

export const idsOf = (items: { id: string }[]): string[] => items.map(({ id }) => id)

/** Throws if another is shown. */
export function screenOf<Kind extends ParticipantScreen['kind']>({ screen }: View, kind: Kind) {
  if (screen?.kind !== kind) throw new Error(`Expected the screen "${kind}", but got "${screen?.kind}".`)
  return screen as Extract<ParticipantScreen, { kind: Kind }>
}

export const cardOf = (view: View): string => screenOf(view, 'card').item.id
export const pageOf = (view: View): string[] => idsOf(screenOf(view, 'page').items)

/** The ids on screen, be it a card, a page or a judgement. */
export function shownIn({ screen }: View): string[] {
  if (screen?.kind === 'page') return idsOf(screen.items)
  return screen && 'item' in screen ? [screen.item.id] : []
}

/** Each acts on a session or a participant, and gives the view that follows. */
export function drivers(ask: Ask) {
  async function act<Target extends { id: string } | Who>(
    target: Target,
    action: Target extends Who ? ParticipantAction : SessionAction,
  ): Promise<After<Target>>
  async function act(target: { id: string } | Who, action: SessionAction | ParticipantAction) {
    if ('id' in target) return ask('sessions.act', { id: target.id, action: action as SessionAction })
    const { study, code } = target
    return { ...(await ask('participant.act', { study, code, action: action as ParticipantAction })), study }
  }
  const step = <Shown extends View>(view: Shown, action: SessionAction & ParticipantAction) =>
    act<View>(view, action) as Promise<Shown>

  async function open({ study, code }: Who, resuming?: boolean): Promise<Person> {
    return { ...(await ask('participant.open', { study, code, resuming })), study }
  }

  async function answer<Shown extends View>(view: Shown, ...responses: Answer[]): Promise<Shown> {
    for (const response of responses)
      view = await step(view, { kind: 'answer', item: cardOf(view), response })
    return view
  }

  /** Marks the open page's items from the first on. */
  async function pick<Shown extends View>(view: Shown, ...responses: ('like' | 'dislike' | null)[]) {
    for (const [at, response] of responses.entries())
      view = await step(view, { kind: 'pick', item: pageOf(view)[at], response })
    return view
  }

  const goOn = <Shown extends View>(view: Shown) =>
    step(
      view,
      view.screen?.kind === 'page' ? { kind: 'page', items: pageOf(view) } : { kind: 'favourites-done' },
    )

  const judge = (person: Person, score: number, seen?: boolean) =>
    act(person, { kind: 'judgement', item: screenOf(person, 'judgement').item.id, score, seen })

  /** Likes each card and gives each judgement this score. The views are all that were met, from the open one on. */
  async function takePart(who: Who, score = 3): Promise<Person[]> {
    const views = [await open(who)]
    for (let [view] = views; 'item' in view.screen; views.push(view))
      view = await (view.screen.kind === 'card' ? answer(view, 'like') : judge(view, score))
    return views
  }

  return {
    act,
    open,
    answer,
    pick,
    goOn,
    judge,
    takePart,
    /** Likes the open page's first item, dislikes its second, and goes on. */
    submit: async <Shown extends View>(view: Shown) => goOn(await pick(view, 'like', 'dislike')),
    undo: <Shown extends View>(view: Shown) => step(view, { kind: 'undo', step: view.lastStep!.step }),
    rate: (session: { id: string }, item: string, response: Rating) =>
      act(session, { kind: 'rate', item, response }),
  }
}
