import Papa from 'papaparse'
import { seededRandom } from '../../src/common/random'
import { folderWith } from './import-files'
import { campGrid } from './tastes'

const [KNOWN, RARE, UNRATED] = [40, 8, 12]
const BRANDS = ['Alderwick', 'Bramblefoot', 'Corvane', 'Dunmarrow', 'Elmshaw', 'Foxhollow']
const SUPPLIERS = ['Quillfeather Wholesale', 'Zephyrine Imports', 'Xanthorpe Trading']
const ADJECTIVES = ['Amber', 'Brisk', 'Copper', 'Dappled', 'Golden', 'Hollow']
const NOUNS = ['Kite', 'Drum', 'Puzzle', 'Wagon', 'Robot', 'Marbles', 'Castle', 'Lantern', 'Easel', 'Yoyo']

const random = seededRandom('shop', 1)
const oneOf = <Value>(values: Value[]) => values[Math.floor(random() * values.length)]

/** A toy shop's catalogue. An empty cell is undefined. */
export const TOYS = Array.from({ length: KNOWN + RARE + UNRATED }, (_, at) => ({
  id: `t${at + 101}`,
  title: `${ADJECTIVES[at % ADJECTIVES.length]} ${NOUNS[Math.floor(at / ADJECTIVES.length)]}`,
  brand: BRANDS[Math.floor(at / 4) % BRANDS.length],
  genres: oneOf([['Outdoor'], ['Indoor'], ['Indoor', 'Music']]),
  regions: oneOf([['DE'], ['DE', 'AT'], ['FR', 'AT', 'CH'], ['FR'], undefined]),
  age: oneOf([0, 3, 6, 12, 16, undefined]),
  in_stock: oneOf([true, true, false, undefined]),
  cost: Number(`${7000 + 13 * at}.37`),
  supplier: oneOf(SUPPLIERS),
}))
export type Toy = (typeof TOYS)[number]

/** Under the minimum of ratings: the first few have three, and the rest none. */
export const NEW_TOYS = TOYS.slice(KNOWN)
export const PUBLIC_COLUMNS = ['regions', 'age', 'in_stock']
export const PRIVATE_VALUES = [...SUPPLIERS, ...TOYS.map(({ cost }) => String(cost))]

/** A folder with its ratings and its catalogue. */
export function toyShop(): string {
  const known = campGrid(240, KNOWN).flatMap((row, user) =>
    row.flatMap((rating, item) => (rating > 0 ? [[`u${user}`, TOYS[item].id, rating]] : [])),
  )
  const rare = NEW_TOYS.slice(0, RARE).flatMap(({ id }, at) =>
    [0, 4, 8].map((user) => [`u${user + at}`, id, 5]),
  )
  return folderWith({
    'ratings.csv': Papa.unparse([['user', 'item', 'rating'], ...known, ...rare]),
    'items.csv': Papa.unparse(
      TOYS.map((toy) => ({ ...toy, genres: toy.genres.join('|'), regions: toy.regions?.join('|') })),
    ),
  })
}
