// The one interview. A host stores the log, chooses the items of a question that is due, and draws the screen.
import { USUAL_PAGE_SIZE } from '../contract/flows'
import type { Mark, Origin } from '../contract/interview'
import type { SessionAnswer } from '../contract/sessions'
import type { GivenAnswer } from '../model/answers'
import { type Event, type Log, type Show, standing } from './log'
import { cardSteps, type Plan, type Question, type Step } from './plan'

const MORE_CARDS = 5

export type Rating = Omit<SessionAnswer, 'item'>

/** Where a log has led. */
export class Interview {
  /** The steps to come, of which the first is on screen. */
  ahead: Step[]
  /** Those that a skip left out. */
  skipped: Step[] = []
  /** The items of the question on screen, once they are chosen. */
  shown?: Show
  done = { card: 0, page: 0 }
  /** A favourite covers its item's rating, which is back once it is a favourite no longer. */
  readonly favourites = new Map<string, Origin>()
  readonly ratings = new Map<string, Rating>()
  /** Picked on a page that the person has not gone on from. */
  readonly pending = new Set<string>()
  readonly marks: Record<Mark, Set<string>> = { watchlist: new Set(), dismissed: new Set() }
  private readonly unpicked = new Set<string>()
  /** Answered, or on a page that was gone on from, even if the rating was taken away since. */
  private readonly spent = new Set<string>()

  constructor(
    readonly plan: Plan,
    log: Log = [],
  ) {
    this.ahead = [...plan.steps]
    for (const event of standing(log)) this.apply(event)
  }

  /** For any event but an undo, which needs the whole log. */
  apply(event: Event): void {
    const origin = event.isImported ? 'history' : 'own'
    switch (event.kind) {
      case 'show':
        this.shown = event
        if (event.items.length === 0) this.goTo([])
        return
      case 'favourite':
        this.favourites.set(event.item, origin)
        return this.reconsiderCard()
      case 'unfavourite':
        this.favourites.delete(event.item)
        return this.reconsiderCard()
      case 'favourites-done':
        return this.goTo(this.ahead.slice(1))
      case 'answer':
        this.rate(event.item, event.response, 'interview')
        if (this.plan.replaceUnseen && event.response === 'unseen') return this.goTo(this.ahead)
        return this.goOn('card')
      case 'pick':
        return this.pick(event.item, event.response)
      case 'page':
        for (const item of event.items) {
          this.spent.add(item)
          if (!this.pending.delete(item)) this.unpicked.add(item)
        }
        return event.isImported ? undefined : this.goOn('page')
      case 'skip':
        if (!this.question?.isExtra) this.skipped = this.ahead
        return this.goTo([])
      case 'more-questions': {
        const skipped = this.skipped.splice(0)
        return this.reopen(skipped.length > 0 ? skipped : cardSteps(MORE_CARDS))
      }
      case 'another-page': {
        const size = this.plan.pageSize ?? USUAL_PAGE_SIZE
        return this.reopen([{ kind: 'page', size, isAdaptive: true, isExtra: true }])
      }
      case 'rate':
        this.rate(event.item, event.response, origin)
        return this.reconsiderCard()
      case 'mark':
        this.marks[event.mark].add(event.item)
        // A dismissed item stays on the watchlist, but one that is put there is dismissed no longer.
        if (event.mark === 'watchlist') this.marks.dismissed.delete(event.item)
        return
      case 'unmark':
        this.marks[event.mark].delete(event.item)
    }
  }

  get question(): Question | undefined {
    const step = this.ahead.at(0)
    return step?.kind === 'favourites' ? undefined : step
  }

  /** The last word on each item: the favourites, and then the rest. */
  get rated(): (Rating & { item: string })[] {
    const rated: (Rating & { item: string })[] = []
    for (const [item, origin] of this.favourites) rated.push({ item, response: 'favourite', origin })
    for (const [item, rating] of this.ratings) if (!this.favourites.has(item)) rated.push({ item, ...rating })
    return rated
  }

  /** All that a predictor is told: the favourites, and then the items in the order that they were asked. */
  get answers(): GivenAnswer[] {
    const answers: GivenAnswer[] = []
    const add = (item: string) => {
      if (this.favourites.has(item)) return
      const response = this.ratings.get(item)?.response ?? (this.unpicked.has(item) ? 'passed' : undefined)
      if (response) answers.push({ item, response })
    }
    for (const item of this.favourites.keys()) answers.push({ item, response: 'favourite' })
    for (const item of this.spent) add(item)
    for (const item of this.pending) if (!this.spent.has(item)) add(item)
    return answers
  }

  /** The question whose items the host must choose, and log as a `show`, before there is a screen. */
  get due(): Due | undefined {
    const { question } = this
    if (!question || this.shown) return undefined
    // A page follows from those before it alone, so that going back and on again shows the same one.
    const answers = this.answers.filter(({ item }) => !this.pending.has(item) || this.favourites.has(item))
    const dismissed = question.kind === 'page' ? this.marks.dismissed : []
    const closed = [...this.spent, ...this.favourites.keys(), ...dismissed]
    return { ...question, opensWith: answers.length === 0 ? question.opensWith : undefined, answers, closed }
  }

  private goTo(steps: Step[]): void {
    this.ahead = steps
    this.shown = undefined
  }

  private goOn(kind: Question['kind']): void {
    this.done[kind]++
    this.goTo(this.ahead.slice(1))
  }

  /** The predictions have used every pick, so the questions after them do too. */
  private reopen(steps: Step[]): void {
    for (const item of this.pending) this.spent.add(item)
    this.pending.clear()
    this.goTo([...steps, ...this.ahead])
  }

  /** A card is chosen again after an answer from elsewhere. A page stays, since it may have picks. */
  private reconsiderCard(): void {
    if (this.question?.kind === 'card') this.shown = undefined
  }

  private rate(item: string, response: Rating['response'] | null, origin: Origin): void {
    this.spent.add(item)
    this.pending.delete(item)
    if (response === 'favourite') return void this.favourites.set(item, origin)
    this.favourites.delete(item)
    if (response) this.ratings.set(item, { response, origin })
    else this.ratings.delete(item)
  }

  private pick(item: string, response: Rating['response'] | null): void {
    this.ratings.delete(item)
    this.pending.delete(item)
    if (response) this.ratings.set(item, { response, origin: 'interview' })
    // Another tab may have gone on from its page already.
    if (this.spent.has(item)) this.unpicked.add(item)
    else if (response) this.pending.add(item)
  }
}

export interface Due extends Question {
  /** What its method is told. */
  answers: GivenAnswer[]
  /** Never to be asked, answered or not. */
  closed: string[]
}
