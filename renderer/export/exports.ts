import { call, unwrap } from '../api'
import type { CallOptions, FileHandle, InputOf, ModelSummary, SiteSummary } from '../contract'
import { host } from '../host'

type Input = InputOf<'site.zip'>

/** `name` is that of the file or the folder. Only the desktop has a `folder`: a browser gets a zip. */
export type Exported = { name: string; warnings: string[] } & (
  { kind: 'model'; summary: ModelSummary } | { kind: 'site'; summary: SiteSummary; folder?: FileHandle }
)

/** Null when the user closes the system's dialog. */
export type Export = (input: Input, options: CallOptions) => Promise<Exported | null>

async function save(name: string, mediaType: string, base64: string, { signal }: CallOptions) {
  return signal?.aborted ? null : unwrap(host.save({ name, mediaType, text: base64, encoding: 'base64' }))
}

export const exportModel: Export = async (input, options) => {
  const { summary, base64, warnings } = await call('model.export', input, options)
  const name = await save('icebreaker.model', 'application/octet-stream', base64, options)
  return name === null ? null : { kind: 'model', name, summary, warnings }
}

const intoFolder: Export = async (input, options) => {
  const folder = await unwrap(host.choose('site'))
  if (!folder) return null
  const summary = await call('site.export', { ...input, output: folder }, options)
  return { kind: 'site', name: folder.name, summary, warnings: summary.warnings, folder }
}

const asDownload: Export = async (input, options) => {
  const { base64, ...summary } = await call('site.zip', input, options)
  const name = await save('icebreaker-site.zip', 'application/zip', base64, options)
  return name === null ? null : { kind: 'site', name, summary, warnings: summary.warnings }
}

export const exportSite = host.kind === 'desktop' ? intoFolder : asDownload
