import { expect, it } from 'vitest'
import { render, tableOf } from '../../../../src/hosts/cli/output'

it('lines up a table by the cells that its text fills on a terminal', () => {
  const rows = ['Heat', '기생충', '七人の侍', 'Le\u0301on', '👍'].map((title, at) => [title, 5 * at])
  expect(render('table', { json: null, header: ['title', 'n'], rows }).split('\n')).toEqual([
    'title      n',
    'Heat       0',
    '기생충     5',
    '七人の侍  10',
    'Le\u0301on      15',
    '👍        20',
    '',
  ])
})

it('shows who made an item beside its title, and in CSV after all that was there', () => {
  const items = [
    { id: '1', title: 'Fargo', genres: [], description: 'Snow.', creators: ['Joel Coen', 'Ethan Coen'] },
    { id: '2', title: 'Heat', genres: [] },
  ]
  const result = { items, ...tableOf(items, ['title', 'id']) }
  expect(render('table', result).split('\n')).toEqual([
    'title  by                     id',
    'Fargo  Joel Coen, Ethan Coen  1',
    'Heat                          2',
    '',
  ])
  expect(render('csv', result)).toBe(
    'title,id,picture,description,creators\nFargo,1,,Snow.,Joel Coen|Ethan Coen\nHeat,2,,,\n',
  )
})
