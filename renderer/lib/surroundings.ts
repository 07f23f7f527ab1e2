import { type ComputedRef, inject, type InjectionKey } from 'vue'
import type { Vocabulary } from '../../src/common/words'
import type { Failure, Item } from '../contract'
import type { Say } from '../messages'

export interface Pictures {
  /** Whether screens keep room for pictures. */
  readonly shown: boolean
  /** Changes whenever an item's picture may be another. */
  readonly edition: string
  /** The item whose description is open. */
  readonly described?: Item
  atHand(id: string): string | undefined
  /** Never rejects: without a picture, the generated art stays. */
  load(id: string, signal: AbortSignal): Promise<string | undefined>
  describe(item: Item | undefined): void
}

/** What differs between the app's window and the custom element, so that the components of both know no store. */
interface Surroundings {
  words: ComputedRef<Vocabulary>
  /** Every word on the screen, in the language of whoever is there. */
  say: Say
  pictures: Pictures
  /** Whether an item's dialog lists its attributes. A site publishes them for filters, and not to be read. */
  showsAttributes?: boolean
  /** Where keys are heard, and the focus and dialogs are looked for. */
  root: Document | ShadowRoot
  /** Whether keys rest, for screens that are in a dialog themselves. Otherwise they do while any is open. */
  isCovered?(): boolean
  /** Whether a screen that appears may move the keyboard to itself. */
  mayTakeFocus(): boolean
  scrollToTop(): void
  /** What a failure is shown as. Without this, its cause is not told. */
  explain?(failure: Failure): string
  fail(error: unknown): void
  tell?(notice: string): void
}

export const SURROUNDINGS: InjectionKey<Surroundings> = Symbol('surroundings')

export const useSurroundings = (): Surroundings => inject(SURROUNDINGS)!
