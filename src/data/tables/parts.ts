import { posix } from 'node:path'
import { InputError, orNothing } from '../../common/errors'
import { excerpt, grouped, listed, quoted } from '../../common/wording'
import { cleanRows, type Row, type Visit } from './rows'
import { type Source, tooLarge } from './source'
import { EmptyTable, type FormatTable, HEAD_ROWS, type Table, type TableOptions } from './table'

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
function partitionsOf({ path }: Source): Map<string, string> {
  const pairs = path
    .split('/')
    .slice(0, -1)
    .flatMap((folder) => {
      const match = PARTITION.exec(folder)
      return match ? [[match[1], unescaped(match[2])] as const] : []
    })
  return new Map(pairs)
}

type Open = (source: Source, options: TableOptions) => Promise<Table>

interface Part {
  source: Source
  table: Table
  index: number
}

const headerOf = ({ rows, isNamed, headerAt }: Table): Row | undefined => rows[isNamed ? 0 : headerAt]

/** Puts a part's cells in the order of `names`, with the values that its folders stand for. */
function arranger({ source, table }: Part, first: Part, names: string[]) {
  const [own, firstNames] = [table, first.table].map((each) => headerOf(each)?.cells)
  const isFree = table.format === 'json' || table.format === 'json-lines'
  const spelt = (cells: string[] = []) => (table.isNamed ? [...cells].sort() : cells).join()
  if (own && !isFree && spelt(own) !== spelt(firstNames)) {
    throw new InputError(
      `${excerpt(source.path, 255)} has other columns than ${excerpt(first.source.path, 255)}: ` +
        `${listed(own.map(quoted))}. The parts of one table need the same columns.`,
    )
  }
  const partitions = partitionsOf(source)
  if (!table.isNamed) {
    const added = names.slice(firstNames?.length).map((name) => partitions.get(name) ?? '')
    return { arrange: (cells: string[]) => (added.length > 0 ? [...cells, ...added] : cells) }
  }
  const from = names.map((name) => own?.indexOf(name) ?? -1)
  const fixed = names.map((name) => partitions.get(name) ?? '')
  return {
    from,
    arrange: (cells: string[]) => from.map((at, column) => (at < 0 ? fixed[column] : (cells[at] ?? ''))),
  }
}

/** The files of one table, end to end. Line numbers run on, and `place` turns them back. */
export async function joinedTable(whole: Source, options: TableOptions, open: Open): Promise<FormatTable> {
  const sources = whole.parts ?? []
  async function* parts(): AsyncGenerator<Part> {
    for (const [index, source] of sources.entries()) {
      const table = await open(source, options).catch((error: unknown) => {
        if (!(error instanceof EmptyTable)) throw error
      })
      if (table) yield { source, table, index }
    }
  }
  const first: Part | undefined = (await parts().next()).value
  if (!first) throw new EmptyTable(whole.name)
  const header = headerOf(first.table)
  const names = header ? [...header.cells] : []
  if (header) names.push(...[...partitionsOf(first.source).keys()].filter((name) => !names.includes(name)))

  const starts: { source: Source; offset: number; unit: string }[] = []
  const warnings: string[] = []
  async function* scan(visit: Visit, needed?: number[]): AsyncGenerator<number> {
    let last = 0
    starts.length = warnings.length = 0
    if (new Set(sources.map(({ path }) => unnumbered(path))).size > 1) {
      const paths = listed(sources.map(({ path }) => excerpt(path)))
      warnings.push(`These files have the same columns, and were read as one table: ${paths}.`)
    }
    for await (const part of parts()) {
      const { source, table, index } = part
      const { from, arrange } = arranger(part, first!, names)
      const [offset, headerLine] = [last, headerOf(table)?.line ?? 0]
      starts.push({ source, offset, unit: table.place(1).split(' ')[0] })
      const visitOwn: Visit = (cells, line, fault) => {
        last = offset + line
        if (line > headerLine) visit(fault ? cells : arrange(cells), last, fault)
      }
      for await (const share of table.scan(visitOwn, from && needed?.map((column) => from[column]))) {
        yield (index + share) / sources.length
      }
      warnings.push(...table.warnings)
      yield (index + 1) / sources.length
    }
  }

  const rows: Row[] = header ? [{ cells: names, line: header.line }] : []
  let size = 0
  const reading = scan((cells, line) => {
    size += cells.join().length
    rows.push(...cleanRows([{ cells, line }]))
  })
  while (!(await reading.next()).done && (options.wholeUpTo || rows.length < HEAD_ROWS)) {
    if (options.wholeUpTo && size > options.wholeUpTo) throw tooLarge(whole.name, options.wholeUpTo)
  }
  await reading.return(undefined)
  return {
    ...first.table,
    name: whole.name,
    rows,
    warnings,
    scan,
    place(line) {
      const { source, offset, unit } = starts.findLast((start) => start.offset < line) ?? starts[0]
      return `${unit} ${grouped(line - offset)} in ${excerpt(source.path, 255)}`
    },
  }
}
