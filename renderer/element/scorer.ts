import { orNothing, settle } from '../../src/common/errors'
import type { Envelope } from '../../src/contract/faults'
import type { NextRequest, RecommendRequest, SearchOptions } from '../../src/contract/runtime'
import { readListing } from '../../src/model/file/beginning'
import { loadModel, type Model } from '../../src/runtime'
import { searchIn } from '../../src/runtime/search'

export type Scorer = ReturnType<typeof createScorer>

/** All the element's work that takes time. */
function createScorer() {
  let model: Model
  let search: Model['search'] | undefined
  return {
    /** Takes a file's first bytes, and tells whether they can be searched. Why not shows when it is whole. */
    begin: (bytes: Uint8Array) => !!(search = orNothing(() => searchIn(readListing(bytes)))),
    async load(file: Uint8Array) {
      model = await loadModel(file)
      search = model.search
      return model.info
    },
    next: (request?: NextRequest) => model.next(request),
    recommend: (request?: RecommendRequest) => model.recommend(request),
    search: (text: string, options?: SearchOptions) => search!(text, options),
  }
}

export type Order = [id: number, name: keyof Scorer, given: unknown[]]

export type Send = (order: Order) => Promise<Envelope<unknown>>

export function startScorer(): Send {
  const scorer = createScorer()
  return ([, name, given]) => settle(() => Reflect.apply(scorer[name], scorer, given))
}

/** A worker's whole life. */
export function answerOrders(): void {
  const send = startScorer()
  onmessage = async ({ data }: MessageEvent<Order>) => postMessage([data[0], await send(data)])
  postMessage([])
}
