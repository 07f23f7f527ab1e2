import { InvalidArgumentError, Option, type Command } from 'commander'
import { flagOf } from '../../common/audience'
import type { Field, Fields } from '../../contract/fields'
import { FORGET } from '../../contract/refresh'
import { columns, commaList, decimal, delimiter, events, wholeNumber, wholeNumbers } from './options'

type Parser = (text: string, earlier?: never) => unknown

/** Settings are named by their flags. */
function forget(text: string, earlier: string[] = []): string[] {
  const keys = new Map(FORGET.entry!.choices!.map((key) => [flagOf(key).slice(2), key]))
  const names = choiceList([...keys.keys()])(text.replace(/(^|,)--/g, '$1')) as string[]
  return [...earlier, ...names.map((name) => keys.get(name)!)]
}

/** The inputs that are written in a way of their own. */
const PARSERS: Record<string, Parser | undefined> = { columns, delimiter, events, forget }

function choiceList(choices: readonly string[]): Parser {
  return (text, earlier) => {
    const names = commaList(text, earlier)
    const unknown = names.find((name) => !choices.includes(name))
    if (unknown) throw new InvalidArgumentError(`"${unknown}" is not one of ${choices.join(', ')}.`)
    return names
  }
}

function parserOf(field: Field): Parser | undefined {
  const { kind, min = 0, max, entry } = field
  if (kind === 'integer') return wholeNumber(min, max)
  if (kind === 'number') return decimal(field)
  if (entry?.kind === 'integer') return wholeNumbers(entry.min ?? 0)
  return entry?.choices ? choiceList(entry.choices) : entry && commaList
}

function optionOf(key: string, field: Field): Option {
  const [, name = flagOf(key), argument = '', help] = /^(?:(--\S+) )?(?:(<\S+>) )?(.*)$/.exec(field.flag!)!
  const option = new Option(`${name} ${argument}`.trim(), help).makeOptionMandatory(!field.optional)
  const parser = PARSERS[key] ?? parserOf(field)
  if (parser) option.argParser(parser as (text: string) => unknown)
  if (field.choices) option.choices(field.choices)
  // As commander's own default, a list would be added to and not replaced.
  if (field.filled && field.entry) option.description += ` (default: ${String(field.default)})`
  else if (field.filled) option.default(field.default)
  return option
}

/** Gives the command a flag for each field that declares one. The function that it returns reads them by key. */
export function addFlags(command: Command, fields: Fields): () => object {
  const flagged = Object.entries(fields).filter(([, { flag }]) => flag !== undefined)
  const options = flagged.map(([key, field]) => [key, optionOf(key, field)] as const)
  for (const [, option] of options) command.addOption(option)
  return () =>
    Object.fromEntries(options.map(([key, option]) => [key, command.opts()[option.attributeName()]]))
}
