import { isUtf8 } from 'node:buffer'
import {
  type AsyncBuffer,
  type Compressors,
  type FileMetaData,
  parquetMetadataAsync,
  parquetScan,
  parquetSchema,
  type SchemaTree,
} from 'hyparquet'
import { compressors } from 'hyparquet-compressors'
import { InputError, messageOf } from '../../common/errors'
import { excerpt, grouped, sized } from '../../common/wording'
import { LIMITS } from './limits'
import { cleanRows, type Row, type Visit } from './rows'
import { checkSize, DamagedFile, randomAccess, type Source, tooLarge } from './source'
import { BATCH_ROWS, type FormatTable, HEAD_ROWS, type TableOptions } from './table'
import { cellText } from './values'

/** A large row group is decoded a slice at a time, but each slice reads the group's bytes again. */
const SLICE_ROWS = 2 ** 18
const MOST_SLICES = 32

/** A column, or a field within one. Without a path it is not stored, and follows from the row's index. */
interface Leaf {
  name?: string
  path: string[]
  text(value: unknown, row: number): string
}

function bytesText(value: unknown): string {
  return value instanceof Uint8Array && isUtf8(value) ? Buffer.from(value).toString() : cellText(value)
}

function integerText(value: unknown, { isSigned = true, isLittleEndian = false } = {}): string {
  if (!(value instanceof Uint8Array)) return cellText(value)
  const bytes = isLittleEndian ? Buffer.from(value).reverse() : Buffer.from(value)
  const integer = BigInt(`0x0${bytes.toString('hex')}`)
  return String(isSigned ? BigInt.asIntN(8 * bytes.length, integer) : integer)
}

const noteIn = ({ key_value_metadata }: FileMetaData, key: string): string =>
  key_value_metadata?.find((note) => note.key === key)?.value ?? ''

/** Only Polars' Arrow schema tells Int128 from UInt128: before the field's name stand its 128 bits, and 1 for a sign. */
function hasSign(metadata: FileMetaData, name: string): boolean {
  const schema = Buffer.from(noteIn(metadata, 'ARROW:schema'), 'base64')
  return schema[schema.lastIndexOf('80000000', schema.indexOf(`\0${name}\0`), 'hex') + 4] === 1
}

/** pandas keeps an evenly spaced index in the file's notes alone. */
function rangeIndex(metadata: FileMetaData): Leaf[] {
  const index = /"index_columns": ?\[(\{[^{}]*\})\]/.exec(noteIn(metadata, 'pandas'))?.[1]
  const { name, start, stop, step } = JSON.parse(index ?? '{}')
  // A tool that filters the rows may pass the notes on unchanged.
  if (!name || Math.ceil((stop - start) / step) !== Number(metadata.num_rows)) return []
  return [{ name: String(name), path: [], text: (_, row) => cellText(start + row * step) }]
}

/** 3.7, and not 3.700000047683716. */
function floatText(value: unknown): string {
  return cellText(typeof value === 'number' && !Number.isInteger(value) ? +value.toPrecision(7) : value)
}

function leavesOf({ element, children, path }: SchemaTree, metadata: FileMetaData): Leaf[] {
  const { type, converted_type, logical_type, repetition_type, scale } = element
  // The library refuses a file for a column of this type. Without it, it gives the bytes.
  if (converted_type === 'INTERVAL') element.converted_type = element.logical_type = undefined
  const isStruct = !converted_type && !logical_type && repetition_type !== 'REPEATED'
  if (children.length > 0 && isStruct) return children.flatMap((child) => leavesOf(child, metadata))
  if (converted_type === 'DECIMAL' && !scale) {
    // Warehouses keep ids as DECIMAL(38, 0), which the library would round. Without the type it gives the bytes.
    element.converted_type = element.logical_type = undefined
    return [{ path, text: (value) => integerText(value) }]
  }
  if (isStruct && element.type_length === 16 && metadata.created_by?.startsWith('Polars')) {
    const form = { isSigned: hasSign(metadata, element.name), isLittleEndian: true }
    return [{ path, text: (value) => integerText(value, form) }]
  }
  return [{ path, text: type === 'FLOAT' ? floatText : type === 'BYTE_ARRAY' ? bytesText : cellText }]
}

function valueAt(column: unknown, path: string[]): unknown {
  let value = column
  for (let at = 1; at < path.length; at++) value = (value as Record<string, unknown> | null)?.[path[at]]
  return value
}

/** A page states its own size, which is allocated before it is unpacked. */
const boundedCompressors: Compressors = Object.fromEntries(
  Object.entries(compressors).map(([codec, unpack]) => [
    codec,
    (input: Uint8Array, size: number) => {
      if (size > LIMITS.wholeFileBytes) throw new Error(`a page of ${sized(size)}`)
      return unpack(input, size)
    },
  ]),
)

function unreadableParquet(name: string, error: unknown, where = ''): InputError {
  if (error instanceof InputError) return error
  const cause = messageOf(error).replace(/^parquet /, '')
  if (cause.includes('footer != PAR1')) {
    return new DamagedFile(
      `The Parquet file ${name} is cut short: its end is missing. Download or copy it again.`,
    )
  }
  return new DamagedFile(
    `The Parquet file ${name} cannot be read${where} (${excerpt(cause, 200)}). Export or copy it again.`,
  )
}

function checkLimits(name: string, { row_groups }: FileMetaData, wholeUpTo = Infinity): void {
  const sum = (key: 'num_rows' | 'total_byte_size') =>
    row_groups.reduce((total, group) => total + Math.abs(Number(group[key])), 0)
  checkSize(name, sum('total_byte_size'))
  // As text, a row would take some bytes however well it packs.
  if (Math.max(sum('total_byte_size'), 16 * sum('num_rows')) > wholeUpTo) throw tooLarge(name, wholeUpTo)
  if (sum('num_rows') > LIMITS.ratings) {
    throw new InputError(`${name} has more than the limit of ${grouped(LIMITS.ratings)} rows.`)
  }
}

async function readSchema(name: string, file: AsyncBuffer, wholeUpTo?: number) {
  try {
    const metadata = await parquetMetadataAsync(file, { geoparquet: false })
    checkLimits(name, metadata, wholeUpTo)
    const leaves = parquetSchema(metadata).children.flatMap((child) => leavesOf(child, metadata))
    const index = rangeIndex(metadata).filter(({ name }) => !leaves.some(({ path }) => path[0] === name))
    return { metadata, leaves: [...leaves, ...index] }
  } catch (error) {
    throw unreadableParquet(name, error)
  }
}

/** Read a row group at a time, and only the columns that are needed. */
export async function parquetTable(source: Source, options: TableOptions): Promise<FormatTable> {
  const file = await randomAccess(source)
  const { metadata, leaves } = await readSchema(source.name, file, options.wholeUpTo)
  const blank = leaves.map(() => '')

  async function* slices(wanted: Leaf[], mostRows: number) {
    let done = 0
    try {
      const scan = await parquetScan({ file, metadata, compressors: boundedCompressors, utf8: false })
      for (const range of scan.ranges) {
        const step = Math.max(SLICE_ROWS, Math.ceil((range.rowEnd - range.rowStart) / MOST_SLICES))
        for (let rowStart = range.rowStart; rowStart < Math.min(range.rowEnd, mostRows); rowStart = done) {
          const rowEnd = Math.min(rowStart + step, range.rowEnd, mostRows)
          const columns: ArrayLike<unknown>[] = []
          for (const [column] of wanted.map(({ path }) => path))
            columns.push(
              column === undefined
                ? { length: rowEnd - rowStart }
                : await scan.readColumn({ column, rowStart, rowEnd }),
            )
          if (columns.some(({ length }) => length !== rowEnd - rowStart))
            throw new Error('a column ends early')
          yield { rowStart, count: rowEnd - rowStart, columns }
          done = rowEnd
        }
      }
    } catch (error) {
      throw unreadableParquet(source.name, error, ` from row ${grouped(done + 1)} on`)
    }
  }

  async function* scan(visit: Visit, needed = [...leaves.keys()], mostRows = Infinity) {
    const positions = needed.filter((position) => position in leaves)
    const wanted = positions.map((position) => leaves[position])
    for await (const { rowStart, count, columns } of slices(wanted, mostRows)) {
      for (let row = 0; row < count; row++) {
        const cells = blank.slice()
        for (let at = 0; at < wanted.length; at++) {
          cells[positions[at]] = wanted[at].text(valueAt(columns[at][row], wanted[at].path), rowStart + row)
        }
        const line = rowStart + row + 1
        visit(cells, line)
        if (line % BATCH_ROWS === 0) yield Math.min(1, line / Number(metadata.num_rows))
      }
    }
  }

  const head: Row[] = []
  const reading = scan(
    (cells, line) => head.push({ cells, line }),
    undefined,
    options.wholeUpTo ? Infinity : HEAD_ROWS,
  )
  while (!(await reading.next()).done);
  // pandas saves an index that has no name.
  const names = leaves.map(({ name, path }) => name ?? path.join('.').replace(/^__index_level_\d+__$/, ''))
  return {
    format: 'parquet',
    isNamed: true,
    rows: [{ cells: names, line: 0 }, ...cleanRows(head)],
    place: (line) => `row ${grouped(line)}`,
    scan,
  }
}
