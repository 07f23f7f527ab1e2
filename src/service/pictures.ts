import { InputError } from '../common/errors'
import { quoted } from '../common/wording'
import { isIllustrated, type Picture } from '../contract/pictures'
import { dataUrlOf } from '../io/pictures/image'
import { placeOf } from '../io/pictures/places'
import { pictureOfItem, storedPicture } from '../io/store/dataset-pictures'
import { getDataset } from '../io/store/datasets'
import { datasetFile } from '../io/store/layout'
import { setAllowedHosts } from '../io/store/remote-pictures'
import { getStudy } from '../io/store/studies'
import type { Context, Handlers } from './context'

/** The address or the name comes from the data set's own file, so a caller can never supply one. */
function pictureIn(
  { remotePictures, signal }: Context,
  file: string,
  datasetId: string,
  { item, fetch }: { item: string; fetch?: boolean },
): Picture | Promise<Picture> {
  const picture = pictureOfItem(file, item)
  if (picture === undefined) return { state: 'none' }
  const place = placeOf(picture)
  if (place.kind === 'web')
    return fetch
      ? remotePictures.fetch(datasetId, place.url, signal)
      : remotePictures.look(datasetId, place.url)
  const bytes = storedPicture(file, picture)
  const dataUrl = bytes && dataUrlOf(bytes)
  return dataUrl ? { state: 'ready', dataUrl } : { state: 'none' }
}

export const pictureHandlers: Handlers<'pictures'> = {
  'pictures.get': ({ dataset, ...wanted }, context) => {
    const { id } = getDataset(context.store, dataset)
    return pictureIn(context, datasetFile(context.store.home, id), id, wanted)
  },

  'pictures.getInStudy': ({ study, ...wanted }, context) => {
    const { datasetId } = getStudy(context.store, study)
    return pictureIn(context, datasetFile(context.store.home, datasetId), datasetId, wanted)
  },

  'pictures.shownInStudy': ({ study }, { store }) =>
    isIllustrated(getDataset(store, getStudy(store, study).datasetId)),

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
