import { defineStore } from 'pinia'
import { shallowRef } from 'vue'

export interface Prompt {
  title: string
  message?: string
  details?: string[]
  /** `mustBe` is a word to type, for a step that must not be taken by accident. */
  field?: { label: string; value?: string; mustBe?: string }
  confirm: string
  /** In place of "Cancel". */
  decline?: string
  danger?: boolean
  /** The dialog stays open, and says why, if this fails. */
  action: (text: string) => unknown
}

/** The one small dialog that asks for a name or a confirmation. */
export const usePrompts = defineStore('prompts', () => {
  const prompt = shallowRef<Prompt>()

  function ask(question: Prompt) {
    prompt.value = question
  }

  function rename(what: string, value: string, action: Prompt['action']) {
    ask({ title: `Rename the ${what}`, field: { label: 'Name', value }, confirm: 'Rename', action })
  }

  function remove(name: string, message: string, action: Prompt['action']) {
    ask({ title: `Delete “${name}”?`, message, confirm: 'Delete', danger: true, action })
  }

  function close() {
    prompt.value = undefined
  }

  return { prompt, ask, rename, remove, close }
})
