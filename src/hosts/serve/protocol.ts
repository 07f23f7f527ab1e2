/** What the server and its threads say to each other. */
import type { Failure } from '../../contract/faults'
import type { CallName } from './requests'

/** A call to the model in use, or `inspect`, which opens another file and gives its `info`. */
export type Job = { name: CallName; input: unknown } | { name: 'inspect'; input: Uint8Array }

/** `use` has no reply, and holds for every job after it. */
export type Order = Job | { name: 'use'; input: Uint8Array }

/** As text, which crosses threads faster than objects and is ready to send. */
export type Outcome = { json: string } | { failure: Failure }
