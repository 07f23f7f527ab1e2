import type { AttributeUse } from '../../contract/attributes'
import { hintsAt, wordsOf } from '../tables/column-names'

/** What a column's name says of it. */

const anyWord = (words: string) => new RegExp(`(?:^| )(?:${words})(?:e?s)?\\d*(?: |$)`, 'u')
/** The name is one of these, but for a word such as "main" before it or "name" after it. */
const wholly = (words: string) =>
  new RegExp(
    `^(?:(?:item|product|book|movie|film|track|song|album|game|main|primary|lead|first|second|co) ?)?(?:${words})(?: ?s)?(?: ?(?:names?|list|\\d))?$`,
    'u',
  )

const CREATOR = wholly(
  'author|director|artist|brand|creator|writer|composer|performer|band|maker|manufacturer|designer|developer|' +
    'illustrator|(?:directed|written|created) ?by|autor|autorin|autoren|autore|auteur|regie|regisseur|réalisateur|' +
    'regista|künstler|interpret|artiste|artista|marke|marque|marca|hersteller',
)
const TAGS = wholly('tag')
const SECRET = anyWord(
  'cost|costprice|unitcost|cogs|margin|markup|profit|wholesale|purchase|buying|supplier|vendor|stock|instock|' +
    'inventory|inventories|warehouse|quantity|qty|sale|sold|revenue|turnover|commission|royalty|royalties|contract|' +
    'internal|private|confidential|secret|hidden|admin|staff|note|comment|remark|memo|password|token|' +
    'e ?mail|phone|mobile|address|contact|customer|user|owner|buyer|ip|iban|(?:updated|modified|added|edited) by|' +
    'ek|einkauf\\p{L}*|kosten|marge|lieferant\\p{L}*|lager\\p{L}*|bestand|umsatz|intern|notiz\\p{L}*|' +
    'fournisseur|coût|proveedor|coste|costo|margen|fornitore',
)
const ADDRESS = anyWord('url|uri|link|href|path|homepage|website|permalink')
const CODE = anyWord('zip|zipcode|postcode|postal|plz|gtin|barcode|mpn|guid|hash|phone')
/** A code for one of these is shared by many items, and means what its name would. */
const STANDARD = anyWord('country|language|lang|region|currency|state|colou?r|size')
const AMOUNT =
  /^(?:number|no|nr) of |\b(?:paid|hybrid|liquid|solid|valid|android|grid|(?:season|episode|track|volume|disc) (?:number|no|nr))$/

export const namesCreator = (name: string): boolean => CREATOR.test(wordsOf(name))

export function namesId(name: string): boolean {
  const words = wordsOf(name)
  return CODE.test(words) || (hintsAt(name, 'id') && !AMOUNT.test(words) && !STANDARD.test(words))
}

/** In doubt a column stays out of exports, and one that may be a secret stays out of the model too. */
export function usualUse(name: string): AttributeUse {
  const words = wordsOf(name)
  // In a shop's tables, `created_by` is one of its staff.
  if (SECRET.test(words) || ADDRESS.test(words) || namesId(name) || words === 'created by') return 'private'
  return CREATOR.test(words) ? 'creator' : TAGS.test(words) ? 'public' : 'learnt'
}
