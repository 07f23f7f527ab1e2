import { expect, it } from 'vitest'
import { searchKey } from '../../../../src/model/search/search-key'

it.each([
  ['Arabic vowel marks', 'مِينَاءُ الْمِلْح', 'ميناء الملح'],
  ['a doubled letter and a small alef', 'الرَّحْمٰن', 'الرحمن'],
  ['tatweel', 'بســـتان', 'بستان'],
  ['a hamza, madda or wasla on alef', 'أَحلام إلى آخر ٱلليل', 'احلام الى اخر الليل'],
  ['Hebrew points and accents', 'בְּרֵאשִׁ֖ית', 'בראשית'],
  ['maqaf and geresh', 'בית־ג׳ון', "בית ג'ון"],
])('ignores %s', (_, written, typed) => expect(searchKey(written)).toBe(searchKey(typed)))

it.each([
  ['ガラス', 'カラス'],
  ['パン', 'ハン'],
  ['काम', 'कम'],
  ['दिल', 'दल'],
  ['ข้าว', 'ขาว'],
  ['سئل', 'سيل'],
])('tells %s from %s', (one, other) => expect(searchKey(one)).not.toBe(searchKey(other)))
