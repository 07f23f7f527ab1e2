import type { Source } from '../../src/interview/plan'
import { type Flow, FLOW, PAGE_COUNT } from '../contract'

/** The flow as `FlowChooser` shows it for this source: a saved list fills its pages, and adaptive pages are counted once. */
export function fittedFlow(flow: Flow, { isAdaptive, length }: Source): Flow {
  if (flow.pages === undefined) return { ...flow }
  if (isAdaptive) return { ...flow, adaptivePages: undefined }
  if (length === undefined) return { ...flow }
  const pages = Math.ceil(length / (flow.pageSize ?? FLOW.pageSize.default))
  return { ...flow, pages: Math.min(pages, PAGE_COUNT.max!) }
}
