import Papa from 'papaparse'
import { describe, expect, it } from 'vitest'
import type { ImportOptions } from '../../../../src/data/ratings/read-ratings'
import { translatedColumns, translationNamed } from '../../../../src/model/catalogue/translated-columns'
import { RANKING_CONFIG } from '../../../../src/model/predictors/ranking/config'
import { fieldsOf } from '../../../../src/model/predictors/ranking/train/tokens'
import { Catalogue } from '../../../../src/service/worker/catalogue'
import { folderWith, readPath } from '../../../support/import-files'

const TITLES = ['Godfather, The (1972)', 'Night Shift (1982)', 'Night Moves (1975)']
const WORDS = ['El gran padrino', 'Turno de noche', 'La noche se mueve']

function read(columns: Record<string, unknown[]>, options: ImportOptions = {}) {
  const rows = TITLES.map((_, at) => [at + 1, ...Object.values(columns).map((cells) => cells[at])])
  const items = Papa.unparse([['id', ...Object.keys(columns)], ...rows])
  return readPath(
    folderWith({ 'ratings.csv': 'user,item,rating\nu,1,5\nu,2,1\nv,3,4', 'items.csv': items }),
    options,
  )
}

async function shown(lang: string, ...given: Parameters<typeof read>) {
  const catalogue = new Catalogue(await read(...given), 1)
  return TITLES.map((_, index) => catalogue.publicItem(index, lang))
}

describe('a translated column', () => {
  it.each([
    ['title_es', 'title es'],
    ['title_pt_BR', 'title pt-BR'],
    ['Title (de)', 'title de'],
    ['name-fr', 'title fr'],
    ['productNameJa', 'title ja'],
    ['TÍTULO_ES_419', 'title es-419'],
    ['title.zh-hant', 'title zh-Hant'],
    ['title_japanese', 'title ja'],
    ['name_nb_NO', 'title nb-NO'],
    ['overview [ar]', 'description ar'],
  ])('%s is the %s', (name, meaning) => {
    const { field, lang } = translationNamed(name)!
    expect(`${field} ${lang}`).toBe(meaning)
  })

  it.each(['title_len', 'title_alt', 'title_new', 'brand_name_fr', 'name_de_id', 'price_es', 'title_es_len'])(
    '%s is none',
    (name) => expect(translationNamed(name)).toBeUndefined(),
  )

  it.each([
    ['title_id', ['tt0068646', 'tt0084412', 'tt0073453'], []],
    ['title_id', ['the-godfather', 'night-shift', 'night-moves'], []],
    ['name_no', ['AB 12', 'AB 13', 'CD 14'], []],
    ['title_pt', [12, 14, 9], []],
    ['title_es', ['https://a.test/1', 'https://a.test/2', 'https://a.test/3'], []],
    ['title_id', ['Sang Ayah Baptis', 'Giliran Malam', 'Malam'], ['id']],
    ['name_no', ['Gudfaren', 'På nattskift', 'Natten'], ['no']],
  ])('%s with %j gives the languages %j', async (name, cells, languages) => {
    const { attributes } = await read({ title: TITLES, [name]: cells })
    expect(attributes!.map((each) => each.name)).toContain(name)
    expect(translatedColumns(attributes!).map(({ lang }) => lang)).toEqual(languages)
  })

  it('is not of the title where it translates another attribute, or is private', async () => {
    const options = { attributeUses: { title_es: 'private' as const } }
    const { attributes } = await read(
      { title: TITLES, name: WORDS, name_fr: WORDS, title_es: WORDS },
      options,
    )
    expect(translatedColumns(attributes!)).toEqual([])
  })

  it('is read as the main title is, though it comes first', async () => {
    const cells = ['Padrino, El', 'Turno de noche (Servicio nocturno) (1982)', 'NULL']
    expect(await shown('es', { 'Title (es)': cells, Title: TITLES })).toMatchObject([
      { title: 'El Padrino', otherTitles: ['The Godfather'], year: 1972 },
      { title: 'Turno de noche', otherTitles: ['Night Shift', 'Servicio nocturno'] },
      { title: 'Night Moves' },
    ])
  })

  it('is the title itself where it is the first, and none is plain', async () => {
    const [, item] = await shown('es', { name_en: TITLES, name_es: WORDS })
    expect(item).toMatchObject({ title: 'Turno de noche', otherTitles: ['Night Shift'] })
  })

  it('is whole where it was stored as a list', async () => {
    const name_fr = ['Un; deux', 'Trois', 'Quatre|Cinq;']
    const items = await shown('fr', { title: TITLES, name_fr }, { attributeKinds: { name_fr: 'list' } })
    expect(items[0].attributes).toEqual({ name_fr: ['Un', 'deux'] })
    expect(items.map(({ title }) => title)).toEqual(name_fr)
  })

  it('is not learnt from', async () => {
    const texts = ['la noche', 'la noche', 'el sol']
    const table = await read({ title: TITLES, description_es: texts, mood: texts })
    const names = fieldsOf(table, RANKING_CONFIG.tokens, () => {}).map(({ attribute }) => attribute.name)
    expect(names).toContain('mood')
    expect(names).not.toContain('description_es')
  })
})
