export type Decimal = '.' | ','

const PLAIN = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i
/** Digits in groups of three, by the decimal mark that goes with them. */
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}(?:(?:,\d{3})+|(?:[\xa0\u202f']\d{3})+)(?:\.\d+)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(?:[.\s']\d{3})+(?:,\d+)?$/,
}
const ONE_COMMA_LAST = /^[^,]*\d,\d[^.,]*$/
const THOUSANDS_OR_DECIMALS = /^[+−-]?[1-9]\d{0,2}[.,]\d{3}$/

/** NaN for anything but a finite number. `decimal` settles 1,234 and 1.234, whose mark is otherwise the decimal one. */
export function toNumber(cell: string, decimal?: Decimal): number {
  let text = cell
  if (decimal === ',' || !PLAIN.test(text)) {
    const mark = decimal ?? (ONE_COMMA_LAST.test(text) ? ',' : '.')
    text = text.replace('−', '-')
    if (GROUPED[mark].test(text)) text = text.replace(mark === '.' ? /[\s,']/g : /[\s.']/g, '')
    text = text.replace(/(?<=\d),(?=\d)/, '.')
    if (!PLAIN.test(text)) return NaN
  }
  return Number.isFinite(Number(text)) ? Number(text) : NaN
}

export const isNumber = (cell: string): boolean => !Number.isNaN(toNumber(cell))

/** Whether `mark` reads both as decimals and as thousands: 1,234. */
export const isAmbiguous = (cell: string, mark: Decimal = ','): boolean =>
  cell.includes(mark) && THOUSANDS_OR_DECIMALS.test(cell)

/** A unit may follow the number. */
export const showsDecimalComma = (cell: string): boolean => ONE_COMMA_LAST.test(cell) && !isAmbiguous(cell)

/**
 * Tells why a cell such as 1,200 cannot be trusted, or gives nothing. It is safe only when its mark is the decimal one:
 * the comma if `sample` clearly uses it so, else the point.
 */
export function ambiguityCheck(sample: string[]): (cell: string) => string | undefined {
  const groupMark = sample.some((cell) => showsDecimalComma(cell) && isNumber(cell)) ? '.' : ','
  return (cell) => {
    if (!isAmbiguous(cell, groupMark)) return undefined
    return `${cell} could be ${cell.replace(groupMark, '')} or ${toNumber(cell)}. Write it without a thousands mark.`
  }
}
