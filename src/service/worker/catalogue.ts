import { InputError, notFound } from '../../common/errors'
import { advise, lower, type Message } from '../../common/message'
import type { CountedItem, Item } from '../../contract/data'
import { readableTitle } from '../../data/titles/title-text'
import { searchKey } from '../../model/search/search-key'
import { listed } from '../../common/wording'
import { publicCounts } from '../../model/ratings/blur'
import { countByItem, keepRatedItems, type ItemCounts, type RatingMatrix } from '../../model/ratings/matrix'
import type { RatingsTable } from '../../model/ratings/table'

/**
 * Where ids meet indices. A node is an item with enough ratings to take part, and `matrix` is indexed by node;
 * the other items can still be found and rated.
 */
export class Catalogue {
  readonly counts: ItemCounts
  private readonly indexById: Map<string, number>
  private readonly indexByNode: Uint32Array
  private readonly nodeByIndex: Int32Array
  private keptMatrix?: RatingMatrix
  private keptPublicCounts?: ItemCounts

  constructor(
    readonly table: RatingsTable,
    readonly minRatings: number,
    /** The items of earlier ratings that these lack, by id. Sessions and lists still name them. */
    private readonly formerItems: () => Map<string, Item> = () => new Map(),
  ) {
    this.counts = countByItem(table.matrix)
    this.indexById = new Map(table.items.map(({ id }, index) => [id, index]))
    this.indexByNode = Uint32Array.from(table.items.keys()).filter(
      (index) => this.counts.ratings[index] >= minRatings,
    )
    this.nodeByIndex = new Int32Array(table.items.length).fill(-1)
    this.indexByNode.forEach((index, node) => (this.nodeByIndex[index] = node))
  }

  get nodeCount(): number {
    return this.indexByNode.length
  }

  get matrix(): RatingMatrix {
    this.requireSomeNode()
    return (this.keptMatrix ??= keepRatedItems(this.table.matrix, this.minRatings).matrix)
  }

  whyEmpty(): Message {
    const most = this.counts.ratings.reduce((left, right) => Math.max(left, right), 0)
    return advise(
      `No item has ${this.minRatings} ratings or more; the most rated has ${most}.`,
      lower('minRatings'),
      '.',
    )
  }

  itemAt(index: number): CountedItem {
    const { ratings, likes, dislikes } = this.counts
    return {
      ...this.table.items[index],
      ratings: ratings[index],
      likes: likes[index],
      dislikes: dislikes[index],
    }
  }

  itemOfNode(node: number): CountedItem {
    return this.itemAt(this.indexByNode[node])
  }

  /** With the counts that a model file has, for the replies that the runtime gives too. */
  publicItem(node: number): CountedItem {
    const byNode = (counts: Uint32Array) => this.indexByNode.map((index) => counts[index])
    const { ratings, likes, dislikes } = (this.keptPublicCounts ??= publicCounts({
      ratings: byNode(this.counts.ratings),
      likes: byNode(this.counts.likes),
      dislikes: byNode(this.counts.dislikes),
    }))
    return { ...this.itemOfNode(node), ratings: ratings[node], likes: likes[node], dislikes: dislikes[node] }
  }

  has(id: string): boolean {
    return this.indexById.has(id)
  }

  itemWithId(id: string): CountedItem {
    const former = this.formerItem(id)
    return former
      ? { ...former, ratings: 0, likes: 0, dislikes: 0, gone: true }
      : this.itemAt(this.indexOf(id))
  }

  /** For a message. */
  namesOf(ids: string[], most = 20): string {
    const names = ids.map((id) => nameOf(this.itemWithId(id)))
    return listed(names, most)
  }

  /** Those of replaced ratings that these lack. */
  goneItems(): Item[] {
    return [...this.formerItems().values()].filter(({ id }) => !this.has(id))
  }

  /** For the ids that a program gives, which must have ratings. */
  requireRated(ids: string[]): void {
    for (const id of ids) this.indexOf(id)
  }

  /** The items that are nodes, by node. */
  nodeItems(): Item[] {
    return Array.from(this.indexByNode, (index) => this.table.items[index])
  }

  /** 1 for each node that passes. */
  mask(passes: (item: Item, ratings: number) => boolean): Uint8Array {
    this.requireSomeNode()
    return Uint8Array.from(
      this.indexByNode,
      (index) => +passes(this.table.items[index], this.counts.ratings[index]),
    )
  }

  /** Nothing for an item with too few ratings, or that has gone. An id that the data never had is an error. */
  nodeOf(id: string): number | undefined {
    if (this.formerItem(id)) return undefined
    const node = this.nodeByIndex[this.indexOf(id)]
    return node < 0 ? undefined : node
  }

  /** Without repeats. */
  requireNodes(ids: string[]): number[] {
    this.requireRated(ids)
    return [...new Set(ids)].map((id) => {
      const node = this.nodeOf(id)
      if (node !== undefined) return node
      const item = this.itemWithId(id)
      const cause = `${nameOf(item)} has only ${item.ratings} of the ${this.minRatings} ratings that an item needs.`
      throw new InputError(advise(cause, 'Leave it out, or ', lower('minRatings'), '.'))
    })
  }

  private formerItem(id: string): Item | undefined {
    return this.has(id) ? undefined : this.formerItems().get(id)
  }

  private requireSomeNode(): void {
    if (this.nodeCount === 0) throw new InputError(this.whyEmpty())
  }

  private indexOf(id: string): number {
    const index = this.indexById.get(id)
    if (index !== undefined) return index
    const former = this.formerItem(id)
    if (former)
      throw notFound(`${nameOf(former)} is no longer in this data: its ratings were replaced by others.`)
    const key = searchKey(readableTitle(id).title)
    const titled = key === '' ? [] : this.table.items.filter(({ title }) => searchKey(title) === key)
    const ids = titled.map((item) => `"${item.id}"${item.year ? ` (${item.year})` : ''}`)
    const hint = ids.length > 0 ? ` That is the title of id ${listed(ids, 5)}.` : ''
    throw notFound(`Unknown id "${id}": no item with that id has a rating in this data.${hint}`)
  }
}

export function nameOf({ id, title }: Item): string {
  return title === id ? `Item "${id}"` : `"${title}" (id ${id})`
}
