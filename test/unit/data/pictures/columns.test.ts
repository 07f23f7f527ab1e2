import Papa from 'papaparse'
import { describe, expect, it } from 'vitest'
import type { Recommendation } from '../../../../src/contract/sessions'
import { recommendationsCsv } from '../../../../src/export/session'
import { applyTitles, catalogue, fileWith } from '../../../support/import-files'

async function read(cells: Record<string, string>) {
  const titles = fileWith(Papa.unparse([{ id: '1', title: 'Alien', ...cells }]), 'movies.csv')
  return (await applyTitles(catalogue({ 1: '1' }), titles))[0]
}

describe('a titles file', () => {
  it.each([
    'image',
    'image_url',
    'Poster_Link',
    'poster_path',
    'coverImg',
    'thumbnail',
    'Image Src',
    'imUrl',
  ])('has its pictures in %s', async (name) =>
    expect((await read({ [name]: 'a.jpg' })).picture).toBe('a.jpg'),
  )

  it.each(['description', 'Overview', 'summary', 'Plot', 'synopsis', 'short_description'])(
    'has its descriptions in %s',
    async (name) => expect((await read({ [name]: 'In space.' })).description).toBe('In space.'),
  )

  it('gives its largest picture, and no other column for one', async () => {
    const sizes = { 'Image-URL-S': 's.jpg', 'Image-URL-M': 'm.jpg', 'Image-URL-L': 'l.jpg' }
    expect((await read(sizes)).picture).toBe('l.jpg')
    expect((await read({ small_image_url: 's.jpg', image_url: 'm.jpg' })).picture).toBe('m.jpg')
    const attributes = { image_count: '3', plot_keywords: 'space' }
    expect(await read(attributes)).toEqual({
      ...(await read({})),
      attributes,
    })
  })

  it.each([
    ["['https://a.test/1.jpg', 'https://a.test/2.jpg']", 'https://a.test/1.jpg'],
    ['[{"url": "https:\\/\\/a.test\\/1.jpg"}]', 'https://a.test/1.jpg'],
    ['https://a.test/w_1,h_2/1.jpg, https://a.test/2.jpg', 'https://a.test/w_1,h_2/1.jpg'],
    ['a b.jpg|c.jpg', 'a b.jpg'],
    ['//a.test/1.jpg', 'https://a.test/1.jpg'],
    ['[1] a.jpg', '[1] a.jpg'],
    ['data:image/png;base64,AAAA', undefined],
    ['[]', undefined],
    ['NaN', undefined],
  ])('names by %s the picture %s', async (image, picture) => {
    expect((await read({ image })).picture).toBe(picture)
  })

  it.each([
    ['One, "two".\n\n<b>Three</b>', 'One, "two".\n\n<b>Three</b>'],
    [`['It\\'s one.', "Two."]`, "It's one.\nTwo."],
    ['["A triumph" - The Times]', '["A triumph" - The Times]'],
    ['[]', undefined],
  ])('describes by %j as %j', async (plot, description) => {
    expect((await read({ plot })).description).toBe(description)
  })

  it('has a long description cut between characters', async () => {
    expect((await read({ plot: '🚀'.repeat(4000) })).description).toBe(`${'🚀'.repeat(2499)}…`)
  })
})

describe('an export', () => {
  const plain = { id: '1', title: 'Alien', genres: [], score: 1, because: [] } as unknown as Recommendation

  it('adds both after every released column, as text', () => {
    const described = { ...plain, picture: '@a.jpg', description: '=1+1\nmore' }
    const [released] = Papa.parse<string[]>(recommendationsCsv([plain], true)).data
    const [header, ...rows] = Papa.parse<string[]>(recommendationsCsv([plain, described], true).trim()).data
    expect(released.at(-1)).toBe('simulated')
    expect(header).toEqual([...released, 'picture', 'description'])
    expect(rows.map((row) => row.slice(released.length))).toEqual([
      ['', ''],
      ["'@a.jpg", "'=1+1\nmore"],
    ])
  })
})
