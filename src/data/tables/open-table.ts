import { InputError } from '../../common/errors'
import { grouped } from '../../common/wording'
import { findHeader, guessDelimiter } from './delimiter'
import { encodingOf } from './encoding'
import { joinedTable } from './parts'
import { RowSplitter, splitRows } from './rows'
import { formatOf } from './signature'
import { headOf, type Source } from './source'
import { EmptyTable, type FormatTable, type Table, type TableOptions } from './table'
import { readHead, readText, startText, textBlocks } from './text'
import { withoutMatrixSize } from './tool-quirks'

async function delimitedTable(source: Source, options: TableOptions): Promise<FormatTable> {
  const text = await (options.wholeUpTo ? readText(source, options.wholeUpTo) : readHead(source))
  if (/^\d+:\n\d+,\d,/.test(text)) {
    throw new InputError(
      `${source.name} names each item once, above its ratings, as the Netflix Prize did. Put the item on each row.`,
    )
  }
  const delimiter = options.delimiter ?? guessDelimiter(text, options.isHeader)
  return {
    format: 'delimited',
    ...(await encodingOf(source)),
    delimiter,
    rows: withoutMatrixSize(text, splitRows(text, delimiter)),
    place: (line) => `line ${grouped(line)}`,
    async *scan(visit) {
      const splitter = new RowSplitter(delimiter, visit)
      for await (const block of textBlocks(source)) {
        splitter.push(block.text, block.line)
        yield block.share
      }
      splitter.end()
    },
  }
}

/** Each format's library is loaded only when a file needs it. */
async function readFormat(source: Source, options: TableOptions): Promise<FormatTable> {
  if (source.parts) return joinedTable(source, options, openTable)
  const head = await headOf(source)
  switch (formatOf(source.name, head, startText(head))) {
    case 'json':
      return (await import('./json/json-table')).jsonTable(source, startText(head), options)
    case 'parquet':
      return (await import('./parquet')).parquetTable(source, options)
    case 'workbook':
      return (await import('./workbook/workbook-table')).workbookTable(source, options)
    default:
      return delimitedTable(source, options)
  }
}

/** The one way from a file to rows. Its content tells the format, whatever its name. */
export async function openTable(source: Source, options: TableOptions): Promise<Table> {
  const table = await readFormat({ ...source, encoding: options.encoding ?? source.encoding }, options)
  const { rows, name = source.name, isNamed = false } = table
  if (rows.length === 0) throw new EmptyTable(name)
  const headerAt = findHeader(isNamed ? rows.slice(0, 1) : rows, options.isHeader)
  return { encoding: 'utf-8', delimiter: '\t', warnings: [], ...table, name, isNamed, headerAt }
}
