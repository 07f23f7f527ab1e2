import pLimit from 'p-limit'
import { Cancelled } from '../common/errors'
import type { Picture } from '../contract/data'
import { fetchPicture } from '../data/pictures/fetch'
import { dataUrlOf, Unusable } from '../data/pictures/image'
import { pictureCache } from '../store/layout'
import { allowedHosts, readCached, writeCached } from '../store/remote-pictures'
import type { Store } from '../store/store'

const AT_ONCE = 4

/** Fetches the pictures that the user has allowed, and keeps them on disk. */
export class RemotePictures {
  private readonly inTurn = pLimit(AT_ONCE)
  private readonly underWay = new Map<AbortController, string>()

  constructor(private readonly store: Store) {}

  /** What can be said without the network. */
  look(datasetId: string, url: URL): Picture {
    if (!allowedHosts(this.store, datasetId).includes(url.host)) return { state: 'none' }
    const cached = readCached(pictureCache(this.store.home, datasetId), url)
    const dataUrl = cached && dataUrlOf(cached)
    return dataUrl ? { state: 'ready', dataUrl } : { state: 'remote' }
  }

  async fetch(datasetId: string, url: URL, signal?: AbortSignal): Promise<Picture> {
    const stop = new AbortController()
    const abort = () => stop.abort()
    signal?.addEventListener('abort', abort)
    this.underWay.set(stop, datasetId)
    try {
      return await this.inTurn(() => this.fetchNow(datasetId, url, stop.signal))
    } finally {
      signal?.removeEventListener('abort', abort)
      this.underWay.delete(stop)
    }
  }

  /** Ends the fetches of one data set, or of all. */
  cancel(datasetId?: string): void {
    for (const [stop, owner] of this.underWay) if (owner === (datasetId ?? owner)) stop.abort()
  }

  private async fetchNow(datasetId: string, url: URL, signal: AbortSignal): Promise<Picture> {
    if (signal.aborted) throw new Cancelled()
    // While this waited its turn, the picture may have come, or the permission gone.
    const known = this.look(datasetId, url)
    if (known.state !== 'remote') return known
    try {
      const bytes = await fetchPicture(url, { allowedHosts: allowedHosts(this.store, datasetId), signal })
      if (!allowedHosts(this.store, datasetId).includes(url.host)) return { state: 'none' }
      writeCached(pictureCache(this.store.home, datasetId), url, bytes)
      return { state: 'ready', dataUrl: dataUrlOf(bytes)! }
    } catch (error) {
      if (!(error instanceof Unusable)) throw error
      return { state: 'failed', reason: `A picture at ${url.host} ${error.message}.` }
    }
  }
}
