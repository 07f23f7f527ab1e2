import Papa from 'papaparse'
import { expect, it } from 'vitest'
import { commaList } from '../../../src/hosts/cli/flags'
import { render } from '../../../src/hosts/cli/output'
import { toCsv } from '../../../src/common/csv'
import { exportedFile } from '../../../src/common/exported-file'
import { exportWatchlist } from '../../../src/export/session'

const throughCsv = (cell: string | number): string =>
  Papa.parse<string[]>(toCsv(['x', 'y'], [[cell, 1]])).data[1][0]

it.each(['=1+1', '+1', '-30-', '@SUM(A1)', ' =1', '\t=1', '=a\nb', '＝1'])(
  'keeps %j from running in a spreadsheet',
  (cell) => {
    expect(throughCsv(cell)).toBe(`'${cell}`)
  },
)

it('gives Letterboxd a title that cannot be a formula as it is', () => {
  const exported = (title: string) =>
    Papa.parse<string[]>(exportWatchlist('Me', [{ id: '1', title, genres: [] }]).text).data[1][0]
  for (const title of ['+1', '-30-', '-1.5']) expect(exported(title)).toBe(title)
  for (const title of ['+1+1', '=1', '-A1', '+1\n=2', '@1', "-2+3+cmd|' /C calc'!A0"])
    expect(exported(title)).toBe(`'${title}`)
})

it('escapes in JSON the controls that JSON allows, and loses nothing', () => {
  const json = { name: 'a\x1b\x7f\x9b\u202e\\\u2066' }
  const text = render('json', { json, header: [], rows: [] })
  expect(text).toMatch(/^[ -~\n]+$/)
  expect(JSON.parse(text)).toEqual(json)
})

it('leaves other text, and negative numbers, as they are', () => {
  for (const cell of ['a=b', 'say "hi", twice\nover', '007', -0.5])
    expect(throughCsv(cell)).toBe(String(cell))
})

it.each([
  ['../../etc/passwd', 'etc-passwd.csv'],
  ['--force', 'force.csv'],
  ['Amélie: 東京 <list>', 'Amélie-東京-list.csv'],
  ['...', 'export.csv'],
])('makes a plain file name of %j', (words, name) => {
  expect(exportedFile(words, 'csv', '').name).toBe(name)
})

it('lets no title steer the terminal', () => {
  const table = render('table', {
    json: null,
    header: ['title'],
    rows: [['\x1b[2Jone\ntwo']],
    footer: ['\x07'],
  })
  expect(table).toBe('title\n [2Jone two\n\n \n')
})

it('reads ids that hold commas from a flag', () => {
  expect(commaList('007, 7,"a,b", "say ""hi""",', ['first'])).toEqual([
    'first',
    '007',
    '7',
    'a,b',
    'say "hi"',
  ])
})
