import { type Flow, FLOW, PAGE_COUNT } from '../contract'

/** What a flow must know of where its questions come from. Only a saved list has a `length`. */
export interface FlowSource {
  isAdaptive?: boolean
  length?: number
}

/** The flow as `FlowChooser` shows it for this source: a saved list fills its pages, and adaptive pages are counted once. */
export function fittedFlow(flow: Flow, { isAdaptive, length }: FlowSource): Flow {
  if (flow.pages === undefined) return { ...flow }
  if (isAdaptive) return { ...flow, adaptivePages: undefined }
  if (length === undefined) return { ...flow }
  const pages = Math.ceil(length / (flow.pageSize ?? FLOW.pageSize.default))
  return { ...flow, pages: Math.min(pages, PAGE_COUNT.max!) }
}
