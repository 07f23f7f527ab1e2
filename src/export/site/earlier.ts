/** What a site's folder holds from the export before, and how much of that may stay. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { orNothing } from '../../common/errors'
import { quoted } from '../../common/wording'
import type { ModelContents } from '../../model/file/contents'
import { readModel } from '../../model/file/read'
import { hashOf, MODEL_FILE, namesIn, readManifest } from './files'

/** Its attributes and translations, as a message names them. */
function columnsOf({ attributes, items }: ModelContents): Set<string> {
  const columns = new Set(attributes.map(({ name }) => quoted(name)))
  for (const { translations } of items)
    for (const lang in translations)
      for (const field of ['title', 'description'] as const)
        if (translations[lang][field]) columns.add(`the ${field}s in ${lang}`)
  return columns
}

/** What the folder's model gives away and the next does not, such as `"cost"`. Its old address must then stop working. */
export function withdrawnFrom(folder: string, next: ModelContents): string[] {
  const manifest = readManifest(folder)
  if (!manifest) return []
  const earlier = orNothing(() =>
    readModel(readFileSync(join(folder, namesIn(manifest).model ?? MODEL_FILE))),
  )
  if (!earlier) return ['what an unreadable model may hold']
  const [banned, hidden, columns] = [new Set(next.limits?.ban), new Set(earlier.banned), columnsOf(next)]
  return [
    ...[...columnsOf(earlier)].filter((column) => !columns.has(column)),
    ...earlier.items.flatMap(({ id }, place) =>
      banned.has(id) && !hidden.has(place) ? `the id ${quoted(id)}` : [],
    ),
  ]
}

/** Finds an unedited picture by its path without the extension, since scaling is most of a large export's time. */
export function earlierPictures(folder: string): (stem: string) => Buffer | undefined {
  const byStem = new Map(
    [...(readManifest(folder)?.hashes ?? [])].map((file) => [file[0].replace(/\.\w+$/, ''), file]),
  )
  return (stem) => {
    const [path, hash] = byStem.get(stem) ?? []
    const bytes = path === undefined ? undefined : orNothing(() => readFileSync(join(folder, path)))
    return bytes && hashOf(bytes) === hash ? bytes : undefined
  }
}
