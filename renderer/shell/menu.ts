import type { MenuCommand, ViewName } from '../contract'
import { host } from '../host'
import { useDatasets } from '../data/datasets'
import { useIncoming } from '../data/incoming'
import { useNavigation } from './navigation'
import { useNotices } from './notices'
import { useParticipant } from '../participant/participant'
import { useSessions } from '../rate/sessions'

const COMMANDS: Partial<Record<MenuCommand, () => unknown>> = {
  'open-file': () => useIncoming().choose('file'),
  'open-folder': () => useIncoming().choose('folder'),
  'new-session': () => {
    useSessions().close()
    useNavigation().show('rate')
  },
  'back-up': () => useDatasets().backUp(),
}

export function obeyMenu(): void {
  host.onMenu((command) => {
    // A dialog may hold an import or a download, which leaving it would cancel.
    if (useParticipant().kiosk || document.querySelector('dialog[open]')) return
    const obey = COMMANDS[command] ?? (() => useNavigation().show(command.replace('show-', '') as ViewName))
    Promise.resolve(obey()).catch(useNotices().fail)
  })
}
