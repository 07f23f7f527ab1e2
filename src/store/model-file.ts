/** A trained model, kept beside its data set so that it need not be trained again: a SHA-1, then V8's serialisation. */
import { createHash } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { deserialize, serialize } from 'node:v8'
import { renameOnceFree } from '../system/files'
import { beginDraft, type Draft } from './drafts'
import { PRIVATE_FILE } from './layout'

const CHECKSUM_BYTES = 20

const checksumOf = (bytes: Uint8Array): Buffer => createHash('sha1').update(bytes).digest()

/** Nothing where the file is absent, damaged or from a newer engine: it is made again. */
export function readModelFile<Model>(path: string): Model | undefined {
  try {
    const file = readFileSync(path)
    const body = file.subarray(CHECKSUM_BYTES)
    return checksumOf(body).equals(file.subarray(0, CHECKSUM_BYTES)) ? deserialize(body) : undefined
  } catch {
    return undefined
  }
}

/** Never fails: on a full or read-only disk the model still serves from memory. */
export function writeModelFile(path: string, model: object): void {
  let draft: Draft | undefined
  try {
    draft = beginDraft(path)
    const body = serialize(model)
    writeFileSync(draft.path, Buffer.concat([checksumOf(body), body]), PRIVATE_FILE)
    renameOnceFree(draft.path, path)
  } catch {
    // It is made again next time.
  } finally {
    draft?.end()
  }
}
