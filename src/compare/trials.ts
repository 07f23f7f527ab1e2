import type { ComparisonRow, FlowKind } from '../contract/comparison'
import { isList } from '../interview/methods/lists'
import { listKey, listLabel, OWN_METHOD } from '../interview/methods/names'
import { BASELINE, type InterviewMethod, isListMethod, METHODS } from '../interview/methods/registry'
import { FLOW_LABELS, screensOf } from './flows'
import type { Request } from './request'
import type { Flow } from './simulation'

/** One method or list, in one flow, at one length. It is plain data, so that any thread can run it. */
export interface Trial {
  row: Pick<ComparisonRow, 'method' | 'label' | 'flow' | 'budget' | 'advantaged'>
  flow: Flow
  /** A list method chooses `length` items, so that the lengths of a nested one share a list. `own` is the user's program. */
  source: { method: InterviewMethod; length: number } | { list: number[] } | { own: true }
  /** Adaptive pages follow once this many items have been shown. */
  adaptsAfter?: number
  /** Which of a comparison's tables has its row. The baseline is run even where neither does. */
  isAskedFor: boolean
  isAtOwnLength: boolean
}

export interface ResolvedList {
  name: string
  list: number[]
  advantaged?: boolean
}

export const NO_QUESTIONS: Trial = {
  row: { method: BASELINE, label: 'No questions', budget: 0 },
  flow: { budget: 0 },
  source: { list: [] },
  isAskedFor: false,
  isAtOwnLength: false,
}

function budgetsOf(kind: FlowKind | undefined, { budgets, pages = [], pageSize = 0 }: Request): number[] {
  if (kind === undefined || kind === 'cards') return budgets
  return pages.filter((count) => count > 1 || kind !== 'page-then-adaptive').map((count) => count * pageSize)
}

function trialsIn(
  kind: FlowKind | undefined,
  request: Request,
  lists: ResolvedList[],
  askable: number,
): Trial[] {
  const screens = screensOf(kind, request)
  const named = kind && { flow: kind }
  if (kind === 'favourites') {
    const row = { ...NO_QUESTIONS.row, label: FLOW_LABELS.favourites, ...named }
    return [{ ...NO_QUESTIONS, row, flow: { ...screens, budget: 0 }, isAskedFor: true }]
  }

  const budgets = budgetsOf(kind, request)
  const longest = budgets[budgets.length - 1]
  const adaptsAfter = kind === 'page-then-adaptive' ? request.pageSize : undefined
  // A list that runs out is also set against the most-rated list of its own length.
  const ownLengthOf = ({ list: { length } }: ResolvedList) =>
    adaptsAfter === undefined && length < Math.min(longest, askable) ? [length] : []
  const trialsOf = (
    row: Omit<Trial['row'], 'budget'>,
    asked: number[],
    own: number[],
    sourceAt: (budget: number) => Trial['source'],
  ): Trial[] =>
    [...new Set([...budgets, ...own])]
      .sort((a, b) => a - b)
      .map((budget) => {
        const source = sourceAt(budget)
        return {
          row: { ...row, ...named, budget },
          flow: { ...screens, budget },
          source,
          adaptsAfter:
            adaptsAfter && 'list' in source ? Math.min(adaptsAfter, source.list.length) : adaptsAfter,
          isAskedFor: asked.includes(budget),
          isAtOwnLength: own.includes(budget),
        }
      })

  const ofMethod = (method: InterviewMethod) => {
    const asking = METHODS[method]
    const isShared = !isList(asking) || asking.isNested
    return trialsOf(
      { method, label: asking.label },
      request.methods.includes(method) ? budgets : [],
      method === BASELINE ? lists.flatMap(ownLengthOf) : [],
      (budget) => ({ method, length: adaptsAfter ?? (isShared ? longest : budget) }),
    )
  }
  const ofList = (own: ResolvedList) => {
    const row = { method: listKey(own.name), label: listLabel(own.name) }
    return trialsOf(own.advantaged ? { ...row, advantaged: true } : row, budgets, ownLengthOf(own), () => ({
      list: own.list,
    }))
  }
  const methods = [...new Set([...request.methods, BASELINE] as const)]
  return [
    ...methods.filter((method) => adaptsAfter === undefined || isListMethod(method)).flatMap(ofMethod),
    ...(request.methodCommand === undefined ? [] : trialsOf(OWN_METHOD, budgets, [], () => ({ own: true }))),
    ...lists.flatMap(ofList),
  ]
}

/** In the order of their rows: by flow, by method and by length. `askable` items could be shown at most. */
export function designTrials(request: Request, lists: ResolvedList[], askable: number): Trial[] {
  return (request.flows ?? [undefined]).flatMap((kind) => trialsIn(kind, request, lists, askable))
}

/** Whether its questions come from the blend's model. */
export const adapts = ({ source, adaptsAfter }: Trial): boolean =>
  adaptsAfter !== undefined || ('method' in source && !isListMethod(source.method))
