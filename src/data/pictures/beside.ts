import { createReadStream } from 'node:fs'
import { realpath, stat } from 'node:fs/promises'
import { isAbsolute, join, posix, relative, resolve, sep } from 'node:path'
import { codeOf } from '../../common/errors'
import type { Bundle, Source } from '../tables/source'
import { readImage, Unusable } from './image'

/** Where a bare name is also looked for. */
const USUAL_FOLDERS = ['images', 'img', 'pictures', 'photos', 'posters', 'covers', 'thumbnails']

/** Nothing where there is no such file. */
export type FindPicture = (name: string) => Promise<Buffer | undefined>

const outside = () => new Unusable("lies outside the titles' folder or zip")
const leadsOut = (path: string): boolean => isAbsolute(path) || path.split(/[\\/]/)[0] === '..'

function inFolder(folder: string): FindPicture {
  return async (path) => {
    try {
      const real = await realpath(join(folder, path))
      // A link may lead out of it.
      if (leadsOut(relative(await realpath(folder), real))) throw outside()
      return (await stat(real)).isFile() ? await readImage(createReadStream(real)) : undefined
    } catch (error) {
      if (error instanceof Unusable) throw error
      if (/^(ENOENT|ENOTDIR|ENAMETOOLONG|ERR_INVALID_ARG_VALUE)$/.test(codeOf(error) ?? '')) return undefined
      throw new Unusable('cannot be read')
    }
  }
}

function inZip(files: Source[]): FindPicture {
  // The systems on which most zips are made heed neither case nor how an accent is composed.
  const loosely = (path: string) => path.normalize().toLowerCase()
  const exact = new Map(files.map((file) => [file.path, file]))
  const loose = new Map(files.map((file) => [loosely(file.path), file]))
  return async (path) => {
    const file = exact.get(path) ?? loose.get(loosely(path))
    return file && readImage(file.bytes())
  }
}

/** Finds the pictures that a titles file in `titlesFolder` of the bundle names, and never leaves the bundle. */
export function picturesBeside({ folder, files }: Bundle, titlesFolder: string): FindPicture {
  const read = folder === undefined ? inZip(files) : inFolder(folder)
  const root = folder === undefined ? undefined : resolve(folder) + sep
  return async (given) => {
    const name = (root && given.startsWith(root) ? given.slice(root.length) : given).replaceAll('\\', '/')
    // A leading slash, as on a web site, stands for the top of the bundle.
    const places = [titlesFolder, '.', ...USUAL_FOLDERS.map((usual) => posix.join(titlesFolder, usual))]
    if (leadsOut(posix.join(titlesFolder, name))) throw outside()
    for (const path of new Set(places.map((place) => posix.join(place, name)))) {
      const bytes = leadsOut(path) ? undefined : await read(path)
      if (bytes) return bytes
    }
    return undefined
  }
}
