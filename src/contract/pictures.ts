/** Where a data set's pictures are, each counted in items. */
export interface PictureSources {
  /** Copied into the store at import. */
  stored: number
  /** With any port. The most used first, and at most a hundred. */
  hosts: { host: string; pictures: number }[]
  /** At further hosts, which are never asked. */
  elsewhere: number
  /** At TMDB, which is never asked. */
  tmdb: number
}

export type Picture =
  | { state: 'ready'; dataUrl: string }
  /** It is allowed, but has to be fetched first. */
  | { state: 'remote' }
  | { state: 'failed'; reason: string }
  /** The item has none, or none that is allowed. */
  | { state: 'none' }

/** Whether a data set has any pictures to show, so that its screens keep room for them. */
export function isIllustrated({
  pictures,
  allowedHosts = [],
}: {
  pictures?: PictureSources
  allowedHosts?: string[]
}): boolean {
  return !!pictures && (pictures.stored > 0 || pictures.hosts.some(({ host }) => allowedHosts.includes(host)))
}
