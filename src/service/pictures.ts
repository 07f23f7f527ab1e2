import { InputError } from '../common/errors'
import { quoted } from '../common/wording'
import type { Dataset, Picture } from '../contract/data'
import { dataUrlOf } from '../data/pictures/image'
import { placeOf } from '../data/pictures/places'
import { hasPictures, pictureOfItem, storedPicture } from '../store/dataset-file'
import { fileIdOf, getDataset } from '../store/datasets'
import { datasetFile } from '../store/layout'
import { setAllowedHosts } from '../store/remote-pictures'
import { basisOfStudy } from '../store/revisions'
import type { Store } from '../store/store'
import { getStudy } from '../store/studies'
import type { Context, Handlers } from './context'

/** The file that holds the pictures, and the data set whose permission and cache apply. */
interface Shown {
  file: string
  dataset: Dataset
}

function ofDataset(store: Store, idOrName: string): Shown {
  const dataset = getDataset(store, idOrName)
  return { dataset, file: datasetFile(store.home, fileIdOf(dataset)) }
}

/** A study keeps the pictures that it began with. */
function ofStudy(store: Store, study: string): Shown {
  const { id, datasetId } = getStudy(store, study)
  const latest = ofDataset(store, datasetId)
  const basis = basisOfStudy(store, id)
  return basis ? { ...latest, file: datasetFile(store.home, basis.fileId) } : latest
}

/** The address or the name comes from the data set's own file, so a caller can never supply one. */
function pictureIn(
  { remotePictures, signal }: Context,
  { file, dataset: { id } }: Shown,
  { item, fetch }: { item: string; fetch?: boolean },
): Picture | Promise<Picture> {
  const picture = pictureOfItem(file, item)
  if (picture === undefined) return { state: 'none' }
  const place = placeOf(picture)
  if (place.kind === 'web')
    return fetch ? remotePictures.fetch(id, place.url, signal) : remotePictures.look(id, place.url)
  const bytes = storedPicture(file, picture)
  const dataUrl = bytes && dataUrlOf(bytes)
  return dataUrl ? { state: 'ready', dataUrl } : { state: 'none' }
}

export const pictureHandlers: Handlers<'pictures'> = {
  'pictures.get': ({ dataset, ...wanted }, context) =>
    pictureIn(context, ofDataset(context.store, dataset), wanted),
  'pictures.getInStudy': ({ study, ...wanted }, context) =>
    pictureIn(context, ofStudy(context.store, study), wanted),
  'pictures.shownInStudy': ({ study }, { store }) => {
    const { file, dataset } = ofStudy(store, study)
    return hasPictures(file, dataset.allowedHosts ?? [])
  },

  'pictures.allow': ({ dataset, hosts }, { store, remotePictures }) => {
    const { id, name, pictures, allowedHosts = [] } = getDataset(store, dataset)
    const known = [...allowedHosts, ...(pictures?.hosts.map(({ host }) => host) ?? [])]
    const stranger = hosts.find((host) => !known.includes(host))
    if (stranger !== undefined) throw new InputError(`"${name}" has no pictures at ${quoted(stranger)}.`)
    setAllowedHosts(store, id, hosts)
    if (allowedHosts.some((host) => !hosts.includes(host))) remotePictures.cancel(id)
    return getDataset(store, id)
  },
}
