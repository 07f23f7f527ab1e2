import { Command } from 'commander'
import { expect, it } from 'vitest'
import { SHELF } from '../../../../src/contract/predictions'
import { addFlags } from '../../../../src/hosts/cli/flags'

function parsed(...args: string[]) {
  const command = new Command().exitOverride().configureOutput({ outputError: () => {} })
  const input = addFlags(command, SHELF)
  command.parse(args, { from: 'user' })
  return input()
}

it('adds a repeated filter to the earlier, and keeps an empty shelf', () => {
  expect(parsed('--where={"age":{"$gt":3}}', '--where={"age":{"$lt":9}}', '--only=1', '--only=2')).toEqual({
    where: { $and: [{ age: { $gt: 3 } }, { age: { $lt: 9 } }] },
    only: ['1', '2'],
  })
  expect(parsed('--only', '')).toEqual({ only: [] })
})

it('takes a value that looks like what a shell leaves', () => {
  for (const brand of ['', 'a: b', '{"":1}', "'", 'a,":'])
    expect(parsed('--where', JSON.stringify({ brand }))).toEqual({ where: { brand } })
})

it.each([
  ['', /must be a JSON object, such as \{"year"/],
  ['age<12', /must be a JSON object/],
  ['{age:{$lte:12}}', /The shell seems/],
  ["'{age:12}'", /The shell seems/],
  ['{"age":{"":12}}', /The shell seems/],
  ['{"age":1,"age":2}', /"age" twice/],
])('refuses --where %j', (text, cause) => expect(() => parsed('--where', text)).toThrow(cause))
