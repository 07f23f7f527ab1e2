import { createHash } from 'node:crypto'
import type { Item } from '../contract/data'

export const VERSION = 2
/** "IceD", which tells a data set from any other SQLite file. */
export const APPLICATION_ID = 0x49636544

/** The comments are stored with it, for whoever types `.schema`. */
export const SCHEMA = `
CREATE TABLE users (
  user_index INTEGER PRIMARY KEY,
  id TEXT NOT NULL UNIQUE
);
CREATE TABLE items (
  item_index INTEGER PRIMARY KEY,
  id TEXT NOT NULL UNIQUE,
  title TEXT NOT NULL,
  source_title TEXT,
  other_titles TEXT, -- a JSON array
  year INTEGER,
  genres TEXT NOT NULL, -- a JSON array
  imdb_id TEXT,
  tmdb_id TEXT,
  picture TEXT, -- a URL, or the name of a file
  description TEXT
);
CREATE TABLE former_items ( -- of the ratings that these replaced, since lists and sessions still name them
  item TEXT NOT NULL -- JSON
);
CREATE TABLE indexed_ratings (
  user_index INTEGER NOT NULL,
  item_index INTEGER NOT NULL,
  rating REAL NOT NULL,
  time INTEGER, -- seconds since 1970
  PRIMARY KEY (user_index, item_index)
) WITHOUT ROWID;
CREATE VIEW ratings (user_id, item_id, rating, time) AS
  SELECT users.id, items.id, rating, time
  FROM indexed_ratings JOIN users USING (user_index) JOIN items USING (item_index);
CREATE TABLE about (
  neutral REAL NOT NULL, -- above is a like, below a dislike
  report TEXT NOT NULL -- JSON: the scale, skipped rows and warnings
);
CREATE TABLE arrays ( -- the ratings once more, as the little-endian arrays that Icebreaker loads
  name TEXT NOT NULL,
  part INTEGER NOT NULL,
  bytes BLOB NOT NULL,
  PRIMARY KEY (name, part)
);
CREATE TABLE pictures ( -- the files that items.picture names
  name TEXT PRIMARY KEY,
  bytes BLOB NOT NULL
);
CREATE TABLE checksums (
  name TEXT PRIMARY KEY,
  sha256 TEXT NOT NULL
);`

const FIRST_ITEM_COLUMNS = 'id, title, source_title, other_titles, year, genres, imdb_id, tmdb_id'
export const itemColumns = (version: number): string =>
  version === 1 ? FIRST_ITEM_COLUMNS : `${FIRST_ITEM_COLUMNS}, picture, description`

/** In the order of those columns. */
const ITEM_FIELDS = 'id title sourceTitle otherTitles year genres imdbId tmdbId picture description'.split(
  ' ',
) as (keyof Item)[]

export type ItemRow = (string | number | null)[]

export const toItemRow = (item: Item): ItemRow =>
  ITEM_FIELDS.map((field) => item[field] ?? null).map((value) =>
    value instanceof Object ? JSON.stringify(value) : value,
  )

export function fromItemRow(row: ItemRow): Item {
  const item: Item = { id: '', title: '', genres: [] }
  row.forEach((value, column) => {
    const field = ITEM_FIELDS[column]
    const isList = field === 'genres' || field === 'otherTitles'
    if (value !== null) Reflect.set(item, field, isList ? JSON.parse(String(value)) : value)
  })
  return item
}

/** SQLite notices damage to its own structure, but not to the values in it. */
export function checksumOfRows(rows: unknown[]): string {
  const hash = createHash('sha256')
  for (let at = 0; at < rows.length; at += 1000) hash.update(JSON.stringify(rows.slice(at, at + 1000)))
  return hash.digest('hex')
}
