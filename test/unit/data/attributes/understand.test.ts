import { describe, expect, it } from 'vitest'
import { ATTRIBUTE_KINDS, type AttributeKind, type AttributeValue } from '../../../../src/contract/attributes'
import { usualUse } from '../../../../src/data/attributes/column-uses'
import { asWritten, understood } from '../../../../src/data/attributes/understand'

const written = (name: string, cells: string[], kind?: AttributeKind) => ({
  items: cells.map((cell, at) => ({ id: `${at}`, title: '', genres: [], attributes: { [name]: cell } })),
  columns: [{ name, kind }],
})
const _ = undefined

/** Without values, they are the cells. */
type Case = [name: string, cells: string[], kind: AttributeKind, values?: (AttributeValue | undefined)[]]

const CASES: Case[] = [
  ['author', ['Verrill, Ona', 'Brandt, Ilse', 'Verrill, Tam', 'Le Guin, Ursula K.'], 'name'],
  ['authors', ['Verrill, Ona', 'Brandt, Ilse', 'Homer'], 'name'],
  [
    'author',
    ['Verrill, Ona; Okoro, Tam', 'Brandt, Ilse'],
    'list',
    [['Verrill, Ona', 'Okoro, Tam'], ['Brandt, Ilse']],
  ],
  [
    'author',
    ['Tam Okoro, Ona Verrill', 'Jo Quill, Jr.'],
    'list',
    [['Tam Okoro', 'Ona Verrill'], ['Jo Quill, Jr.']],
  ],
  ['artist', ['Earth, Wind & Fire', 'Tyler, The Creator', 'Crosby, Stills, Nash & Young', 'Abba'], 'name'],
  [
    'artists',
    ['Earth, Wind & Fire', 'Jo Quill, Tam Okoro'],
    'list',
    [['Earth, Wind & Fire'], ['Jo Quill', 'Tam Okoro']],
  ],
  ['brand', ['Acme, Inc.', 'Fish &amp; Co', '[unknown]', 'Zed'], 'name'],
  ['town', ['Austin, TX', 'Dallas, TX', 'Reno, NV'], 'name'],
  ['colour', ['red, blue', 'blue', 'green'], 'list', [['red', 'blue'], ['blue'], ['green']]],
  ['regions', ['DE|AT', 'NA', 'NO', 'NA|DE|DE'], 'list', [['DE', 'AT'], ['NA'], ['NO'], ['NA', 'DE']]],
  ['sold_in', ['DE,AT', 'FR'], 'list', [['DE', 'AT'], ['FR']]],
  ['sizes', ['38,40,42', '40,42', '38'], 'list', [['38', '40', '42'], ['40', '42'], ['38']]],
  [
    'moods',
    ['["a, b","c"]', "['d' 'e']", '{f,"g h"}', '[]'],
    'list',
    [['a, b', 'c'], ['d', 'e'], ['f', 'g h'], _],
  ],
  ['studios', [`[{'id': 1, 'name': "O'Hare"}, {'id': 2, 'name': 'B'}]`], 'list', [["O'Hare", 'B']]],
  ['actors:token_seq', ['a b', 'c'], 'list', [['a', 'b'], ['c']]],
  ['country', ['NA', 'DE', 'NULL'], 'name', ['NA', 'DE', _]],
  ['country', ['NA', 'Germany', 'France'], 'name', [_, 'Germany', 'France']],
  ['studio', ['NA', 'Ghibli', 'None'], 'name', [_, 'Ghibli', _]],
  ['age', ['12', '16.0', 'NA', 'unknown', '0'], 'number', [12, 16, _, _, 0]],
  ['age', ['12', 'PG', '18'], 'name'],
  ['age', ['12+', '6+', '0'], 'number', [12, 6, 0]],
  ['price', ['1,50 €', '1.299,00 €', '1.200 €'], 'number', [1.5, 1299, 1200]],
  ['price', ['$1,200', '$3.50', '-$2', '$1,000,000'], 'number', [1200, 3.5, -2, 1e6]],
  ['price', ['１２．５', '#DIV/0!', 'inf'], 'number', [12.5, _, _]],
  ['price', ['$3', '€3'], 'name'],
  ['weight', ['1 kg', '500 g'], 'name'],
  ['area', ['01234', '98765'], 'name'],
  ['author_id', ['12.0', '7.0'], 'name', ['12', '7']],
  ['number_of_pages', ['120', '7'], 'number', [120, 7]],
  ['adult', ['TRUE', 'False', '?'], 'flag', [true, false, _]],
  ['vegan', ['0', '1'], 'flag', [false, true]],
  ['pack', ['1'], 'number', [1]],
  ['fit', ['F'], 'name'],
  ['pitch', ['A crew of seven answers a signal; none of them should have done so at all.'], 'text'],
  ['title_es', ['Yo, robot', 'Yo', '300', 'Uno | Dos'], 'name'],
  ['added', ['31/01/2020', '01/02/2020'], 'name', ['2020-01-31', '2020-02-01']],
  ['release_date', ['32249', '46053.5'], 'name', ['1988-04-16', '2026-01-31']],
  ['releaseDate', ['-86400000000', '1580428800000'], 'name', ['1967-04-07', '2020-01-31']],
  ['added', ['03/01/2020', '01/02/2020'], 'name'],
  [
    'added',
    ['March 5, 1995', '01-Jan-1942', '1969-07-20T00:00:00.000Z'],
    'name',
    ['1995-03-05', '1942-01-01', '1969-07-20'],
  ],
]

describe('a column', () => {
  it.each(CASES)('called %s with %j is a %s', (name, cells, kind, ...[values = cells]) => {
    const { attributes, items, warnings } = understood(written(name, cells))
    expect(attributes).toMatchObject([{ name, kind }])
    expect(items.map((item) => item.attributes?.[name])).toEqual(values)
    expect(warnings).toEqual([])
  })

  it('loses nothing by being read as any other kind', () => {
    for (const [name, cells] of CASES) {
      const first = understood(written(name, cells))
      const readAs = (table: typeof first, kind: AttributeKind) =>
        understood(asWritten(table), { attributeKinds: { [name]: kind } })
      for (const kind of ATTRIBUTE_KINDS)
        expect(readAs(readAs(first, kind), first.attributes![0].kind), `${name} as ${kind}`).toEqual(first)
    }
  })

  it('says what a number leaves out', () => {
    expect(understood(written('age', ['0+', '6+', '12+', '16+', 'All'])).warnings).toMatchObject([
      { cause: expect.stringMatching(/"age" is read as a number.*"All"/) },
    ])
    const cells = [...Array(40).keys()].map(String).concat('on request', 'on request')
    expect(understood(written('price', cells)).warnings).toMatchObject([
      { cause: expect.stringMatching(/"price" is read as a number.*2 items.*"on request"/) },
    ])
  })

  it.each<[AttributeKind, string[], AttributeKind]>([
    ['name', ['12', '16'], 'name'],
    ['list', ['DE', 'AT'], 'list'],
    ['number', ['0', '1'], 'number'],
    ['name', ['DE|AT'], 'list'],
    ['flag', ['0', '2'], 'number'],
    ['number', ['PG', '12'], 'name'],
  ])('that was a %s, and now has %j, is a %s', (earlier, cells, kind) => {
    expect(understood(written('x', cells, earlier)).attributes).toMatchObject([{ kind }])
  })

  it('is private if it holds addresses, whatever its name', () => {
    for (const cell of ['https://shop.test/1', 'ona@shop.test'])
      expect(understood(written('author', [cell])).attributes).toMatchObject([{ use: 'private' }])
  })
})

it.each(
  Object.entries({
    creator: 'author Authors Book-Author director(s) artistName brand Hersteller directed_by',
    public: 'tags Tag',
    private:
      'cost unitCost margin supplier vendor_name stock sales internal_tags brand_cost author_id notes email url sku created_by',
    learnt: 'price country country_code age publisher author_birthplace costume is_paid price_tag',
  }),
)('the use is %s for %s', (use, names) => {
  expect(names.split(' ').filter((name) => usualUse(name) !== use)).toEqual([])
})
