import { watch } from 'vue'
import type { LastStep, ViewName } from '../contract'
import { useParticipant } from '../participant/participant'
import { useSessions } from '../rate/sessions'
import { useNavigation } from './navigation'
import { useNotices } from './notices'

type Entry = { depth: number; view: ViewName }

const progressOf = (view?: { lastStep: LastStep | null }) =>
  !view
    ? -1
    : view.lastStep?.isScreen || view.lastStep?.action.kind === 'judgement'
      ? view.lastStep.step + 1
      : 0

/** Gives the browser an entry for each screen and each step of an interview, so that its Back goes back one. */
export function followBrowserHistory(): void {
  const [navigation, sessions, participant] = [useNavigation(), useSessions(), useParticipant()]
  let depth = (history.state as Entry | null)?.depth ?? 0
  history.replaceState({ depth, view: navigation.view }, '')

  watch(
    [() => navigation.view, () => progressOf(participant.kiosk ? participant.view : sessions.current)],
    ([view, progress], [, before]) => {
      const isNew = view !== (history.state as Entry | null)?.view || progress > before
      // Browsers skip entries that a page makes by itself, as it would while it loads.
      if (isNew && navigator.userActivation.hasBeenActive) history.pushState({ depth: ++depth, view }, '')
    },
  )

  window.addEventListener('popstate', ({ state }: { state: Entry | null }) => {
    if (!state) return
    const isBack = state.depth < depth
    depth = state.depth
    if (!participant.kiosk && state.view !== navigation.view) navigation.show(state.view)
    else if (isBack && participant.kiosk) participant.undo().catch(useNotices().fail)
    else if (isBack && state.view === 'rate') sessions.back().catch(useNotices().fail)
  })
}
