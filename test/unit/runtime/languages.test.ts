import { describe, expect, it } from 'vitest'
import type { Item } from '../../../src/contract/data'
import { nearestTags } from '../../../src/model/catalogue/translated'
import { readListing, textEnds } from '../../../src/model/file/beginning'
import { writeModel } from '../../../src/model/file/write'
import { InputError, loadModel } from '../../../src/runtime'
import { catalogueOf } from '../../../src/runtime/catalogue'
import { campContents } from '../../support/model-contents'

const DETAILS: Partial<Item>[] = [
  {
    title: 'Spirited Away',
    description: 'A girl in a bathhouse.',
    translations: {
      es: { title: 'El viaje de Chihiro', description: 'Una niña en unos baños.' },
      ja: { title: '千と千尋の神隠し' },
      ar: { title: 'المَخطوفة' },
      pt: { title: 'A viagem', description: 'Uma menina.' },
      'pt-BR': { title: 'Spirited Away' },
    },
  },
  { title: 'Jaws', translations: { es: { title: 'Tiburón' }, 'pt-BR': { title: 'Tubarão' } } },
  { title: 'Solo', translations: { es: { title: 'El destructor' } } },
  { title: 'Alone', translations: { es: { title: 'Solo' } } },
  {},
  {},
  { title: 'The Journey', translations: { es: { title: 'El viaje' } } },
]
const plain = campContents()
const items = plain.items.map((item, at) => ({ ...item, ...DETAILS[at] }))
const file = writeModel({ ...plain, items })
const model = await loadModel(file)
const itemIn = (lang: string, id = '1') => model.next({ only: [id], lang }).items[0]
const found = (text: string, lang?: string) => model.search(text, { lang }).items.map(({ id }) => id)

describe('a model with translations', () => {
  it('lists its languages', () => expect(model.info.languages).toEqual(['ar', 'es', 'ja', 'pt', 'pt-BR']))

  it('answers as one without them where no language is given, or one that it lacks', async () => {
    const bare = await loadModel(
      writeModel({ ...plain, items: items.map((item) => ({ ...item, translations: undefined })) }),
    )
    for (const lang of [undefined, 'ko']) {
      expect(model.next({ count: 40, lang })).toEqual(bare.next({ count: 40 }))
      expect(model.recommend({ like: ['1'], lang })).toEqual(bare.recommend({ like: ['1'] }))
      expect(model.search('tiburon', { lang })).toEqual(bare.search('tiburon'))
    }
  })

  it('falls back for each text by itself', () => {
    expect(itemIn('ES_mx')).toMatchObject({
      title: 'El viaje de Chihiro',
      otherTitles: ['Spirited Away'],
      description: 'Una niña en unos baños.',
    })
    expect(itemIn('ja').description).toBe('A girl in a bathhouse.')
    expect(itemIn('pt-BR')).toMatchObject({ title: 'Spirited Away', description: 'Uma menina.' })
    expect(Object.keys(itemIn('pt-BR'))).not.toContain('otherTitles')
    expect([itemIn('pt').title, itemIn('pt', '2').title]).toEqual(['A viagem', 'Tubarão'])
  })

  it.each([
    ['pt-PT', ['pt-BR', 'pt', 'pt-PT', 'es'], ['pt-PT', 'pt', 'pt-BR']],
    ['zh-TW', ['zh-Hans', 'zh-Hant'], ['zh-Hant', 'zh-Hans']],
    ['nb-NO', ['no', 'nl'], ['no']],
    ['fil', ['fi'], []],
  ])('takes for %s, of %j, %j', (lang, tags, nearest) => expect(nearestTags(tags, lang)).toEqual(nearest))

  it('gives the same predictions, with translated reasons', () => {
    const [spanish, english] = ['es', undefined].map((lang) => model.recommend({ like: ['1'], lang }).items)
    expect(spanish.map(({ id, score }) => [id, score])).toEqual(english.map(({ id, score }) => [id, score]))
    const reasons = spanish.flatMap(({ because }) => because.map(({ title }) => title))
    expect([...new Set(reasons)]).toEqual(['El viaje de Chihiro'])
  })

  it.each([
    ['tiburon', 'es', '2'],
    ['viaje', 'es', '7'],
    ['jaws', 'es', '2'],
    ['viage de chihiro', 'es', '1'],
    ['神隠し', 'ja', '1'],
    ['مخطوفة', 'ar', '1'],
  ])('finds %s in %s', (text, lang, id) => expect(found(text, lang)[0]).toBe(id))

  it('puts the shown title before an original of the same name', () => {
    expect([found('solo', 'es'), found('solo')]).toEqual([['4', '3'], ['3']])
  })

  it('has them in its preface', () => {
    const { listedQuestion } = catalogueOf(readListing(file.subarray(0, textEnds(file)[0])))
    const request = { opening: true, count: 4, lang: 'es' }
    expect(listedQuestion(request)).toEqual(model.next(request).items)
    expect(listedQuestion(request)![0].title).toBe('Solo')
  })

  it.each(['', 'Spanish please', 'es,en;q=0.5', '__proto__', 7])('refuses the language %j', (lang) => {
    const ask = () => model.next({ lang: lang as string })
    expect(ask).toThrow(InputError)
    expect(ask).toThrow('lang must be a language tag')
  })
})
