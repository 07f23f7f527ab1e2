import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { listIn } from '../../../../src/data/tables/values'

describe('a cell that holds a list', () => {
  it.each([
    ['["Drama","Sea, Sky"]', ['Drama', 'Sea, Sky']],
    [`['Drama', "Children's", u'Caf\\xe9', None]`, ['Drama', "Children's", 'Café']],
    ["['Drama' 'Sea Story'\n 'Crime']", ['Drama', 'Sea Story', 'Crime']],
    ['[ 10  20 300]', ['10', '20', '300']],
    ['[10, 20, 9007199254740993]', ['10', '20', '9007199254740993']],
    ["[np.int64(10), np.str_('A (b)')]", ['10', 'A (b)']],
    ['{Drama,"Sea Story",NULL,"NULL"}', ['Drama', 'Sea Story', 'NULL']],
    ["[Children's, Sea Story]", ["Children's", 'Sea Story']],
    ['c("Drama", "Crime")', ['Drama', 'Crime']],
    ["('Drama',)", ['Drama']],
    ['[]', []],
    ['{}', []],
  ])('gives the members of %s', (cell, members) => expect(listIn(cell)).toEqual(members))

  it.each([
    'Drama|Crime',
    '(no genres listed)',
    '[REC] 2',
    '[a] and [b]',
    '{"a": 1}',
    '[{"id": 1}]',
    '[[1, 2]]',
    "['cut",
    '',
  ])('is not seen in %s', (cell) => expect(listIn(cell)).toBeUndefined())

  it('gives back what JSON wrote', () => {
    const names = fc.array(fc.string({ unit: 'grapheme', minLength: 1 }))
    fc.assert(
      fc.property(names, (list) => void expect(listIn(JSON.stringify(list))).toEqual(list)),
      { seed: 1 },
    )
  })
})
