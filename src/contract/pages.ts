// Apart from the flows, which name methods, so that the runtime can import these.
import { integer } from './fields'

/** How many items a page shows. */
export const PAGE_SIZE = integer({ min: 1, max: 200, form: { min: 4, max: 60 } })
export const USUAL_PAGE_SIZE = 20

/** How many pages in a row. */
export const PAGE_COUNT = integer({ min: 0, max: 50, form: { min: 1, max: 10 } })
