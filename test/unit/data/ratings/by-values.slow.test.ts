import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { likely, set } from '../../../../src/common/message'
import { events as eventsFlag } from '../../../../src/hosts/cli/flags'
import { previewRatings } from '../../../../src/data/ratings/preview'
import { folderWith, ratingsOf, readContent, readPath } from '../../../support/import-files'
import { lacks } from '../../../support/platform'
import { inTerminal } from '../../../support/audiences'

const ratedTitles = ({ items, matrix }: Awaited<ReturnType<typeof readPath>>) =>
  items.filter((_, index) => matrix.itemIndex.includes(index)).map(({ title }) => title)

interface Rating {
  at: number
  user: number
  item: number
  stars: number
}

/** 120 users rate 3 to 20 of 200 items, the first ones most often. */
const RATINGS: Rating[] = fc
  .sample(
    fc.uniqueArray(
      fc.integer({ min: 0, max: 9999 }).map((draw) => 1 + Math.floor(200 * (draw / 10_000) ** 2)),
      { minLength: 3, maxLength: 20, size: 'max' },
    ),
    { seed: 1, numRuns: 120, unbiased: true },
  )
  .flatMap((items, user) => items.map((item) => ({ user: user + 1, item })))
  .map((pair, at) => ({ ...pair, at, stars: [4, 5, 3, 4, 1, 2, 5, 4, 3, 5, 2][(7 * at + pair.item) % 11] }))
const ORDERS: Record<string, Rating[]> = {
  user: RATINGS,
  item: [...RATINGS].sort((a, b) => a.item - b.item),
  nothing: [...RATINGS].sort((a, b) => ((a.at * 7919) % 1009) - ((b.at * 7919) % 1009)),
}
const ITEMS = [...new Set(RATINGS.map(({ item }) => item))].sort((a, b) => a - b)
const STARS = RATINGS.map(({ user, item, stars }) => `${user} ${item} ${stars}`).sort()
const LIKES = RATINGS.map(({ user, item }) => `${user} ${item} 1`).sort()

type Writer = (ratings: Rating[]) => string
const rows =
  (header: string, row: (rating: Rating) => unknown[] | string): Writer =>
  (ratings) =>
    [header, ...ratings.map((rating) => `${row(rating)}`)].join('\n')
const byUser =
  (header: string, row: (user: number, own: Rating[]) => string): Writer =>
  (ratings) =>
    [
      header,
      ...Array.from({ length: 120 }, (_, at) =>
        row(
          at + 1,
          ratings.filter(({ user }) => user === at + 1),
        ),
      ),
    ]
      .join('\n')
      .trimStart()
const itemsOf = (own: Rating[]) => own.map(({ item }) => item)
const iso = (at: number) => new Date(1.7e12 + at * 6e5).toISOString()
const nameOf = (item: number) => `Walk ${item}`
const KINDS = ['pv', 'pv', 'cart', 'buy', 'fav']

const PLAIN: [string, Writer, string[]][] = [
  [
    'an item of an unknown name',
    rows('user_id,restaurant,cuisine,rating', (r) => [r.user, r.item, `c${r.item % 9}`, r.stars]),
    STARS,
  ],
  [
    'a user of an unknown name',
    rows('guest_id,country,item_id,rating', (r) => [r.user, `C${r.user % 5}`, r.item, r.stars]),
    STARS,
  ],
  [
    "a review's id and title",
    rows('review_id,user_id,hotel_id,title,text,stars', (r) => [
      r.at,
      r.user,
      r.item,
      `Nice ${r.at}`,
      'Words',
      r.stars,
    ]),
    STARS,
  ],
  [
    "the item's average",
    rows('user,item,rating,stars', (r) => [r.user, r.item, 1 + (r.item % 5), r.stars]),
    STARS,
  ],
  [
    'an empty user_id',
    rows('user_id,user_pseudo_id,item_id', (r) => [r.at % 9 ? '' : 7, r.user, r.item]),
    LIKES,
  ],
  [
    'order lines',
    rows('order_no,customer,stock_ref,qty,unit_price,placed', (r) => [
      `${r.user}-${r.at % 2}`,
      r.user,
      r.item,
      1 + (r.at % 3),
      r.item + 0.95,
      iso(r.at),
    ]),
    LIKES,
  ],
  [
    'the lines of orders that name no customer',
    rows('order_id,order_item_id,product_id,seller_id', (r) => [
      r.user,
      1 + (RATINGS.filter((other) => other.user === r.user && other.at < r.at).length % 6),
      r.item,
      r.item % 30,
    ]),
    LIKES,
  ],
  [
    'coordinates between the ids',
    rows('', (r) => [r.user, iso(r.at), 30 + r.item / 997, -97.5 - r.item / 991, r.item]),
    LIKES,
  ],
  [
    'a category before the rating',
    rows('', (r) => [r.user, r.item, 1 + (r.item % 6), r.stars, 1.7e9 + r.at]),
    STARS,
  ],
  [
    'a constant with the name of an item',
    rows('app,user_id,props.content_id', (r) => [12, r.user, r.item]),
    LIKES,
  ],
  [
    'sessions, whose user is mostly NA',
    rows('sessionId,userId,itemId', (r) => [r.user, r.user % 4 ? 'NA' : 1, r.item]),
    LIKES,
  ],
  [
    'a primary key, and names that only end like ids',
    rows('id_avis,id_oeuvre,id_client,stars', (r) => [r.at, r.item, r.user, r.stars]),
    STARS,
  ],
  [
    'stars beside a quantity below 0',
    rows('user,item,rating,quantity', (r) => [r.user, r.item, r.stars, 1 - (r.at % 3)]),
    STARS,
  ],
  [
    "a reviewer's first name and address",
    rows('reviewer_name,reviewer_email,item,rating', (r) => [`N${r.user % 20}`, r.user, r.item, r.stars]),
    STARS,
  ],
  [
    'a time, then a category between the ids',
    rows('', (r) => [iso(r.at), r.user, r.item % 4, r.item]),
    LIKES,
  ],
  ['a time between the ids', rows('', (r) => [r.user, iso(r.at), r.item, 0]), LIKES],
  ['a time before the ids', rows('', (r) => [iso(r.at), r.user, r.item, r.stars]), STARS],
  [
    'a category and kinds, without a header',
    rows('', (r) => [r.user, r.item, 4000 + (r.item % 7), KINDS[r.at % 5], 1.7e9 + r.at]),
    LIKES,
  ],
  [
    'a small category and kinds',
    rows('', (r) => [r.user, r.item, 1 + (r.item % 5), KINDS[r.at % 5], 1.7e9 + r.at]),
    LIKES,
  ],
  [
    "events with the order's value",
    rows('USER_ID,ITEM_ID,EVENT_TYPE,value', (r) => [
      r.user,
      r.item,
      KINDS[r.at % 5],
      r.at % 5 === 3 ? 19.99 : '',
    ]),
    LIKES,
  ],
  [
    'unquoted words after the rating',
    rows('', (r) => [r.user, r.item, r.stars, 'so,very,good,a,walk'.slice(0, 2 + (r.at % 18))]),
    STARS,
  ],
  ['items up to the end of the line', byUser('', (user, own) => [user, ...itemsOf(own)].join(' ')), LIKES],
  [
    'the same, as a spreadsheet pads it',
    byUser('', (user, own) => [user, ...itemsOf(own), ...Array(20 - own.length).fill('')].join()),
    LIKES,
  ],
  [
    'the same, under two names',
    byUser('user\titems', (user, own) => [user, ...itemsOf(own)].join('\t')),
    LIKES,
  ],
  ['a count and items', byUser('', (_, own) => [own.length, ...itemsOf(own)].join(' ')), LIKES],
  ["Python's lists", byUser('user,history', (user, own) => `${user},"[${itemsOf(own).join(', ')}]"`), LIKES],
  ["NumPy's lists", byUser('user_id,item_id', (user, own) => `${user},[${itemsOf(own).join(' ')}]`), LIKES],
  [
    "Postgres' arrays",
    byUser('user_id,country,product_ids', (user, own) => `${user},C${user % 3},"{${itemsOf(own)}}"`),
    LIKES,
  ],
  [
    'numbered rows, a time and a list',
    byUser(
      '',
      (user, own) => `${user}\t${7 + ((user * 37) % 120)}x\t${iso(user)}\t${itemsOf(own).join(' ')}`,
    ),
    RATINGS.map(({ user, item }) => `${7 + ((user * 37) % 120)}x ${item} 1`).sort(),
  ],
  ['ids between bars', byUser('user,items', (user, own) => `${user},${itemsOf(own).join('|')}`), LIKES],
  [
    'ids between spaces',
    byUser('user_id:token\titem_id_list:token_seq', (user, own) => `${user}\t${itemsOf(own).join(' ')}`),
    LIKES,
  ],
  ['ids between commas, without a header', byUser('', (user, own) => `${user}\t${itemsOf(own)}`), LIKES],
  [
    'a list of items and one of ratings',
    byUser('', (user, own) =>
      JSON.stringify({ user, items: itemsOf(own), ratings: own.map(({ stars }) => stars) }),
    ),
    STARS,
  ],
  [
    'a list of records, beside another',
    byUser('', (user, own) =>
      JSON.stringify({
        user,
        tags: [{ key: 'a' }, { key: 'b' }],
        reviews: own.map(({ item, stars }) => ({ product_id: item, stars })),
      }),
    ),
    STARS,
  ],
]

const cellsFor = (own: Rating[], gap: string) =>
  ITEMS.map((item) => own.find((each) => each.item === item)?.stars ?? gap)
const AMBIGUOUS: [string, Writer, string[]][] = [
  ['unknown names', rows('gast,lokal,note', (r) => [r.user, r.item, r.stars]), STARS],
  [
    'unknown names with spaces, after an index',
    rows(',Wer da,Was dort,Note (1-5)', (r) => [r.at, r.user, r.item, r.stars]),
    STARS,
  ],
  ['ratings of an unknown name', rows('user,item,wertung', (r) => [r.user, r.item, r.stars]), STARS],
  [
    'two ids of items',
    rows('user,item_id,movie_id,rating', (r) => [r.user, r.item, r.item + 900, r.stars]),
    STARS,
  ],
  [
    'small counts of an unknown name',
    rows('user,item,renewals', (r) => [r.user, r.item, [0, 0, 0, 2, 1, 0, 3][r.at % 7]]),
    LIKES,
  ],
  ['a matrix', byUser(`user,${ITEMS}`, (user, own) => `${user},${cellsFor(own, '')}`), STARS],
  ["pandas' matrix", byUser(`,${ITEMS}`, (user, own) => `${user},${cellsFor(own, 'NA')}`), STARS],
  ['baskets', byUser('', (_, own) => itemsOf(own).join()), LIKES],
]

describe.each(Object.entries(ORDERS))('sorted by %s, the ratings are read from', (_, ratings) => {
  it.each(PLAIN)('%s', async (_, write, expected) => {
    const table = await readContent(write(ratings))
    expect(ratingsOf(table).sort()).toEqual(expected)
    expect(table.report.skipped).toBe(0)
  })

  it.each(AMBIGUOUS)('%s, once the likeliest reading is taken', async (_, write, expected) => {
    const path = join(folderWith({ 'ratings.csv': write(ratings) }), 'ratings.csv')
    await expect(readPath(path)).rejects.toThrow(/columns: \[/)
    const { suggestion } = await previewRatings(path)
    expect(ratingsOf(await readPath(path, suggestion)).sort()).toEqual(expected)
  })
})

it.each(PLAIN)('what the preview shows of %s can be stated', async (_, write, expected) => {
  const path = join(folderWith({ 'ratings.csv': write(RATINGS) }), 'ratings.csv')
  const { columns, layout } = await previewRatings(path)
  const stated = [columns.user, columns.item, columns.rating, columns.time].map((at) => `${at ?? ''}`)
  expect(ratingsOf(await readPath(path, { columns: stated, layout })).sort()).toEqual(expected)
})

describe('the catalogue', () => {
  const ratings = (column: string) =>
    rows(`user_id,${column},rating`, (r) => [r.user, r.item, r.stars])(RATINGS)
  const table = (header: string, row: (id: number) => unknown[], count = 260) =>
    [header, ...Array.from({ length: count }, (_, at) => row(at + 1))].join('\n')
  const people = table('id,name', (id) => [id, `Person ${id}`], 120)

  it.each<[string, Record<string, string>, string?]>([
    [
      'prod_name',
      {
        'ratings.csv': ratings('article_id'),
        'a.csv': table('article_id,type_name,prod_name', (id) => [id, `T${id % 4}`, nameOf(id)]),
      },
    ],
    [
      'ids in the plural',
      {
        'ratings.csv': ratings('item_id'),
        'a.csv': table('rank,item_ids,item_names', (id) => [261 - id, id, nameOf(id)]),
      },
    ],
    [
      'names that are all unknown',
      {
        'ratings.csv': ratings('item'),
        'a.csv': table('Nummer,Art,Bezeichnung', (id) => [id, `A${id % 4}`, nameOf(id)]),
      },
    ],
    [
      'a description that is its title',
      {
        'ratings.csv': ratings('StockCode'),
        'a.csv': table('StockCode,Description', (id) => [id, nameOf(id)]),
      },
    ],
    [
      'a table of people beside it',
      {
        'ratings.csv': ratings('item'),
        'a.csv': people,
        'b.csv': table('id,name', (id) => [id, nameOf(id)]),
      },
      'a.csv',
    ],
    [
      'a table of authors beside it',
      {
        'ratings.csv': ratings('item'),
        'a.csv': table('author_id,name', (id) => [id, 'X'], 900),
        'b.csv': table('id,name', (id) => [id, nameOf(id)]),
      },
      'a.csv',
    ],
    [
      'no file named as ratings',
      {
        'sales.csv': ratings('item'),
        'guests.csv': table('user_id,age', (id) => [id, 20 + (id % 50)]),
        'range.csv': table('item,label', (id) => [id, nameOf(id)]),
      },
      'guests.csv',
    ],
    [
      'its titles in the ratings',
      {
        'ratings.csv': rows('user_id,Place_Id,Place_Name,rating', (r) => [
          r.user,
          r.item,
          nameOf(r.item),
          r.stars,
        ])(RATINGS),
      },
    ],
  ])('is found with %s', async (_, files, unused) => {
    const read = await readPath(folderWith(files))
    expect(ratingsOf(read).sort()).toEqual(STARS)
    expect(ratedTitles(read)).toEqual(ITEMS.map(nameOf))
    expect(read.report.warnings.filter((warning) => warning.startsWith('Left unused'))).toEqual(
      unused ? [`Left unused: ${unused}.`] : [],
    )
  })

  it.each<[string, string]>([
    ['people', table('id,name', (id) => [id, `Person ${id}`], 120)],
    ['more people than items', table('id,name,email', (id) => [id, `Person ${id}`, `${id}@example.org`])],
    ['people with a catalogue of their own', table('id,first_name,name', (id) => [id, 'A', `Person ${id}`])],
    ['authors', table('author_id,name', (id) => [id, `Person ${id}`], 900)],
  ])('is not a table of %s, which is named', async (_, other) => {
    const read = await readPath(folderWith({ 'ratings.csv': ratings('item'), 'other.csv': other }))
    expect(read.items.map(({ title }) => title)).toEqual(ITEMS.map(String))
    expect(read.report.warnings).toEqual([expect.stringContaining('other.csv')])
  })

  it('is not a stranger that lies beside a file, and numbers its rows too', async () => {
    const folder = folderWith({
      'ratings.csv': ratings('item'),
      'old.csv': table('id,title', (id) => [id, 'Other'], 400),
    })
    const read = await readPath(join(folder, 'ratings.csv'))
    expect(read.items[0].title).toBe('1')
    expect(read.report.warnings).toEqual([expect.stringMatching(/old.csv was not used.*by chance.*--titles/)])
  })

  it('of categories does not make them the items', async () => {
    const log = rows('user_id,song_id,artist_id,rating', (r) => [r.user, r.item, 1 + (r.item % 20), r.stars])(
      RATINGS,
    )
    const read = await readPath(
      folderWith({ 'ratings.csv': log, 'artists.csv': table('artist_id,name', (id) => [id, `A${id}`], 20) }),
    )
    expect(ratingsOf(read).sort()).toEqual(STARS)
    expect(read.items[0].title).toBe('1')
  })
})

describe('rows that say something else than their rating', () => {
  it.each<[string, string, string[]]>([
    [
      'skips beside scores',
      'user,item,event,score\n1,a,rate,9\n1,b,skip,\n1,c,skip,8\n1,d,view,\n1,e,rate,3\n1,f,like,',
      ['1 a 9', '1 b 3', '1 c 3', '1 e 3', '1 f 9'],
    ],
    [
      'a rating that was removed',
      'user,item,action,rating\n1,a,rate,5\n1,a,remove,\n1,b,rate,2\n1,c,rate,5',
      ['1 a 3', '1 b 2', '1 c 5'],
    ],
    [
      'a status beside a rating',
      'user,item,status,rating\n1,a,dropped,5\n1,b,completed,2',
      ['1 a 5', '1 b 2'],
    ],
    [
      'deleted rows',
      'user,item,rating,deleted_at\n1,a,5,\n1,a,1,2024-01-02\n1,b,4,0001-01-01 00:00:00\n2,b,4,2024-01-02',
      ['1 a 5', '1 b 4'],
    ],
    ['returns', 'user,item,Quantity\n1,a,2\n1,a,-2\n1,b,1\n2,a,-1\n2,a,1', ['1 a 0.5', '1 b 1', '2 a 1']],
  ])('%s', async (_, text, expected) => expect(ratingsOf(await readContent(text))).toEqual(expected))

  it.each([
    ['view', 'neutral', 1],
    ['unlike', 'neutral', 0.5],
    ['meh', 'neutral', 0.5],
    ['weg', 'undo', 0.5],
  ] as const)('after a purchase, a later %s that means %s leaves %d', async (kind, meaning, value) => {
    const log = `user,item,event,time\n1,a,purchase,1\n1,a,${kind},2\n1,b,${kind},3`
    const table = await readContent(log, { events: { purchase: 'like', [kind]: meaning } })
    expect(ratingsOf(table)).toEqual([`1 a ${value}`, '1 b 0.5'])
  })
})

describe('zeros among stars', () => {
  const withZeros = (every: number) =>
    rows('user,item,rating', (r) => [r.user, r.item, r.at % every ? r.stars : 0])(RATINGS)
  const rated = (every: number) =>
    RATINGS.filter(({ at }) => at % every)
      .map(({ user, item, stars }) => `${user} ${item} ${stars}`)
      .sort()

  it('are not rated where they tower over the lowest ratings', async () => {
    expect(ratingsOf(await readContent(withZeros(2))).sort()).toEqual(rated(2))
  })

  it.each([6, 20, 500])('are asked about where one rating in %d is one', async (every) => {
    await expect(readContent(withZeros(every))).rejects.toThrow(/notRated: '0' if it does.*notRated: 'none'/)
    expect(ratingsOf(await readContent(withZeros(every), { notRated: '0' })).sort()).toEqual(rated(every))
    expect(ratingsOf(await readContent(withZeros(every), { notRated: 'none' }))).toHaveLength(RATINGS.length)
  })
})

it.each([
  [[0, 1, 2], 1],
  [[1, 2, 3], 2],
  [[1, 2, 3, 4, 5, 6, 7], 4],
])('a scale of %j is neutral at %d', async (steps, neutral) => {
  const { matrix } = await readContent(
    rows('user,item,rating', (r) => [r.user, r.item, steps[r.at % steps.length]])(RATINGS),
  )
  expect(matrix.neutral).toBe(neutral)
})

it.skipIf(lacks('POSIX', 'a shell'))('suggested flags come through a shell as they were meant', () => {
  for (const kind of ['skip', 'not for me', `it's "$(exit 1)", \`x\`; \\ !`]) {
    const meanings = { [kind]: 'dislike', play: 'like' }
    const flags = /--events .*(?= and check)/.exec(
      inTerminal(likely('Ambiguous.', set('events', meanings))),
    )![0]
    const [, value] = execFileSync('sh', ['-c', `printf '%s\\n' ${flags}`], { encoding: 'utf8' }).split('\n')
    expect(eventsFlag(value)).toEqual(meanings)
  }
})

it('takes no titles from a table that is named after other things', async () => {
  const authors = ['id,name', ...ITEMS.map((id) => `${id},Person ${id}`)].join('\n')
  const ratings = rows('user,item,rating', (r) => [r.user, r.item, r.stars])(RATINGS)
  const { items, report } = await readPath(folderWith({ 'ratings.csv': ratings, 'authors.csv': authors }))
  expect([items[0].title, report.warnings]).toEqual(['1', ['Left unused: authors.csv.']])
})

it('tells the items from the users by which of their tables has titles', async () => {
  const table = (header: string, name: string) =>
    [header, ...Array.from({ length: 200 }, (_, at) => `${at + 1},${name} ${at + 1}`)].join('\n')
  const read = await readPath(
    folderWith({
      'urteile.csv': rows('Nr,WerkNr,LeserNr,Sterne', (r) => [r.at, r.item, r.user, r.stars])(RATINGS),
      'leser.csv': table('LeserNr,Name', 'Person'),
      'werke.csv': table('WerkNr,Titel', 'Walk'),
    }),
  )
  expect(ratingsOf(read).sort()).toEqual(STARS)
  expect(ratedTitles(read)).toEqual(ITEMS.map(nameOf))
})

it.each(['Sun Jan 01 02:15:26 +0000 2023', 'Sun Jan 01 02:15:26 2023', '2023/01/01 3:15:26 AM GMT+1'])(
  'reads the time %s',
  async (time) => {
    const { times } = await readContent(`user,item,seen\n1,2,${time}`)
    expect([...times!]).toEqual([Date.UTC(2023, 0, 1, 2, 15, 26) / 1000])
  },
)
