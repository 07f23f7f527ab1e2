import { computed, shallowRef } from 'vue'
import type { ClosingAnswer } from '../contract'
import { keep, recall } from '../lib/remembered'

const DRAFT = 'closing-answers'

type Draft = { owner?: string; answers: ClosingAnswer[] } | null

/** Answers that are not yet handed in. They last through a reload, but are not left behind for the next person. */
export function useClosingDraft(owner: () => string | undefined, blank: () => ClosingAnswer[]) {
  const draft = shallowRef(recall<Draft>('tab', DRAFT) ?? null)

  function set(next: Draft) {
    draft.value = next
    keep('tab', DRAFT, next)
  }

  const answers = computed({
    get: () => (draft.value && draft.value.owner === owner() ? draft.value.answers : blank()),
    set: (answers) => set({ owner: owner(), answers }),
  })
  return { answers, forget: () => set(null) }
}
