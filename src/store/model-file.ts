import { createHash } from 'node:crypto'
import { existsSync, writeFileSync } from 'node:fs'
import { renameOnceFree } from '../system/held-files'
import { beginDraft, type Draft } from './drafts'
import { PRIVATE_FILE } from './permissions'
import { openDatabase } from './sqlite'

const ARRAYS = {
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
}

interface Field {
  name: string
  type: keyof typeof ARRAYS | 'json'
  bytes: Uint8Array
  checksum: string
}

const checksumOf = (bytes: Uint8Array): string => createHash('sha1').update(bytes).digest('hex')

function toField(name: string, value: unknown): Field {
  const isArray = ArrayBuffer.isView(value)
  const bytes = isArray
    ? Buffer.from(value.buffer, value.byteOffset, value.byteLength)
    : Buffer.from(JSON.stringify(value))
  return {
    name,
    type: isArray ? (value.constructor.name as Field['type']) : 'json',
    bytes,
    checksum: checksumOf(bytes),
  }
}

function fromField({ type, bytes }: Field): unknown {
  if (type === 'json') return JSON.parse(Buffer.from(bytes).toString())
  // Copied, since the blob need not be aligned.
  return new ARRAYS[type](new Uint8Array(bytes).buffer)
}

const isPlainObject = (value: unknown): value is object =>
  Object.getPrototypeOf(value ?? 0) === Object.prototype

/** Each value that is no plain object, under the dotted path that leads to it. */
function flatten(model: object, prefix = ''): [string, unknown][] {
  return Object.entries(model).flatMap(([name, value]) =>
    isPlainObject(value) ? flatten(value, `${prefix}${name}.`) : [[prefix + name, value]],
  )
}

function nest(fields: Field[]): object {
  type Tree = Record<string, unknown>
  const model: Tree = {}
  for (const field of fields) {
    const path = field.name.split('.')
    const parent = path.slice(0, -1).reduce((tree, name) => (tree[name] ??= {}) as Tree, model)
    parent[path[path.length - 1]] = fromField(field)
  }
  return model
}

/** Plain objects of numbers and typed arrays. Nothing where the file is absent or damaged: it is made again. */
export function readModelFile<Model>(path: string): Model | undefined {
  if (!existsSync(path)) return undefined
  try {
    const database = openDatabase(path, { readonly: true })
    try {
      const fields = database.prepare('SELECT name, type, bytes, checksum FROM fields').all() as Field[]
      const isWhole = fields.length === database.pragma('user_version', { simple: true })
      if (!isWhole || fields.some(({ bytes, checksum }) => checksumOf(bytes) !== checksum)) return undefined
      return nest(fields) as Model
    } finally {
      database.close()
    }
  } catch {
    return undefined
  }
}

/** Never fails: on a full or read-only disk the model still serves from memory. */
export function writeModelFile(path: string, model: object): void {
  let draft: Draft | undefined
  try {
    draft = beginDraft(path)
    writeFileSync(draft.path, '', PRIVATE_FILE)
    const database = openDatabase(draft.path)
    try {
      database.pragma('journal_mode = MEMORY')
      database.pragma('synchronous = OFF')
      database.exec('CREATE TABLE fields (name TEXT, type TEXT, bytes BLOB, checksum TEXT)')
      const insert = database.prepare('INSERT INTO fields VALUES (@name, @type, @bytes, @checksum)')
      const fields = flatten(model)
      for (const [name, value] of fields) insert.run(toField(name, value))
      // The count of fields, by which a reader knows that none is missing.
      database.pragma(`user_version = ${fields.length}`)
    } finally {
      database.close()
    }
    renameOnceFree(draft.path, path)
  } catch {
    // It is made again next time.
  } finally {
    draft?.end()
  }
}
