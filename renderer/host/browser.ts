import { fromBase64 } from '../../src/common/base64'
import type { Host } from '../contract'
import { postJson } from './http'
import { chooseAndUpload, uploadDrop } from './uploads'

const OUTSIDE_LINK = /^https:\/\/(?:www\.|files\.)?(?:imdb\.com|themoviedb\.org|grouplens\.org)\//

const NO_FOLDER = { ok: true, value: null } as const

export const browserHost: Host<DataTransfer> = {
  kind: 'browser',
  call: (name, input, options) => postJson('/api/call', { name, input }, options),
  choose: async (what, options) =>
    what === 'file' || what === 'folder' ? chooseAndUpload(what, options) : NO_FOLDER,
  showSite: async () => NO_FOLDER,
  takeDrop: uploadDrop,
  release: ({ token }) => void postJson('/api/upload/release', { token }),
  async save({ name, mediaType, text, encoding }) {
    const href = URL.createObjectURL(new Blob([encoding ? fromBase64(text) : text], { type: mediaType }))
    Object.assign(document.createElement('a'), { href, download: name }).click()
    // The download starts after this task, and the browser may first ask where it should go.
    setTimeout(() => URL.revokeObjectURL(href), 600_000)
    return { ok: true, value: name }
  },
  openLink(url) {
    if (OUTSIDE_LINK.test(url)) window.open(url, '_blank', 'noopener,noreferrer')
  },
  // A browser's menus are not ours.
  onMenu() {},
  setParticipantMode() {},
  setTheme() {},
}
