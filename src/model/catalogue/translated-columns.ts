/** Which columns are titles and descriptions in another language. They are stored as attributes, like any other. */
import type { Attribute } from '../../contract/attributes'
import { searchKey } from '../search/search-key'

export interface TranslatedColumn {
  name: string
  field: 'title' | 'description'
  lang: string
}

/** Without the codes that are likelier something else, such as `as`, `or`, `to` and `alt`. */
const LANGUAGES = (
  'af am ar az be bg bn bs ca cs cy da de el en es et eu fa fi fil fr ga gl gu he hi hr hu hy id is it ja ka kk km ' +
  'kn ko ku ky lb lo lt lv mk ml mn mr ms mt my nb ne nl nn no pa pl ps pt ro ru si sk sl sq sr sv sw ta te th tl tr ' +
  'uk ur uz vi yue zh zu'
).split(' ')
/** Countries' codes and English names that catalogues use for them. */
const ALIASES =
  'jp:ja cn:zh kr:ko cz:cs dk:da se:sv gr:el ua:uk br:pt-BR arabic:ar chinese:zh dutch:nl english:en french:fr ' +
  'german:de italian:it japanese:ja korean:ko polish:pl portuguese:pt russian:ru spanish:es turkish:tr'
const TAGS = new Map([
  ...LANGUAGES.map((code) => [code, code] as const),
  ...ALIASES.split(' ').map((pair) => pair.split(':') as [string, string]),
])

const TITLE = 'title|name|titel|titre|titulo|titolo|nom|nombre|nome'
const DESCRIPTION =
  'description|desc|overview|synopsis|summary|plot|blurb|beschreibung|descripcion|descricao|descrizione'
const NAME = new RegExp(
  `^((?:(?:item|product|article|movie|film|book|game|song|track|show|short|long) ?)?(?:(${TITLE})|${DESCRIPTION})) ` +
    '([a-z]+)(?: (hans|hant|latn|cyrl))?(?: ([a-z]{2}|419))?$',
)

const keyOf = (name: string) => searchKey(name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))

/** What a name such as `title_pt_BR` or `Description (de)` says. `stem` is the name without the language. */
export function translationNamed(name: string): (TranslatedColumn & { stem: string }) | undefined {
  const [, stem, title, code, script, region] = NAME.exec(keyOf(name)) ?? []
  // `name_de_id` is the id of a translation.
  if (!TAGS.has(code) || (region !== code && code !== 'nb' && code !== 'nn' && /^(id|no|nr)$/.test(region)))
    return undefined
  const subtags = [TAGS.get(code), script && script[0].toUpperCase() + script.slice(1), region?.toUpperCase()]
  return { name, stem, field: title ? 'title' : 'description', lang: subtags.filter(Boolean).join('-') }
}

/** `title_id` and `name_no` are more often ids and numbers than Indonesian and Norwegian. */
export const mayBeId = ({ lang }: TranslatedColumn): boolean => lang === 'id' || lang === 'no'

/** Where `name` is an attribute beside the title, `name_fr` translates that. Of two for one place, the first stands. */
export function translatedColumns(attributes: readonly Attribute[]): TranslatedColumn[] {
  const stems = new Set(attributes.map(({ name }) => keyOf(name)))
  const columns: TranslatedColumn[] = []
  for (const { name, kind, use } of attributes) {
    const named = translationNamed(name)
    if (!named || stems.has(named.stem) || use === 'private' || use === 'creator') continue
    const { field, lang } = named
    const isWords = mayBeId(named) ? kind === 'text' : kind !== 'number' && kind !== 'flag'
    if (isWords && !columns.some((other) => other.field === field && other.lang === lang))
      columns.push({ name, field, lang })
  }
  return columns
}
