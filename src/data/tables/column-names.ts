import { quoted } from '../../common/wording'

const USER =
  'user|customer|member|reviewer|rater|critic|viewer|visitor|person|account|profile|participant|client|reader|listener|player|subject|respondent|cust|usuario|utilisateur|benutzer|nutzer|utente|kunden?|cliente|用户|会員|顧客'
const ITEM =
  'item|movie|film|product|prod|book|anime|song|track|game|article|content|video|business|show|joke|recipe|app|beer|course|pelicula|producto|produit|produkt|artikel|articulo|buch|livre|libro|物品|电影|商品'

const PICTURE = 'image|img|im(?=url)|picture|pic|photo|poster|cover|artwork|bild|imagen'

function tiers(...patterns: string[]): RegExp[] {
  return patterns.map((pattern) => new RegExp(`^(?:${pattern})$`))
}

function ids(nouns: string): string {
  return `(?:${nouns})s?(?:id|ids|idx|index|key|no|nr|number|nummer|code|uuid|token|番号|コート)|id(?:${nouns})`
}

function picturesOf(nouns: string, size: string): string {
  const kind = `(?:${ITEM}|album|main|primary|header|large|cover|poster)?`
  return `${kind}(?:${nouns})s?(?:url|uri|link|src|path|file|filename|name)?(?:${size})`
}

/** The usual names of columns, as `nameKey` spells them. A name of an earlier tier beats one of a later. */
const NAMES = {
  user: tiers(
    ids(USER),
    `(?:${USER})s?|uid|userhash|(?:${USER})email`,
    `(?:${USER})name|email(?:address)?|authorid|sessionid|u`,
  ),
  item: tiers(
    ids(ITEM),
    `(?:${ITEM})s?|iid|mid|asin|isbn|isbn13|sku|titleid`,
    'parentasin|imdbid|tconst|artistid|placeid',
    `tmdbid|(?:${ITEM})(?:title|name)|title|artist|i`,
  ),
  rating: tiers(
    `(?:${USER}|my|your)?(?:star)?ratings?(?:value|val|score)?(?:(?:outof|[01]to|[01])?(?:5|10|100))?`,
    `(?:${ITEM}|review|overall)rating|(?:${USER}|my|review)?(?:score|stars?)|overall|rate|bewertung|sterne|valoracion|calificacion|puntuacion|voto|评分`,
    'vote|grade|(?:is)?liked?|likes|thumbs?(?:up)?|preference|feedback|label|response|reaction|(?:is)?recommended',
    'value|r',
  ),
  time: tiers(
    '(?:unix|rating|review|event|unixreview)?(?:timestamp|tstamp|datetime)(?:ms|s|utc)?|rated(?:at|on)|daterated|ts',
    '(?:updated|modified)(?:at|on)?|(?:last|date)(?:updated|modified)',
    '(?:unix|rating|review|event|unixreview)?(?:date)|datum|fecha|created(?:at|on)?|epoch|when',
    '(?:unix|rating|review|event|unixreview)?time(?:ms|s|utc)?',
  ),
  title: tiers(`(?:${ITEM}|primary)?title|(?:${ITEM})name|titel|titre|titulo|titolo`, 'name'),
  originalTitle: tiers('originaltitle'),
  year: tiers(
    '(?:release|start|movie|originalpublication)?year|yearof(?:release|publication)|jahr|annee|ano|anno',
    'releasedate|released|daterelease|firstairdate|publication(?:year|date)|(?:year)?published(?:year|date)?',
  ),
  genres: tiers('genres?', 'category|categories|class'),
  imdb: tiers('imdb(?:id|titleid)?|t?const'),
  tmdb: tiers('tmdb(?:id)?'),
  picture: tiers(
    picturesOf(PICTURE, '|l|large'),
    picturesOf(PICTURE, 'm|medium|1'),
    picturesOf(`thumb(?:nail)?|small(?:${PICTURE})|icon|logo`, ''),
    picturesOf(PICTURE, 's|small'),
  ),
  description: tiers(
    `(?:${ITEM}|short)?(?:description|desc)|overview|synopsis|beschreibung|descripcion|descrizione`,
    `(?:${ITEM}|plot)?summary|plot|blurb|abstract|about|(?:long|full|detail|detailed)desc(?:ription)?`,
  ),
}

type Role = keyof typeof NAMES

/** The type that RecBole or Neo4j puts after a name. */
const TYPE = /:(?:token|float|double|int|long)(?:_seq)?$/i
const NOTE = /(?<=.)[([].*[)\]]$/

const withoutType = (name: string): string => name.slice(0, 200).replace(TYPE, '')

/** A column's name without case, accents, punctuation or a type: `From_Node` is `fromnode`, and `Node (1)` is `node1`. */
export const wholeKey = (name: string): string =>
  withoutType(name)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')

/** Also without a note in brackets: `Rating (1-5)` is `rating`. */
export const nameKey = (name: string): string => wholeKey(withoutType(name).replace(NOTE, ''))

/** The indices of the keys that fit the first pattern that any fits. */
function bestFits(keys: string[], patterns: RegExp[]): number[] {
  const best = patterns.find((pattern) => keys.some((key) => pattern.test(key)))
  return best ? keys.flatMap((key, column) => (best.test(key) ? [column] : [])) : []
}

/** The indices of the columns that have the best claim to a role. More than one is a tie. */
export const columnsNamed = (names: string[], role: Role): number[] =>
  bestFits(names.map(nameKey), NAMES[role])

/** How usual a name is for a role, from 0, or −1. */
export const tierOf = (name: string, role: Role): number =>
  NAMES[role].findIndex((tier) => tier.test(nameKey(name)))

export const columnNamed = (names: string[], role: Role): number | undefined => columnsNamed(names, role)[0]

/** The words of a name: `items.StockCode` is "items stock code". */
export const wordsOf = (name: string): string =>
  withoutType(name)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()

const ID_WORD = '(?:ids?|code|key|no|nr|number|uuid|sku|asin|isbn\\d*|ean|upc|slug)'
const NOT_OF = (words: string) => `(?!.*\\b(?:${words})s?\\b)`

/** Names that only hint at a role, by a word in them. The values must bear it out. */
const HINTS = {
  id: tiers(`(?:.* )?${ID_WORD}|id .*|.{3,}(?:code|nummer|[^aeiou]id)`),
  user: tiers(
    `.*\\b(?:${USER})\\b.* ${ID_WORD}|.* (?:${USER})(?:id|name)?|(?:.* )?(?:owner|distinct) id|email .*|author|shopper|buyer|guest`,
  ),
  item: tiers(`.*\\b(?:${ITEM})\\b.* ${ID_WORD}|.* (?:${ITEM}|sku|asin)(?:s|id)?|object ids?`),
  rating: tiers(
    `${NOT_OF('avg|average|mean|count|num|n|total|predicted')}.* (?:ratings?|stars|score|overall)`,
  ),
  time: tiers(`.*\\b(?:date|time|timestamp|ts|at|updated|created)\\b.*`),
  title: tiers(
    `${NOT_OF(`${USER}|review|first|last|file|event|type|brand|category|author|group`)}.* (?:title|name)`,
  ),
}

export const hintsAt = (name: string | undefined, role: keyof typeof HINTS): boolean =>
  HINTS[role].some((pattern) => pattern.test(wordsOf(name ?? '')))

/** The first column whose `nameKey` fits. */
export const columnKeyed = (names: string[], pattern: RegExp): number | undefined =>
  bestFits(names.map(nameKey), [pattern])[0]

/** The first column whose `wholeKey` fits the first pattern that any fits, or −1. */
export const columnLike = (names: string[], ...patterns: RegExp[]): number =>
  bestFits(names.map(wholeKey), patterns)[0] ?? -1

export const isPosition = (stated: string): boolean => /^\d+$/.test(stated)

/** The column that the user gave by position from 1, or by the closest name. −1 where none has that name. */
export function statedColumn(names: string[], stated: string): number {
  if (isPosition(stated)) return Number(stated) - 1
  const key = wholeKey(stated)
  if (names.includes(stated) || key === '') return names.indexOf(stated)
  const keys = names.map(wholeKey)
  if (keys.includes(key)) return keys.indexOf(key)
  // Either may leave out the note, but "x (cm)" is not "x (mm)".
  return names.findIndex(
    (name, at) => nameKey(name) === key || (keys[at] !== '' && keys[at] === nameKey(stated)),
  )
}

/** A column as a message names it. */
export const columnLabel = (names: string[] | undefined, column: number): string =>
  `column ${names?.[column] ? quoted(names[column]) : column + 1}`
