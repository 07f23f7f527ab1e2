import { homedir } from 'node:os'
import { join, resolve } from 'node:path'

/** The folder of the store, which the window, the command line and the library share. */
export function resolveHome(): string {
  const { ICEBREAKER_HOME, LOCALAPPDATA, XDG_DATA_HOME } = process.env
  if (ICEBREAKER_HOME) return resolve(ICEBREAKER_HOME)
  if (process.platform === 'win32')
    return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Icebreaker')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Icebreaker')
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'icebreaker')
}

export const STORE_FILE = 'icebreaker.sqlite'

export const howToRestore = (): string =>
  `To restore it, quit Icebreaker, move the folder ${resolveHome()} aside, and put the backup's folder in its place under the same name.`
