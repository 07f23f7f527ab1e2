// Apart from the helpers that need Vitest, so that a benchmark can use it.
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

export type HostName = 'chromium' | 'electron'

/** Without these, Chromium calls Google's servers at every start. */
export const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
]

export const onPath = (...names: string[]) =>
  names
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync)

export const executables: Record<HostName, string | undefined> = {
  chromium: process.env.ICEBREAKER_CHROMIUM || onPath('chromium', 'chromium-browser', 'google-chrome'),
  electron: process.env.ICEBREAKER_ELECTRON || undefined,
}

const HOW_TO_GET: Record<HostName, string> = {
  chromium: 'put chromium on PATH, or its path in ICEBREAKER_CHROMIUM',
  electron: "put the path of Electron's executable in ICEBREAKER_ELECTRON",
}

/** For `describe.skipIf(!canLaunch(host))`. Says what is skipped. */
export function canLaunch(host: HostName): boolean {
  if (!executables[host]) console.warn(`Skipping the tests in ${host}: ${HOW_TO_GET[host]} to run them.`)
  return Boolean(executables[host])
}

export const openChromium = () => chromium.launch({ executablePath: executables.chromium, args: QUIET_FLAGS })
