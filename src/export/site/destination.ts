import { accessSync, constants, lstatSync, readdirSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { codeOf, InputError } from '../../common/errors'
import { listed, quoted } from '../../common/wording'
import { unwritable } from '../../system/atomic-write'
import { readManifest } from './manifest'

const USUAL_NAME = 'icebreaker-site'
/** What Git or a file manager leaves in a folder that its owner would call empty. */
const UNSEEN = /^\.|^(?:thumbs\.db|desktop\.ini)$/i

/** Empty for an earlier export, whatever was added to it since. */
const strangersIn = (folder: string): string[] =>
  readManifest(folder) ? [] : readdirSync(folder).filter((name) => !UNSEEN.test(name))

/** Refuses all but a new folder, an empty one and an earlier export, before the work whose result would be lost. */
export function checkDestination(folder: string): void {
  try {
    const existing = statSync(folder, { throwIfNoEntry: false })
    if (existing && !existing.isDirectory()) throw new Error('it is a file, and a site needs a folder')
    if (!existing && lstatSync(folder, { throwIfNoEntry: false })) throw new Error('it is a broken link')
    accessSync(existing ? folder : `${dirname(folder)}/.`, constants.W_OK)
    const strangers = existing ? strangersIn(folder) : []
    if (strangers.length === 0) return
    throw new InputError(
      `${folder} holds other files (${listed(strangers.map(quoted), 3)}), so nothing was written. ` +
        `Choose a new or empty folder, such as ${join(folder, USUAL_NAME)}, or an earlier export.`,
    )
  } catch (error) {
    throw error instanceof InputError ? error : unwritable(folder, error)
  }
}

/** For a folder that was picked in a dialog: itself if a site may go there, and else a folder inside it. */
export function destinationIn(picked: string): string {
  try {
    return strangersIn(picked).length === 0 ? picked : join(picked, USUAL_NAME)
  } catch (error) {
    throw codeOf(error) ? unwritable(picked, error) : error
  }
}
