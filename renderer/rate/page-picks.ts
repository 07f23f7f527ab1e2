import { computed, shallowRef, watch } from 'vue'
import { call } from '../api'
import type { InputOf, Page } from '../contract'
import { createQueue } from '../lib/queue'
import { idsWith, type Picks, picksOf } from '../interview/picks'
import { remembered } from '../lib/remembered'
import { useNotices } from '../shell/notices'

/** The picks on the open page of a session, or of a participant. They show at once, and are stored behind the scenes to outlast a restart. */
export function usePagePicks(
  kind: 'session' | 'participant',
  session: () => { id: string; page: Page | null } | undefined,
  keep = (input: InputOf<'sessions.keepPicks'>) => call('sessions.keepPicks', input),
  owner = () => session()?.id,
) {
  const notices = useNotices()
  const shown = shallowRef<Picks>([])
  const items = computed(() => session()?.page?.items.map(({ id }) => id) ?? [])
  const { enqueue, drained } = createQueue()
  let changes = 0
  /** Those of pages that were left by going back, for when their movies come again. */
  const aside = remembered<{ owner?: string; picks: Picks }>(`${kind}-picks-aside`, { picks: [] })
  const setAside = computed({
    get: () => (aside.value.owner === owner() ? aside.value.picks : []),
    set: (picks) => (aside.value = { owner: owner(), picks }),
  })
  const isOnPage = ({ item }: Picks[number]) => items.value.includes(item)
  const asideForOtherPages = () => setAside.value.filter((pick) => !isOnPage(pick))

  const asInput = (picks = shown.value) => ({
    id: session()!.id,
    items: items.value,
    likes: idsWith(picks, 'like'),
    dislikes: idsWith(picks, 'dislike'),
  })

  function change(picks: Picks) {
    shown.value = picks
    const [input, turn] = [asInput(), ++changes]
    // Of those that wait behind a slow reply, only the last is sent. A failure leaves the picks on screen.
    void enqueue(String(turn), async () => {
      if (turn === changes) await keep(input).catch(notices.fail)
    })
  }

  watch(
    [() => session()?.id, () => JSON.stringify(items.value)],
    () => {
      const page = session()?.page
      shown.value = page ? picksOf(page) : []
      const again = setAside.value.filter(isOnPage)
      if (again.length === 0) return
      setAside.value = asideForOtherPages()
      if (shown.value.length === 0) change(again)
    },
    { flush: 'sync' },
  )

  return {
    picks: computed({ get: () => shown.value, set: change }),
    asInput,
    stored: drained,
    putAside: () => void (setAside.value = [...asideForOtherPages(), ...shown.value]),
  }
}
