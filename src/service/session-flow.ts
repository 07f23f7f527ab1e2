import { InputError } from '../common/errors'
import { USUAL_PAGE_SIZE } from '../contract/sessions'
import { addEntry, changeSession, getSession, setOpenPage, type StoredSession } from '../store/sessions'
import type { Store } from '../store/store'
import { currentAnswers, currentFavourites, type Entry } from '../interview/entries'
import { hasRunItsLength, isNamingFavourites } from '../interview/flow'
import { blankPage, type PageState, withPicks } from '../interview/page'
import type { Handlers } from './context'
import { drawPage } from './questions'
import { requireItem, sessionView, settledSession } from './session-view'

function submit(store: Store, id: string, page: PageState): void {
  addEntry(store, id, { kind: 'page', origin: 'interview', page })
  setOpenPage(store, id, null)
}

/** For an interview that ends early. What was picked or named counts, and a page without picks passes nothing. */
function closeScreen(store: Store, session: StoredSession): void {
  const { id, page } = session
  if (isNamingFavourites(session)) addEntry(store, id, { kind: 'favourites-done', origin: 'interview' })
  if (page && page.likes.length + page.dislikes.length > 0) submit(store, id, page)
  else setOpenPage(store, id, null)
}

/** Closes a screen that `length` leaves no room for, and gives the length to keep. */
export function changeLength(store: Store, session: StoredSession, length: number): number {
  const { page } = session
  const cutsOffPage =
    page?.isExtra === false && length < session.length && hasRunItsLength({ ...session, length })
  if (length === 0 || cutsOffPage) closeScreen(store, session)
  // Leaving "another page" does not turn a whole interview into one that was ended early.
  return length === 0 && page?.isExtra && hasRunItsLength(session) ? session.length : length
}

function responseBeforeNaming(entries: Entry[], item: string) {
  const others = entries.filter((entry) => !(entry.kind === 'answer' && entry.response === 'favourite'))
  return currentAnswers(others).find((answer) => answer.item === item)?.response ?? null
}

/** A session's favourites and pages. */
export const flowHandlers = {
  'sessions.favourite': async ({ id, item, on = true }, context) => {
    await requireItem(context, id, item)
    changeSession(context.store, id, ({ entries }) => {
      if (currentFavourites(entries).includes(item) === on) return
      const response = on ? 'favourite' : responseBeforeNaming(entries, item)
      addEntry(context.store, id, { kind: 'answer', item, response, origin: 'own', historyLine: null })
    })
    return sessionView(context, id)
  },

  'sessions.finishFavourites': ({ id }, context) => {
    changeSession(context.store, id, (session) => {
      if (!isNamingFavourites(session))
        throw new InputError('The favourites are not open: they may have been finished already.')
      addEntry(context.store, id, { kind: 'favourites-done', origin: 'interview' })
    })
    return sessionView(context, id)
  },

  'sessions.keepPicks': ({ id, ...picks }, { store }) => {
    store.transaction(() => setOpenPage(store, id, withPicks(getSession(store, id).page, picks)))
    return null
  },

  'sessions.submitPage': ({ id, ...picks }, context) => {
    changeSession(context.store, id, ({ page }) => submit(context.store, id, withPicks(page, picks)))
    return sessionView(context, id)
  },

  'sessions.anotherPage': async ({ id, pageSize }, context) => {
    for (let session; !(session = await settledSession(context, id)).page;) {
      const { spec, revision } = session
      const items = await drawPage(context, session, pageSize ?? spec.flow?.pageSize ?? USUAL_PAGE_SIZE)
      if (items.length === 0)
        throw new InputError('No item is left to show: all have been rated, shown or ruled out.', {
          code: 'nothing-left',
        })
      context.store.transaction(() => {
        // An answer or another page may have come meanwhile.
        if (getSession(context.store, id).revision !== revision) return
        changeSession(context.store, id, () => setOpenPage(context.store, id, blankPage(items, true)))
      })
    }
    return sessionView(context, id)
  },
} satisfies Partial<Handlers<'sessions'>>
