/** Keeps from the page the keys that the element has used. To its shortcuts, they look like keys outside any field. */
export function keepOwnKeys(host: HTMLElement): void {
  function fieldOf(event: KeyboardEvent) {
    const [target] = event.composedPath()
    return target instanceof HTMLInputElement ? target : undefined
  }

  // Escape that empties the search must not also close a dialog of the page's.
  host.addEventListener(
    'keydown',
    (event) => event.key === 'Escape' && fieldOf(event)?.value && event.preventDefault(),
    { capture: true },
  )
  host.addEventListener('keydown', (event) => {
    const isTyping =
      fieldOf(event) && !event.ctrlKey && !event.metaKey && !['Escape', 'Tab'].includes(event.key)
    if (event.defaultPrevented || isTyping) event.stopPropagation()
  })
}
