import { onMounted, onUnmounted } from 'vue'
import { useSurroundings } from './surroundings'

const TAKES_TEXT = 'input:not([type=radio], [type=checkbox], [type=range]), select, textarea'

let cameByPointer = false

export function noteHowControlsAreReached(): void {
  window.addEventListener('pointerdown', () => (cameByPointer = true), { capture: true })
  window.addEventListener('keydown', ({ key }) => key === 'Tab' && (cameByPointer = false), { capture: true })
}

/** A switch or a slider keeps only its arrow keys, and only for someone who came to it by keyboard. */
function belongsToControl({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false
  return target.matches(TAKES_TEXT) || (target.matches('input') && key.startsWith('Arrow') && !cameByPointer)
}

export const isRightToLeft = (element: Element) => getComputedStyle(element).direction === 'rtl'

/** A key that types no Latin letter or digit, as on an Arabic or a French keyboard, goes by the one printed on it. */
export const keyName = ({ key, code }: Pick<KeyboardEvent, 'key' | 'code'>): string =>
  (key > '~' || code.startsWith('Digit') ? code.replace(/^(Key|Digit)/, '') : key).toLowerCase()

/** Keys of the whole window or element, by `keyName`. They rest while a field or a dialog has the keyboard. */
export function useKeys(actions: Record<string, () => unknown>): void {
  const { root, fail, isCovered = () => root.querySelector('dialog[open]') } = useSurroundings()

  function onKey(event: KeyboardEvent) {
    const action = actions[keyName(event)]
    if (!action || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return
    if (belongsToControl(event) || isCovered()) return
    event.preventDefault()
    // A key that is held down answers once.
    if (!event.repeat) Promise.resolve(action()).catch(fail)
  }

  onMounted(() => root.addEventListener('keydown', onKey as EventListener))
  onUnmounted(() => root.removeEventListener('keydown', onKey as EventListener))
}
