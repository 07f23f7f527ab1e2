import { InputError } from '../../common/errors'
import { excerpt, grouped, listed, quoted } from '../../common/wording'
import { partitionsOf, unnumbered } from './part-files'
import { cleanRows, type Row, type Visit } from './rows'
import { type Source, tooLarge } from './source'
import { EmptyTable, type FormatTable, HEAD_ROWS, type Table, type TableOptions } from './table'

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
