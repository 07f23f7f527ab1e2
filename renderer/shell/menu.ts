import type { MenuCommand } from '../contract'
import { host } from '../host'
import { useDatasets } from '../data/datasets'
import { useIncoming } from '../data/incoming'
import { useNavigation } from './navigation'
import { useNotices } from './notices'
import { useParticipant } from '../participant/participant'
import { useSessions } from '../rate/sessions'

const COMMANDS: Record<MenuCommand, () => unknown> = {
  'open-file': () => useIncoming().choose('file'),
  'open-folder': () => useIncoming().choose('folder'),
  'new-session': () => {
    useSessions().close()
    useNavigation().show('rate')
  },
  'back-up': () => useDatasets().backUp(),
  'show-rate': () => useNavigation().show('rate'),
  'show-lists': () => useNavigation().show('lists'),
  'show-compare': () => useNavigation().show('compare'),
  'show-studies': () => useNavigation().show('studies'),
  'show-data': () => useNavigation().show('data'),
  'show-help': () => useNavigation().show('help'),
}

export function obeyMenu(): void {
  host.onMenu((command) => {
    // A dialog may hold an import or a download, which leaving it would cancel.
    if (useParticipant().kiosk || document.querySelector('dialog[open]')) return
    Promise.resolve(COMMANDS[command]()).catch(useNotices().fail)
  })
}
