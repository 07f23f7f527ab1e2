import type { ReadOptions } from '../../contract/data'

export interface FileRef extends ReadOptions {
  path: string
  titlesPath?: string
  shownAs?: string
}

export interface StoredRef {
  home: string
  /** Of the file, which never changes. It is the data set's own only until its ratings are replaced. */
  id: string
  neutral?: number
  since?: string
  titlesPath?: string
  /** Of the titles, a history or a list. */
  encoding?: string
}

/** Tells a worker which ratings to load. */
export interface DataRef {
  origin: StoredRef | FileRef
  minRatings: number
  /** For the record of how a list was made. */
  name: string
  simulated: boolean
  /** Lets the task train a model that is not stored, and so hold up its queue. */
  mayTrain?: boolean
}

export type ListRef = { ids: string[] } | { text: string } | { path: string }

/** A task's input, with the ratings that it works on. */
export type On<Input = object> = { data: DataRef } & Input
