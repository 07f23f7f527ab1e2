import { watch } from 'vue'
import type { ViewName } from '../contract'
import { useParticipant } from '../participant/participant'
import { useSessions } from '../rate/sessions'
import { useNavigation } from './navigation'
import { useNotices } from './notices'

const GUARD = 'icebreaker'

/**
 * Makes the browser's Back go back one step of an interview, or one screen. The page stands on an entry of its own, and
 * returns to that after each Back, so the browser's history cannot drift from the screens.
 */
export function followBrowserHistory(): void {
  const [navigation, sessions, participant] = [useNavigation(), useSessions(), useParticipant()]
  const visited: ViewName[] = []
  let isGoingBack = false
  watch(
    () => navigation.view,
    (_, before) => isGoingBack || visited.push(before),
    { flush: 'sync' },
  )

  /** Nothing where Back should leave the app. */
  function stepBack(): (() => unknown) | undefined {
    if (document.querySelector('dialog[open]')) return () => undefined
    if (participant.kiosk) return participant.back
    if (navigation.view === 'rate' && sessions.current) return sessions.back
    const view = visited.pop()
    return view && (() => navigation.show(view))
  }

  // Browsers skip an entry that a page makes before anyone has used it.
  for (const type of ['click', 'keydown'])
    window.addEventListener(type, () => history.state === GUARD || history.pushState(GUARD, ''), true)

  window.addEventListener('popstate', ({ state }) => {
    if (state === GUARD) return
    const step = stepBack()
    history.go(step ? 1 : -1)
    isGoingBack = true
    Promise.resolve(step?.()).catch(useNotices().fail)
    isGoingBack = false
  })
}
