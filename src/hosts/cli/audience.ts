import type { Command } from 'commander'
import type { Audience } from '../../common/audience'

let flags: string[] = []

/** Has messages name only the flags of the command that runs. */
export function speakAsCommand(program: Command): void {
  program.hook('preAction', (_, running) => {
    flags = running.options.flatMap(({ long }) => long ?? [])
  })
}

export const commandAudience = (): Audience => ({ host: 'terminal', flags })
