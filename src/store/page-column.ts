import type { PageState } from '../interview/page'

export const pageToColumn = (page: PageState | null): string | null => page && JSON.stringify(page)

export const pageFromColumn = (json: string | null): PageState | null =>
  json === null ? null : (JSON.parse(json) as PageState)

/** A row of a log, with its `page` column read. */
export function withPage<Step extends { kind: string; page?: unknown }>(row: Step): Step {
  return row.kind === 'page' ? { ...row, page: pageFromColumn(row.page as string) } : row
}
