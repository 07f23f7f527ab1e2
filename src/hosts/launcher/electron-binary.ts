import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { proxySettings } from '../../system/route'

/** Why the desktop window cannot be had. The message ends the sentence "The window cannot open: …". */
export class NoWindow extends Error {
  constructor(
    message: string,
    /** Whole lines that say how to get the window after all. */
    readonly remedy?: string,
  ) {
    super(message)
  }
}

const PATIENCE_SECONDS = 15

function installedBinary(electronPackage: string): string | undefined {
  const pointer = join(electronPackage, 'path.txt')
  if (!existsSync(pointer)) return undefined
  const binary = join(electronPackage, 'dist', readFileSync(pointer, 'utf8'))
  return existsSync(binary) ? binary : undefined
}

function bytesIn(path: string): number {
  try {
    const entry = statSync(path)
    if (!entry.isDirectory()) return entry.size
    return readdirSync(path).reduce((sum, name) => sum + bytesIn(join(path, name)), 0)
  } catch {
    return 0
  }
}

/** The installer heeds the proxy variables only when told to, and ignores one that has no scheme. */
function proxyVariables(): NodeJS.ProcessEnv {
  const settings = proxySettings()
  if (!settings.https_proxy) return {}
  // Both spellings, since Windows keeps only one of them.
  const upperCase = Object.entries(settings).map(([name, value]) => [name.toUpperCase(), value])
  return { ...settings, ...Object.fromEntries(upperCase), ELECTRON_GET_USE_PROXY: 'true' }
}

/** Electron's installer waits for minutes on a silent network, so it is stopped once its files stop growing. */
async function download(electronPackage: string, patienceSeconds: number): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'icebreaker-electron-'))
  const installer = spawn(process.execPath, [join(electronPackage, 'install.js')], {
    env: { ...process.env, ...proxyVariables(), TMPDIR: scratch, TEMP: scratch, TMP: scratch },
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  let errors = ''
  installer.stderr.on('data', (text) => (errors += text))
  let bytesBefore = 0
  let silentSeconds = 0
  const watch = setInterval(() => {
    const bytes = bytesIn(scratch) + bytesIn(join(electronPackage, 'dist'))
    silentSeconds = bytes === bytesBefore ? silentSeconds + 1 : 0
    bytesBefore = bytes
    if (silentSeconds >= patienceSeconds) installer.kill()
  }, 1000)
  try {
    const [status] = await once(installer, 'close')
    if (status === 0) return
    const cause = installer.killed
      ? `nothing arrived for ${patienceSeconds} seconds`
      : (/^\w*Error\b[^:\n]*: (.+)/m.exec(errors)?.[1] ?? 'its installer failed')
    throw new NoWindow(
      `Electron's binary could not be downloaded (${cause})`,
      proxySettings().https_proxy
        ? 'The next start tries again. Check the proxy in HTTPS_PROXY or HTTP_PROXY.'
        : 'The next start tries again. If your network needs a proxy, name it in HTTPS_PROXY.',
    )
  } finally {
    clearInterval(watch)
    rmSync(scratch, { recursive: true, force: true })
  }
}

function findElectronPackage(appFolder: string): string {
  try {
    return dirname(createRequire(join(appFolder, 'package.json')).resolve('electron/package.json'))
  } catch {
    throw new NoWindow('Electron is not installed (install the npm package "electron" beside Icebreaker)')
  }
}

/** The executable that can show the app's window here, fetched if need be. Throws `NoWindow` where there is none. */
export async function findElectron(
  appFolder: string,
  say: (text: string) => void,
  patienceSeconds = PATIENCE_SECONDS,
): Promise<string> {
  const { DISPLAY, WAYLAND_DISPLAY, ICEBREAKER_ELECTRON } = process.env
  const needsDisplay = process.platform !== 'darwin' && process.platform !== 'win32'
  if (needsDisplay && !DISPLAY && !WAYLAND_DISPLAY) throw new NoWindow('there is no display')
  if (ICEBREAKER_ELECTRON) return ICEBREAKER_ELECTRON

  const electronPackage = findElectronPackage(appFolder)
  if (!installedBinary(electronPackage)) {
    say('Downloading Electron, about 120 MB. This happens once.')
    await download(electronPackage, patienceSeconds)
  }
  const binary = installedBinary(electronPackage)
  if (!binary) throw new NoWindow("Electron's installer left no binary")
  return binary
}
