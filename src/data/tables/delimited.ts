import { InputError } from '../../common/errors'
import { grouped } from '../../common/wording'
import { guessDelimiter } from './delimiter'
import { encodingOf } from './encoding'
import { RowSplitter, splitRows } from './rows'
import type { Source } from './source'
import type { FormatTable, TableOptions } from './table'
import { readHead, readText, textBlocks } from './text'
import { withoutMatrixSize } from './tool-quirks'

export async function delimitedTable(source: Source, options: TableOptions): Promise<FormatTable> {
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
