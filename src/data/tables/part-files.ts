import { posix } from 'node:path'
import { orNothing } from '../../common/errors'
import type { Source } from './source'

/** Spark, Dask, BigQuery, DuckDB and Arrow write one table as a folder of files. */

/** A folder such as `year=2024`, which stands for a column. */
export const PARTITION = /^([^=]+)=(.*)$/
const EXTENSION = /\.(csv|tsv|txt|jsonl?|ndjson|parquet|pq)(\.gz)?$/i
const PART =
  /^(part(?:-[mr])?)[-_.]?\d|^(.*?)0{6}\d{6}\.|^(.*)-\d{5}-of-\d{5}|^(?:data_\d+\.parquet|0{5}\d+\.|[\da-f]{32}-\d+\.)/i

export const extensionOf = (name: string): string | undefined => EXTENSION.exec(name)?.[1]

/** What the paths of one table's parts have in common. */
export const unnumbered = (path: string): string =>
  path.replace(/=[^/]*\/|[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}|\d+/gi, '*')

export function joinedSource(path: string, files: Source[]): Source {
  const parts = files.flatMap((file) => file.parts ?? file)
  parts.sort((left, right) => left.path.localeCompare(right.path, 'en', { numeric: true }))
  return { name: posix.basename(path), path, bytes: parts[0].bytes, parts }
}

/** The path of the table that a file's name alone shows it to be a part of, even as the only one. */
function tableOf({ path, name }: Source): string | undefined {
  const folders = path.split('/').slice(0, -1)
  const home = folders.filter((folder) => !PARTITION.test(folder)).join('/')
  const extension = extensionOf(name)
  const [isPart, spark, numbered, sharded] = PART.exec(name) ?? []
  if (!extension && !(spark && !name.includes('.'))) return undefined
  const stem = (numbered ?? sharded)?.replace(/[-_.]$/, '')
  if (stem) return posix.join(home, `${stem}.${extension}`)
  if (!isPart && !folders.some((folder) => PARTITION.test(folder))) return undefined
  return EXTENSION.test(home) ? home : `${home || 'part-*'}.${extension ?? 'txt'}`
}

/** `files`, with the parts of each table as one source. */
export function withPartsJoined(files: Source[]): Source[] {
  const tables = new Map<string, Source[]>()
  const others = files.filter((file) => {
    if (/^_(SUCCESS|started_|committed_|(common_)?metadata$)/.test(file.name)) return false
    const table = tableOf(file)
    if (table !== undefined && !tables.get(table)?.push(file)) tables.set(table, [file])
    return table === undefined
  })
  return [...others, ...[...tables].map(([path, parts]) => joinedSource(path, parts))]
}

const unescaped = (text: string): string =>
  orNothing(() => decodeURIComponent(text).replace('__HIVE_DEFAULT_PARTITION__', '')) ?? text

/** The columns that a part's folders stand for. */
export function partitionsOf({ path }: Source): Map<string, string> {
  const pairs = path
    .split('/')
    .slice(0, -1)
    .flatMap((folder) => {
      const match = PARTITION.exec(folder)
      return match ? [[match[1], unescaped(match[2])] as const] : []
    })
  return new Map(pairs)
}
