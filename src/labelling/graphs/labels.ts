import { InputError } from '../../common/errors'
import { counted, quoted } from '../../common/wording'
import { columnLike, wholeKey } from '../../data/tables/column-names'
import { faultAt, firstRows, rowsOf, type Row, type TextFile } from '../../data/tables/lines'

export const ID_COLUMN = /^(?:(?:node|vertex|point|item|paper|sample)?id|node|vertex|name)$/
export const LABEL_COLUMN = /^(?:labels?|class|(?:class|true)label|category|target|species|group|community)$/
/** How R, pandas, databases and people write that there is no label. */
export const NO_LABEL = /^(?:|\?|NA|<NA>|#?N\/A|nan|NaN|NULL|null|\\N)$/

export const labelColumnOf = (header: Row): number =>
  columnLike(header.cells, /^(?:true|class)?labels?$|^class$/, LABEL_COLUMN)

type IsNode = (id: string) => boolean

function findHeader(head: Row[], isNode: IsNode): Row | undefined {
  const firstNode = head.findIndex(({ cells }) => cells.some(isNode))
  const above = firstNode < 0 ? head : head.slice(0, firstNode)
  const usual = above.find(
    (row) => columnLike(row.cells, ID_COLUMN) >= 0 && columnLike(row.cells, LABEL_COLUMN) >= 0,
  )
  const last = above.at(-1)
  if (usual || !last || firstNode < 0) return usual
  // Under other names, it is the row above the first node, unless that reads like a node that was mistyped.
  const below = head.slice(firstNode)
  const isUnlikeBelow =
    below.every(({ cells }) => cells[1] !== last.cells[1]) &&
    (/^\d+$/.test(below[0].cells[0]) ? !/^\d/.test(last.cells[0]) : columnLike(last.cells, ID_COLUMN) === 0)
  const hasOnlyTitlesAbove = above.slice(0, -1).every(({ cells }) => cells.length !== 2)
  const hasUsualName = [ID_COLUMN, LABEL_COLUMN].some((pattern) => columnLike(last.cells, pattern) === 1)
  return hasOnlyTitlesAbove && (isUnlikeBelow || hasUsualName) ? last : undefined
}

/** The columns of the id and the label, and how many there are. Of two, it is enough that one has a usual name. */
function columnsUnder(header?: Row): number[] {
  if (!header) return [0, 1, 2]
  const { cells } = header
  const [id, label] = [columnLike(header.cells, ID_COLUMN), labelColumnOf(header)]
  if (id >= 0 && label >= 0) return [id, label, cells.length]
  const [first, second, third] = [...cells.keys()].filter((column) => cells[column] !== '')
  if (second === undefined || third !== undefined) return [0, 1, 2]
  // "Name" may as well be that of the class.
  const isSwapped = label === first || (id === second && wholeKey(cells[id]) !== 'name')
  return isSwapped ? [second, first, cells.length] : [first, second, cells.length]
}

/** The label of each node, from rows of an id and its label. `strangers` says what to do with other ids. */
export function parseLabels(
  source: TextFile,
  isNode: IsNode,
  strangers: 'refuse' | 'skip',
): Map<string, string> {
  const header = findHeader(firstRows(rowsOf(source)), isNode)
  const [idColumn, labelColumn, width] = columnsUnder(header)

  const labels = new Map<string, string>()
  const lineOf = new Map<string, number>()
  for (const { line, cells } of rowsOf(source)) {
    if (header && (line <= header.line || cells.join() === header.cells.join())) continue
    const [id = '', label = ''] = [cells[idColumn], cells[labelColumn]]
    if (cells.length > width) {
      const hint = 'Give a node and its label, in quotes where they hold the delimiter.'
      throw faultAt(source, line, `it has ${counted(cells.length, 'column')}. ${hint}`)
    }
    if (!isNode(id) && strangers === 'refuse')
      throw faultAt(source, line, `${quoted(id)} is not a node of the graph.`)
    if (!isNode(id) || NO_LABEL.test(label)) continue
    const earlier = labels.get(id) ?? label
    if (earlier !== label) {
      const clash = `${quoted(label)} here and ${quoted(earlier)} on line ${lineOf.get(id)}`
      throw faultAt(source, line, `${quoted(id)} is labelled ${clash}.`)
    }
    labels.set(id, label)
    lineOf.set(id, line)
  }
  if (labels.size === 0) {
    throw new InputError(`${source.name} labels no node of the graph. Each line needs a node and its label.`)
  }
  return labels
}
