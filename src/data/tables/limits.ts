/** What a reader takes at most. MovieLens 32M is far below each. */
export const LIMITS = {
  lineBytes: 2 ** 20,
  unpackedBytes: 16 * 2 ** 30,
  /** For files that are held whole, such as graphs. */
  wholeFileBytes: 400 * 2 ** 20,
  /** For JSON that cannot be read a record at a time. */
  heldJsonBytes: 200 * 2 ** 20,
  /** Different fields in a file's records. */
  fields: 2000,
  /** From A1 to the furthest cell, in all of its sheets together. */
  workbookCells: 50_000_000,
  zipEntries: 100_000,
  ratings: 250_000_000,
  users: 10_000_000,
  items: 5_000_000,
  unratedItems: 1_000_000,
  /** A catalogue's columns, beside those that have a place of their own. */
  attributes: 200,
  /** Of all their cells together, counting a repeated cell once. */
  attributeCharacters: 400_000_000,
  /** Of all the users' ids together, and of all the items'. */
  idCharacters: 500_000_000,
}
