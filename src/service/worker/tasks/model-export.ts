import { InputError } from '../../../common/errors'
import type { Unformatted } from '../../../common/message'
import { type Monitor, portion } from '../../../common/monitor'
import { counted } from '../../../common/wording'
import type { CountedItem, Words } from '../../../contract/data'
import type { Checked } from '../../../contract/fields'
import {
  type ExportedModel,
  givenLimits,
  type MODEL_EXPORT,
  type ModelSummary,
  type OfferLimits,
} from '../../../contract/model-export'
import { withPublishablePictures } from '../../../data/pictures/places'
import { blend } from '../../../model/predictors/blend'
import { keepItems } from '../../../model/predictors/blend/tables'
import { LEAST_RATERS } from '../../../model/ratings/blur'
import type { RatingMatrix } from '../../../model/ratings/matrix'
import { BALANCED_LIST, METHODS } from '../../../interview/methods/registry'
import { nextQuestion } from '../../../interview/methods/method'
import type { ModelContents } from '../../../model/file/contents'
import { checksumOf } from '../../../model/file/frame'
import { writeModel } from '../../../model/file/write'
import { infoOf } from '../../../runtime/model'
import { type Catalogue, nameOf } from '../catalogue'
import { disallow, passing, requireNoneLifted, resolveConstraints } from '../limits'
import type { On } from '../data-ref'
import { warnCaller, warningsOfJob } from '../serve'
import { openWorkspace } from '../workspace'

export type ModelRequest = On<
  Omit<Checked<typeof MODEL_EXPORT>, 'noun' | 'verb'> & { words: Words; earlier: OfferLimits }
>

/** A model has a number for each item in each dimension. With no more people than dimensions, that is their ratings. */
const LEAST_USERS = 200

function requireEnoughUsers({ userStart }: RatingMatrix): void {
  const users = userStart.subarray(1).filter((end, user) => end > userStart[user]).length
  if (users < LEAST_USERS)
    throw new InputError(
      `No model can be exported from the ratings of ${counted(users, 'user')}: with fewer than ${LEAST_USERS}, each one's ratings could be worked out from it. To try an export, use the demo.`,
    )
}

/** 1 for each node that enough people rated. */
function shareable(catalogue: Catalogue): Uint8Array {
  const mask = catalogue.mask((_, ratings) => ratings >= LEAST_RATERS)
  const rare = mask.filter((isShareable) => !isShareable).length
  const reason = `fewer than ${LEAST_RATERS} ratings, so few that a model could give one person's away`
  if (rare === mask.length) throw new InputError(`No model can be exported: every item has ${reason}.`)
  if (rare > 0) warnCaller(`The model leaves out ${counted(rare, 'item')} with ${reason}.`)
  return mask
}

function ownOpening(catalogue: Catalogue, ids: string[], offered: Uint8Array, maxItems: number): number[] {
  const nodes = catalogue.requireNodes(ids)
  const closed = nodes.find((node) => !offered[node])
  if (closed !== undefined)
    throw new InputError(
      `${nameOf(catalogue.itemOfNode(closed))} cannot be in the opening list: it is banned, outside the filters, or has fewer than ${LEAST_RATERS} ratings.`,
    )
  if (nodes.length > maxItems)
    throw new InputError(
      `The opening list has ${counted(nodes.length, 'item')}, but the model is to keep only ${maxItems}.`,
    )
  return nodes
}

/** Such a model works, but nobody would mean to ship it. */
function warnIfUseless({ items, banned, filtered, opening }: ModelContents, minRatings: number): void {
  const offered = items.length - banned.length - filtered.length
  if (offered <= opening.length)
    warnCaller(
      `The model can offer only ${counted(offered, 'item')}, and its opening list takes them all. Any others are outside its limits, or have fewer than ${Math.max(minRatings, LEAST_RATERS)} ratings.`,
    )
  if (items.every(({ id, title }) => title === id && /^\d+$/.test(id)))
    warnCaller('The items have no titles, so people would see only their ids. Add a file of titles.')
}

/** Nobody is shown a banned item, and the ban may be for want of a licence to show it. */
const undescribed = (item: CountedItem): CountedItem => ({
  ...item,
  picture: undefined,
  description: undefined,
})

export async function modelContents(request: ModelRequest, monitor: Monitor): Promise<ModelContents> {
  const { data, words, earlier, maxItems = Infinity, pageSize, opening: openingIds = [], ...limits } = request
  const workspace = await openWorkspace(data, portion(monitor, 0, 0.1))
  const { catalogue } = workspace
  requireNoneLifted(catalogue, earlier, givenLimits(limits))
  const resources = workspace.resources()
  requireEnoughUsers(resources.ratings)
  const isShareable = shareable(catalogue)
  const offered = resolveConstraints(catalogue, limits, 1).allowed.map(
    (isAllowed, node) => isAllowed & isShareable[node],
  )
  if (!offered.includes(1))
    throw new InputError(
      `No item within the limits has the ${LEAST_RATERS} ratings that a model's items need.`,
    )
  const own = ownOpening(catalogue, openingIds, offered, maxItems)
  const model = resources.model(blend, portion(monitor, 0.1, 0.6))

  // Under a cap, what can be offered goes before what can only be answered.
  const ranked = [offered, isShareable].flatMap((mask) => [
    ...model.byPopularity.filter((node) => mask[node]),
  ])
  const kept = [...new Set([...own, ...ranked])].slice(0, maxItems).sort((a, b) => a - b)
  const places = new Map(kept.map((node, place) => [node, place]))
  const allowed = offered.map((isOffered, node) => isOffered & +places.has(node))
  const options = { allowed, count: pageSize, monitor: portion(monitor, 0.6, 1, 'Choosing the opening list') }
  const opening = own.length > 0 ? own : nextQuestion(METHODS[BALANCED_LIST], resources, [], options)
  const unbanned = disallow(passing(catalogue, []), catalogue, limits.ban ?? [])
  const placesOf = (nodes: number[]) => nodes.map((node) => places.get(node)!)
  const contents = {
    name: data.name,
    words,
    simulated: data.simulated,
    items: kept.map((node) =>
      unbanned[node] ? catalogue.publicItem(node) : undescribed(catalogue.publicItem(node)),
    ),
    banned: placesOf(kept.filter((node) => !unbanned[node])),
    filtered: placesOf(kept.filter((node) => unbanned[node] && !offered[node])),
    limits: givenLimits(limits),
    opening: placesOf(opening),
    blend: keepItems(model, kept),
  }
  warnIfUseless(contents, catalogue.minRatings)
  return contents
}

export function publishable(contents: ModelContents): ModelContents {
  const { items, warnings } = withPublishablePictures(contents.items)
  warnings.forEach(warnCaller)
  return { ...contents, items }
}

export function summaryOf(contents: ModelContents, file: Uint8Array): ModelSummary {
  const { sizes } = contents.blend.personas
  return {
    ...infoOf(contents, checksumOf(file)),
    bytes: file.length,
    personas: sizes.length,
    smallestPersona: Math.min(...sizes),
  }
}

export async function exportModel(
  request: ModelRequest,
  monitor: Monitor,
): Promise<Unformatted<ExportedModel>> {
  const contents = publishable(await modelContents(request, monitor))
  const file = writeModel(contents)
  return {
    summary: summaryOf(contents, file),
    base64: Buffer.from(file.buffer).toString('base64'),
    warnings: warningsOfJob(),
  }
}
