// The script of `<icebreaker-onboarding>`. Its attributes, events and CSS variables are promised for good.
import '../styles/tokens.css'
import '../styles/base.css'
import '../styles/controls.css'
import '../styles/layout.css'
import './theme.css'
import { type App, createApp, shallowReactive } from 'vue'
import { ATTRIBUTES, type Attributes } from './attributes'
import OnboardingFrame from './OnboardingFrame.vue'
import { keepOwnKeys } from './own-keys'

/** The build puts all the styles here. */
declare const ELEMENT_STYLES: string

const TAG = 'icebreaker-onboarding'
const sheet = new CSSStyleSheet()
sheet.replaceSync(ELEMENT_STYLES)

/** These are properties too, which take the data itself. */
const FILTERS = ['where', 'only', 'ban']

/** A missing value becomes null, which is refused, where JSON would drop its condition. */
const textOf = (value: unknown): string =>
  typeof value === 'string' ? value : JSON.stringify(value, (_, part) => part ?? null)

class OnboardingElement extends HTMLElement {
  static {
    for (const name of FILTERS)
      Object.defineProperty(this.prototype, name, {
        get(this: HTMLElement) {
          return this.getAttribute(name)
        },
        set(this: HTMLElement, value: unknown) {
          if (value === undefined || value === null) this.removeAttribute(name)
          else this.setAttribute(name, textOf(value))
        },
      })
  }

  static observedAttributes = ATTRIBUTES
  readonly #root = this.attachShadow({ mode: 'open' })
  readonly #attributes = shallowReactive<Attributes>({})
  #app?: App

  constructor() {
    super()
    this.#root.adoptedStyleSheets = [sheet]
    keepOwnKeys(this)
  }

  attributeChangedCallback(name: keyof Attributes, _: unknown, value: string | null) {
    this.#attributes[name] = value ?? undefined
  }

  connectedCallback() {
    // One that a page set before this script ran hides the class's own.
    for (const name of FILTERS.filter((each) => Object.hasOwn(this, each))) {
      const value = Reflect.get(this, name)
      Reflect.deleteProperty(this, name)
      Reflect.set(this, name, value)
    }
    queueMicrotask(() => this.#followPage())
  }

  disconnectedCallback() {
    queueMicrotask(() => this.#followPage())
  }

  /** A moment late, so that a script can still set attributes, and an element that is only moved keeps its answers. */
  #followPage() {
    if (!this.isConnected) {
      this.#app?.unmount()
      this.#app = undefined
    } else if (!this.#app) {
      this.#app = createApp(OnboardingFrame, { root: this.#root, attributes: this.#attributes })
      this.#app.mount(this.#root as unknown as Element)
    }
  }
}

if (!customElements.get(TAG)) customElements.define(TAG, OnboardingElement)
