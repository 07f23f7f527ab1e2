import { describe, expect, it } from 'vitest'
import { toCsv } from '../../../../src/common/csv'
import { InputError } from '../../../../src/common/errors'
import { parseItemList, readItemList } from '../../../../src/data/titles/item-list'
import { catalogue, fileWith } from '../../../support/import-files'

const ITEMS = catalogue({
  1: 'Thing, The (1982)',
  2: 'Thing, The (2011)',
  7: 'Good, the Bad and the Ugly, The (1966)',
  '007': 'Léon (Professional, The) (1994)',
  12: '300 (2007)',
  20: 'Blade Runner 2049 (2017)',
  21: '2012 (2009)',
  300: 'Quiz Show (1994)',
  '=1': 'Alien (1979)',
})

describe('a list', () => {
  it.each<[string, string[]]>([
    ['7\r\n007\r\n\r\n7\r\n', ['7', '007']],
    ['300, 1;2 7', ['300', '1', '2', '7']],
    ['20,12', ['20', '12']],
    ['[7, 1]', ['7', '1']],
    ['"7","007"', ['7', '007']],
    ['# Ours\n1. leon\n2) The Thing (2011)\n- The Professional\n* Alien 1979', ['007', '2', '=1']],
    ['Alien, The Good, the Bad and the Ugly, Thing, The (1982)', ['=1', '7', '1']],
    ['Blade Runner 2049\n300 (2007)\n2012', ['20', '12', '21']],
    ['The Thing\t1982\nThe Thing,2011', ['1', '2']],
    ['1,"Thing, The (1982)"\n300\tQuiz Show', ['1', '300']],
    ['movieId\n7\n300', ['7', '300']],
    ['Title\nThe Good, the Bad and the Ugly\n300', ['7', '12']],
    ['Year;Title\n2011;The Thing', ['2']],
    [
      toCsv(
        ['rank', 'id', 'title', 'year'],
        [
          [1, '=1', 'Alien', 1979],
          [2, '007', 'Léon', 1994],
        ],
      ),
      ['=1', '007'],
    ],
    ['\ufeff{"name": "x", "items": [{"id": "007", "title": "y"}, {"id": 7}]}', ['007', '7']],
    ['["Alien", "7"]', ['=1', '7']],
  ])('%j is read', (text, ids) => {
    expect(parseItemList(text, ITEMS)).toEqual(ids)
  })

  it.each([
    [' \n', /no ids or titles/],
    ['7\n\nHeat', /Line 3 of the list: "Heat" is no id or title/],
    ['Heat\n7\nThe Thing', /^Line 1 .*"Heat".*\nLine 3 .*could be/],
    ['91 92 93 94 95 96', /"95" is no id in this data set\.\nThere are more faults\.$/],
    ['7, 2012', /"2012" is no id in/],
    ['7, 99', /Line 1 .*"99"/],
    ['Alien\nThe Thing', /Line 2 .*could be The Thing \(1982\) \[id 1\], The Thing \(2011\) \[id 2\]/],
    ['Alien\n300', /Line 2 .*could be Quiz Show .* 300 \(2007\)/],
    ['Alien (1980)', /Did you mean Alien \(1979\)/],
    ['id,title\n99,Alien', /Line 2 .*"99" is no id/],
    ['{"items": [{"id": "7"}, {"id": 9007199254740993}]}', /Entry 2 .*needs an "id"/],
    ['{"items": [', /fault in the JSON/],
    ['{"list": []}', /no "items"/],
  ])('%j is refused with the place', (text, cause) => {
    expect(() => parseItemList(text, ITEMS)).toThrow(InputError)
    expect(() => parseItemList(text, ITEMS)).toThrow(cause)
  })

  it('is read from a file in any encoding, whose name a refusal gives', async () => {
    expect(await readItemList(fileWith(Buffer.from('\ufeffLéon\r\n', 'utf16le')), ITEMS)).toEqual(['007'])
    await expect(readItemList(fileWith('99', 'mine.txt'), ITEMS)).rejects.toThrow(/Line 1 of mine.txt/)
  })
})
