import { StoreError } from '../../../common/errors'
import { advise, concerns, type Message, set } from '../../../common/message'
import { type Monitor, portion } from '../../../common/monitor'
import { fromStored } from '../../../common/stored-warnings'
import type { CountedItem, Inspection, Item, Scale } from '../../../contract/data'
import type { DatasetChanges } from '../../../contract/refresh'
import { storeTable } from '../../../io/import-dataset'
import { readRatings } from '../../../io/ratings/read-ratings'
import { measureScale } from '../../../io/ratings/scale'
import { itemsBeyond, renumberingWarning, untitledWarning, withKnownDetails } from '../../../io/replacement'
import { readDatasetFile, readFormerItems } from '../../../io/store/dataset-file'
import { withWholeTitle } from '../../../io/titles/title-text'
import { countByItem } from '../../../recommender/ratings/matrix'
import { Catalogue } from '../catalogue'
import type { FileRef } from '../data-ref'
import { warnCaller } from '../serve'
import { type Draft, storedInspection } from './datasets'

interface Earlier {
  path: string
  since?: string
  /** What is left to go by if that file is lost: the items of the saved lists, and the ids in the sessions. */
  listed: CountedItem[]
  named: string[]
}

interface Known {
  /** Those of the earlier ratings, and those that had gone before. */
  items: Item[]
  /** Missing where the earlier file cannot be read. */
  rated?: { items: Item[]; ratings: Uint32Array }
  /** The earlier scale, if its neutral rating was the user's choice. */
  chosenScale?: Scale
}

/** A missing or damaged file is the very time to replace it. */
function knownOf({ path, listed, named }: Earlier): Known {
  try {
    const { matrix, report, ...table } = readDatasetFile(path)
    const items = table.items.map(withWholeTitle)
    // An earlier release may have guessed otherwise than this one, but then warned of it.
    const wasDoubted = report.warnings.some((warning) => concerns(fromStored(String(warning)), 'neutral'))
    const wasChosen = !wasDoubted && measureScale(matrix.value).scale.neutral !== report.scale.neutral
    return {
      items: [...items, ...readFormerItems(path)],
      rated: { items, ratings: countByItem(matrix).ratings },
      chosenScale: wasChosen ? report.scale : undefined,
    }
  } catch (error) {
    if (!(error instanceof StoreError && error.code === 'store-damaged')) throw error
    warnCaller(
      'The earlier ratings could not be read, so it is not known which items were added or are gone.',
    )
    const items = new Map(named.map((id): [string, Item] => [id, { id, title: id, genres: [] }]))
    for (const { id, title, year, genres, imdbId, tmdbId } of listed)
      items.set(id, { id, title, year, genres, imdbId, tmdbId })
    return { items: [...items.values()] }
  }
}

function settingWarnings(
  file: FileRef,
  { since }: Earlier,
  chosen: Scale | undefined,
  scale: Scale,
): Message[] {
  const warnings: Message[] = []
  if (since !== undefined && file.since === undefined) {
    const cause = `The earlier ratings were only those since ${since}, and these are of any date.`
    warnings.push(advise(cause, 'To leave out old ones, ', set('since'), '.'))
  }
  if (chosen && file.neutral === undefined && (scale.min !== chosen.min || scale.max !== chosen.max)) {
    const cause = `The neutral rating stays ${chosen.neutral}, though the ratings now run from ${scale.min} to ${scale.max}.`
    warnings.push(advise(cause, 'If that is wrong, ', set('neutral'), '.'))
  }
  return warnings
}

/** Writes the draft of a data set's next file, which remembers the items that have gone. */
export async function importReplacement(
  { file, draftPath, minRatings, earlier }: Draft & { file: FileRef; earlier: Earlier },
  monitor: Monitor,
): Promise<{ inspection: Inspection } & Pick<DatasetChanges, 'added' | 'gone'>> {
  const { items: known, rated, chosenScale } = knownOf(earlier)
  const options = { ...file, neutral: file.neutral ?? chosenScale?.neutral }
  const read = await readRatings(file.path, options, portion(monitor, 0, 0.55))
  const items = withKnownDetails(read.items, known)
  const ids = new Set(items.map(({ id }) => id))
  const origin = {
    ...file,
    earlier: { path: earlier.path, goneItems: known.filter(({ id }) => !ids.has(id)) },
  }
  const table = await storeTable(draftPath, { ...read, items }, origin, portion(monitor, 0.55, 1))
  settingWarnings(file, earlier, chosenScale, table.report.scale).forEach(warnCaller)
  untitledWarning(read.items, items).forEach(warnCaller)
  renumberingWarning(items, known).forEach(warnCaller)
  const catalogue = new Catalogue(table, minRatings)
  return {
    inspection: storedInspection(catalogue),
    added: rated && itemsBeyond(items, catalogue.counts.ratings, rated.items),
    gone: rated && itemsBeyond(rated.items, rated.ratings, items),
  }
}
