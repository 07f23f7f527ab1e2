import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import { failureOf } from '../api'

interface Notice {
  text: string
  failed?: boolean
  undo?: () => Promise<void>
}

const SHOWN_MS = 7000

/** What the window says in passing: on screen, or to a screen reader alone. */
export const useNotices = defineStore('notices', () => {
  const notice = shallowRef<Notice>()
  const announcement = ref('')
  let timer: ReturnType<typeof setTimeout> | undefined

  /** Also called while the pointer or the keyboard is on the notice. */
  const hold = () => clearTimeout(timer)

  function release() {
    hold()
    // A failure stays until it has been read.
    if (!notice.value?.failed) timer = setTimeout(dismiss, SHOWN_MS)
  }

  function dismiss() {
    notice.value = undefined
  }

  /** An offer to undo must not outlast the state that it was made for. */
  function withdrawUndo() {
    if (notice.value?.undo) dismiss()
  }

  function tell(text: string, undo?: Notice['undo']) {
    notice.value = { text, undo }
    release()
  }

  function warn(text: string) {
    hold()
    notice.value = { text, failed: true }
  }

  function fail(error: unknown) {
    const { kind, message } = failureOf(error)
    if (kind !== 'cancelled') warn(message)
  }

  function announce(text: string) {
    announcement.value = text
  }

  return { notice, announcement, tell, warn, fail, announce, dismiss, withdrawUndo, hold, release }
})
