import type { Unworded } from '../common/message'
import type { Monitor } from '../common/monitor'
import type { Voice } from '../common/voice'
import { MIN_RATINGS } from '../contract/data'
import type {
  CheckedInputOf,
  DataSource,
  FileHandle,
  FileSource,
  ListSource,
  OperationName,
  OutputOf,
} from '../contract/operations'
import { getDataset } from '../io/store/datasets'
import type { Store } from '../io/store/store'
import type { FirstPageOrder } from './first-pages'
import type { DataRef, FileRef, ListRef } from './worker/data-ref'
import type { RunTask } from './workers'

/** What one call of an operation works with. */
export interface Context {
  store: Store
  run: RunTask
  /** Starts on the default predictor's model before anyone needs it. The call does not wait for it. */
  prepareAhead(data: DataRef): void
  /** Likewise for the list that a flow opens with, which `firstPage` then gives at once. */
  prepareFirstPage(order: FirstPageOrder): void
  firstPage(order: FirstPageOrder): Promise<string[]>
  /** For the little long work that is not a task. */
  monitor: Monitor
  pathOf(handle: FileHandle): string
  voice: Voice
}

type Handler<Name extends OperationName> = (
  input: CheckedInputOf<Name>,
  context: Context,
) => Unworded<OutputOf<Name>> | Promise<Unworded<OutputOf<Name>>>

/** The operations of the given groups, such as `lists` for `lists.select`. */
export type Handlers<Group extends string = string> = {
  [Name in Extract<OperationName, `${Group}.${string}`>]: Handler<Name>
}

export function fileRef({ pathOf }: Context, { file, titles, ...options }: FileSource): FileRef {
  return { ...options, path: pathOf(file), titlesPath: titles && pathOf(titles) }
}

export function dataRef(context: Context, { minRatings, ...source }: DataSource): DataRef {
  if ('file' in source) {
    const origin = fileRef(context, source)
    return { origin, minRatings: minRatings ?? MIN_RATINGS.default, name: source.file.name, simulated: false }
  }
  const { id, name, simulated, ...stored } = getDataset(context.store, source.dataset)
  const titlesPath = source.titles && context.pathOf(source.titles)
  const origin = { home: context.store.home, id, neutral: source.neutral, titlesPath }
  return { origin, minRatings: minRatings ?? stored.minRatings, name, simulated }
}

/** A task's input from an operation's. */
export function withData<Input extends { data: DataSource }>(
  context: Context,
  input: Input,
): Omit<Input, 'data'> & { data: DataRef } {
  return { ...input, data: dataRef(context, input.data) }
}

export function listRef({ pathOf }: Context, list: ListSource): ListRef {
  return 'file' in list ? { path: pathOf(list.file) } : list
}
