import process from 'node:process'
import { codeOf } from '../common/errors'

/** Signal 0 only asks. Another user's process refuses it, and is running all the same. */
export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) !== 'ESRCH'
  }
}
