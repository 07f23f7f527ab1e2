import { Tokenizer, TokenParser } from '@streamparser/json'
import { InputError, messageOf, orNothing } from '../../../common/errors'
import { excerpt, grouped, sized } from '../../../common/wording'
import { LIMITS } from '../limits'
import type { Source } from '../source'
import { decoded, textBlocks } from '../text'
import { parseExactly } from '../values'

/** A record, or the text of a line that should have been one. */
export type Entry = { value: unknown; line: number; damaged?: string }

export interface Batch {
  entries: Entry[]
  share: number
}

/** Reads a file's records from the start. */
export type Records = () => AsyncGenerator<Batch>

/** One record to a line. A damaged line costs only itself. */
export async function* lineRecords(source: Source): AsyncGenerator<Batch> {
  for await (const { text, line, share } of textBlocks(source)) {
    const entries: Entry[] = []
    for (const [at, record] of text.split('\n').entries()) {
      try {
        if (record.trim() !== '') entries.push({ value: parseExactly(record), line: line + at })
      } catch {
        entries.push({ value: undefined, line: line + at, damaged: record })
      }
    }
    yield { entries, share }
  }
}

/** A file that is one JSON value, parsed natively, which is many times faster. Nothing for any other, or a large one. */
export async function heldDocument(source: Source): Promise<unknown> {
  const chunks: string[] = []
  let size = 0
  for await (const chunk of decoded(source)) {
    if ((size += chunk.length) > LIMITS.heldJsonBytes) return undefined
    chunks.push(chunk)
  }
  return orNothing(() => parseExactly(chunks.splice(0).join('')))
}

class ExactTokenizer extends Tokenizer {
  protected override parseNumber(text: string): number {
    // The parser only passes the value on, so it may be text.
    return (text.length > 15 && /^-?\d+$/.test(text) ? text : Number(text)) as number
  }
}

export interface Found {
  value: unknown
  /** The keys and indices that lead to it. */
  path: () => (string | number | undefined)[]
}

/** Parses the documents of a file in turn, and gives `take` the values at `paths`, without holding the rest. */
export async function* parseStream(
  source: Source,
  paths: string[],
  take: (found: Found) => void,
): AsyncGenerator<number> {
  const tokenizer = new ExactTokenizer({ separator: '' })
  const parser = new TokenParser({ paths, keepStack: false, separator: '' })
  let [count, heldBytes, share] = [0, 0, 0]
  tokenizer.onToken = (token) => parser.write(token)
  parser.onValue = ({ value, key, stack }) => {
    count++
    heldBytes = 0
    take({ value, path: () => [...stack.slice(1).map((level) => level.key), key] })
  }
  const where = () => (count === 0 ? '' : ` after record ${grouped(count)}`)

  for await (const chunk of decoded(source, (read) => (share = read))) {
    if ((heldBytes += chunk.length) > LIMITS.heldJsonBytes) {
      throw new InputError(
        `${source.name} is JSON that must be held whole, and is larger than the limit of ` +
          `${sized(LIMITS.heldJsonBytes)} for that. Save it as an array of records, or as JSON Lines.`,
      )
    }
    try {
      tokenizer.write(chunk)
    } catch (error) {
      const cause = messageOf(error).replace(/ in state .*/s, '')
      const hint = cause.startsWith('Unexpected "N"') ? ' JSON has no NaN or None: write null.' : ''
      throw new InputError(
        `There is a fault in the JSON of ${source.name}${where()}: ${excerpt(cause, 200)}.${hint}`,
      )
    }
    yield share
  }
  try {
    tokenizer.end()
    if (!parser.isEnded) parser.end()
  } catch {
    throw new InputError(`The JSON of ${source.name} is cut short${where()}. Export or copy it again.`)
  }
  yield 1
}

/** The values at `path`, numbered from 1. */
export async function* streamedRecords(source: Source, path: string): AsyncGenerator<Batch> {
  const entries: Entry[] = []
  let line = 0
  for await (const share of parseStream(source, [path], ({ value }) =>
    entries.push({ value, line: ++line }),
  )) {
    yield { entries: entries.splice(0), share }
  }
}
