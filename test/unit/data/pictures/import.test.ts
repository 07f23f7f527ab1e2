import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { MOST_BYTES } from '../../../../src/data/pictures/image'
import { storeWithPictures } from '../../../../src/data/pictures/import-pictures'
import { readRatings } from '../../../../src/data/ratings/read-ratings'
import { readDatasetFile, storedPicture } from '../../../../src/store/dataset-file'
import { fileWith, folderWith, zipOf } from '../../../support/import-files'
import { png, shopFiles } from '../../../support/pictures'
import { scratchFolder } from '../../../support/scratch'

const naming = (names: string[]) => shopFiles(names.map((image) => ({ image })))
const within = (folder: string, files: Record<string, string | Buffer>) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]))

async function imported(path: string, titlesPath?: string) {
  const file = join(scratchFolder(), 'data.sqlite')
  await storeWithPictures(file, await readRatings(path, { titlesPath }), { path, titlesPath }, () => {})
  const { items, report } = readDatasetFile(file)
  return {
    pictures: items.map(({ picture }) => storedPicture(file, picture!)),
    count: report.pictures,
    warnings: report.warnings.filter((warning) => String(warning).includes('picture')),
  }
}

describe('the pictures beside the titles', () => {
  const names = ['1.png', 'art\\2.png', './art/../1.png', '/art/2.png', '3.png', '1.png']
  const { 'ratings.csv': ratings, 'items.csv': titles } = naming(names)
  const pictures = { '1.png': png(1), 'art/2.png': png(2), 'images/3.png': png(3) }
  const all = { ...naming(names), ...pictures }

  it.each<[string, () => [string, string?]]>([
    ['a folder', () => [folderWith(all)]],
    ['the ratings file', () => [join(folderWith(all), 'ratings.csv')]],
    ['a folder in a zip', () => [fileWith(zipOf(within('shop', all)), 'shop.zip')]],
    ['a titles file', () => [fileWith(ratings), join(folderWith(all), 'items.csv')]],
    [
      'a zip of titles',
      () => [fileWith(ratings), fileWith(zipOf({ 'our list.csv': titles, ...pictures }), 't.zip')],
    ],
  ])('are copied from %s', async (_, paths) => {
    expect(await imported(...paths())).toEqual({
      pictures: [1, 2, 1, 2, 3, 1].map((seed) => png(seed)),
      count: 6,
      warnings: [],
    })
  })

  it.skipIf(process.platform === 'win32')('never come from outside their folder', async () => {
    const top = folderWith({ 'private.png': png(9) })
    const names = [
      '../private.png',
      'link.png',
      'up/private.png',
      join(top, 'private.png'),
      '..\\private.png',
    ]
    const shop = folderWith({ ...within('shop', naming(names)), 'private.png': png(9) })
    symlinkSync(join(top, 'private.png'), join(shop, 'shop/link.png'))
    symlinkSync(top, join(shop, 'shop/up'))
    const { pictures, warnings } = await imported(join(shop, 'shop'))
    expect(pictures.filter(Boolean)).toEqual([])
    expect(warnings).toEqual([
      expect.stringContaining(`"../private.png" lies outside the titles' folder or zip (and 3 more`),
    ])
  })

  it('give one warning for all that is missing or no picture, and another for TMDB', async () => {
    const vast = png(1)
    vast.writeUInt32BE(1e6, 16)
    const files = {
      'good.txt': png(1),
      'drawing.png': '<svg xmlns="http://www.w3.org/2000/svg"/>',
      'large.png': Buffer.concat([png(1), Buffer.alloc(MOST_BYTES)]),
      'vast.png': vast,
    }
    const names = [...Object.keys(files), 'a.png', 'b.png', 'https://image.tmdb.org/a.jpg']
    const { count, warnings } = await imported(folderWith({ ...naming(names), ...files }))
    expect(count).toBe(1)
    expect(warnings).toEqual([
      'Generated art stands in for 5 of 6 picture files: "drawing.png" is no JPEG, PNG, GIF, WebP or AVIF picture; ' +
        '"large.png" is larger than 5 MB; "vast.png" has more than 25 million pixels; "a.png" was not found (and 1 ' +
        'more likewise). Put the pictures in the same folder as the titles file, or put your data and its ' +
        'pictures in one zip and use that.',
      expect.stringContaining('1 picture at TMDB'),
    ])
  })
})
