import type { Message } from '../../src/common/message'
import { worded } from '../../src/common/audience'

/** As a command with every flag would say it. */
export const inTerminal = (message: Message): string => worded(message, { host: 'terminal' })
