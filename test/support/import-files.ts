import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { zipSync } from 'fflate'

import { worded } from '../../src/common/audience'
import { unmonitored } from '../../src/common/monitor'
import type { Item } from '../../src/contract/data'
import { type ImportOptions, readRatings } from '../../src/data/ratings/read-ratings'
import { readableTitle } from '../../src/data/titles/title-text'
import { addTitles } from '../../src/data/titles/titles'
import type { RatingsTable } from '../../src/model/ratings/table'
import { scratchFile, scratchFolder } from './scratch'

type Content = string | Uint8Array

export function folderWith(files: Record<string, Content>): string {
  const folder = scratchFolder()
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}

export function fileWith(content: Content, name = 'ratings.csv'): string {
  return scratchFile(name, content)
}

export function zipOf(files: Record<string, Content>, level: 0 | 6 = 6): Buffer {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: new Date(2020, 0, 1) }))
}

/** With the warnings as a terminal words them. */
export async function readPath(path: string, options?: ImportOptions) {
  const table = await readRatings(path, options)
  return {
    ...table,
    report: {
      ...table.report,
      warnings: table.report.warnings.map((warning) => worded(warning, { host: 'terminal' })),
    },
  }
}

export const readContent = (content: Content, options?: ImportOptions) => readPath(fileWith(content), options)

export async function applyTitles(items: Item[], path: string): Promise<Item[]> {
  return (await addTitles({ items }, path, unmonitored)).items
}

/** Each rating as "user item value", in the matrix's order. */
export function ratingsOf({ matrix, userIds, items }: RatingsTable): string[] {
  return userIds.flatMap((user, index) =>
    Array.from(matrix.itemIndex.subarray(matrix.userStart[index], matrix.userStart[index + 1]), (item, at) =>
      [user, items[item].id, +matrix.value[matrix.userStart[index] + at].toPrecision(7)].join(' '),
    ),
  )
}

/** Items from their ids and titles as MovieLens spells them. */
export function catalogue(titles: Record<string, string>): Item[] {
  return Object.entries(titles).map(([id, sourceTitle]) => ({
    id,
    sourceTitle,
    genres: [],
    ...readableTitle(sourceTitle),
  }))
}
