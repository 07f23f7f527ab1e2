/** The usual longest pause within a double click. */
const DOUBLE_PRESS_MS = 500
/** Nobody takes in something new and acts on it sooner than this. */
export const REACTION_MS = 250
const FINGER_PX = 44
const DOUBLE_TAP_MS = 700

function swallow(event: Event): void {
  event.preventDefault()
  event.stopImmediatePropagation()
}

/**
 * Makes a double click, or Enter pressed twice, act once on every screen. The second press would repeat the first, or
 * land on whatever the first has brought under the pointer or into focus.
 */
export function ignoreSecondPresses(scope: GlobalEventHandlers): void {
  /** A longer run is someone working through cards or rows, so its later presses count, if they are slow enough. */
  const isStray = (place: number, pause: number) => place === 2 || (place > 2 && pause < REACTION_MS)

  let clickedAt = -Infinity
  const nowhere = { x: Infinity, y: Infinity }
  let spot = nowhere
  let taps = 0
  scope.addEventListener('input', (event) => event instanceof InputEvent && (spot = nowhere), {
    capture: true,
  })
  scope.addEventListener(
    'click',
    (event) => {
      // A label hands its click on to its control, with the same time.
      if (event.timeStamp === clickedAt && event.target instanceof HTMLInputElement) return
      const pause = event.timeStamp - clickedAt
      // The system counts a mouse's clicks, at the speed that its user has set. A phone's count misses a slow second
      // tap, and includes a quick one on a neighbour, or after typing.
      const isRepeat = pause < DOUBLE_TAP_MS && Math.hypot(event.x - spot.x, event.y - spot.y) <= FINGER_PX
      taps = isRepeat ? taps + 1 : 1
      if (isStray(event.pointerType === 'touch' ? taps : event.detail, pause)) swallow(event)
      clickedAt = event.timeStamp
      spot = { x: event.x, y: event.y }
    },
    { capture: true },
  )

  let last: { target: Element; at: number; place: number } | undefined
  for (const type of ['input', 'pointerdown'])
    scope.addEventListener(type, () => (last = undefined), { capture: true })
  scope.addEventListener(
    'keydown',
    (event) => {
      // The key is an input method's. Safari ends the composition first, and tells only by the code.
      if (event.isComposing || event.keyCode === 229) return event.stopImmediatePropagation()
      const { key, target, timeStamp: at, repeat } = event
      if (!(target instanceof Element)) return
      const presses = key === 'Enter' ? !target.matches('textarea') : key === ' ' && target.matches('button')
      const pause = at - (last?.at ?? -Infinity)
      const goesOn = last && pause < DOUBLE_PRESS_MS && (last.target === target || !last.target.isConnected)
      const place = last && goesOn ? last.place + 1 : 1
      last = presses ? { target, at, place } : undefined
      if (presses && (repeat || isStray(place, pause))) swallow(event)
    },
    { capture: true },
  )
}

/** An action that is not begun again while it is under way, however slow the reply. */
export function singleFlight<Args extends unknown[]>(action: (...args: Args) => unknown) {
  let underWay = false
  return async (...args: Args): Promise<void> => {
    if (underWay) return
    underWay = true
    try {
      await action(...args)
    } finally {
      underWay = false
    }
  }
}
