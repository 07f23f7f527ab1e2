import { flagOf } from '../../common/audience'
import type { Comparison } from '../../contract/comparison'

/** As one word of a POSIX shell. */
const shellWord = (text: string): string =>
  /^[\w.,:/+-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`

/** As the command line splits a list. */
const listEntry = (entry: string | number): string =>
  /[,"]|^\s|\s$/.test(`${entry}`) ? `"${`${entry}`.replaceAll('"', '""')}"` : `${entry}`

function flag(key: string, value: string | number | (string | number)[] | undefined): string[] {
  if (value === undefined || (Array.isArray(value) && value.length === 0)) return []
  return [`${flagOf(key)} ${shellWord(Array.isArray(value) ? value.map(listEntry).join(',') : `${value}`)}`]
}

/** The command that runs it again. Nothing for a result of version 0.1 that does not know its settings. */
export function commandOf({ settings, split, seed }: Comparison): string | undefined {
  if (!settings) return undefined
  const { dataset, flows, methods, budgets, pages, favourites, pageSize, overlook, adventure = 0 } = settings
  const { genres, fromYear, toYear, minCandidateRatings, ban, predictor, predictorCommand } = settings
  const { minRatings, neutral, lists } = settings
  const values = {
    ...{ flows, methods, budgets, pages, favourites, pageSize, overlook, adventure },
    ...(predictorCommand === undefined ? { predictor } : { predictorCommand }),
    ...{ genres, fromYear, toYear, minCandidateRatings, ban, split, seed, minRatings, neutral },
  }
  const flags = [
    ...Object.entries(values).flatMap(([key, value]) => flag(key, value)),
    // Without it, the usual methods would join the lists.
    ...(methods.length === 0 ? ["--methods ''"] : []),
    ...lists.flatMap(({ name }) => flag('list', name)),
  ]
  const data = shellWord(dataset)
  return [
    'icebreaker compare',
    ...(dataset.startsWith('-') ? [...flags, '--', data] : [data, ...flags]),
  ].join(' ')
}
