import type { Unformatted } from '../../../common/message'
import { type Monitor, portion } from '../../../common/monitor'
import { listed } from '../../../common/wording'
import type { CountedItem } from '../../../contract/data'
import type { ModelSummary, SiteSummary, ZippedSite } from '../../../contract/model-export'
import type { FindPicture } from '../../../data/pictures/beside'
import { extensionOf } from '../../../data/pictures/image'
import { copyPictures, picturesOf, withPicturesBeside } from '../../../data/pictures/import-pictures'
import { originsOf, placeOf } from '../../../data/pictures/places'
import { earlierPictures, withdrawnFrom } from '../../../export/site/earlier'
import { addElement, type AddFile, MANIFEST, pictureStem } from '../../../export/site/files'
import { writeSite } from '../../../export/site/folder'
import { scaled } from '../../../export/site/scale'
import { zipSite } from '../../../export/site/zip'
import { storedPicture } from '../../../store/dataset-file'
import { datasetFile } from '../../../store/layout'
import { sum } from '../../../math/sum'
import { writeModel } from '../../../model/file/write'
import type { DataRef } from '../data-ref'
import { warnCaller, warningsOfJob } from '../serve'
import { modelContents, type ModelRequest, publishable, summaryOf } from './model-export'

/** The share of the progress bar that goes to the model. */
const MODEL_SHARE = 0.7

/** A stored data set holds its pictures. Those of a file, or of other titles, lie beside it. */
function withPictures<Result>({ origin }: DataRef, use: (find: FindPicture) => Promise<Result>) {
  if ('path' in origin) return withPicturesBeside(origin, use)
  const stored: FindPicture = async (name) => storedPicture(datasetFile(origin.home, origin.id), name)
  const { titlesPath } = origin
  if (titlesPath === undefined) return use(stored)
  return withPicturesBeside({ path: titlesPath, titlesPath }, (beside) =>
    use(async (name) => (await beside(name)) ?? stored(name)),
  )
}

/** Adds the items' picture files to the site, and gives the items with their new paths. */
async function addPictures(
  add: AddFile,
  items: CountedItem[],
  data: DataRef,
  monitor: Monitor,
  folder?: string,
) {
  const names = [...new Set(picturesOf(items, 'file'))]
  const pathByName = new Map<string, string>()
  const paths = new Map<string, string>()
  const earlier = folder === undefined ? undefined : earlierPictures(folder)
  async function put(name: string, original: Buffer): Promise<void> {
    const stem = pictureStem(original)
    if (!paths.has(stem)) {
      const bytes = earlier?.(stem) ?? (await scaled(original))
      paths.set(stem, `${stem}.${extensionOf(bytes)}`)
      add(paths.get(stem)!, bytes)
    }
    pathByName.set(name, paths.get(stem)!)
  }
  if (names.length > 0) {
    const { warnings } = await withPictures(data, (find) => copyPictures(names, find, put, monitor))
    warnings.forEach(warnCaller)
  }
  const moved = items.map((item) =>
    item.picture && placeOf(item.picture).kind === 'file'
      ? { ...item, picture: pathByName.get(item.picture) }
      : item,
  )
  return { items: moved, pictures: paths.size }
}

interface Filled {
  summary: ModelSummary & Pick<SiteSummary, 'script' | 'model' | 'pictures' | 'pictureOrigins'>
  /** What the folder's earlier model has, and this one keeps back. */
  withdrawn: string[]
  /** Of each file, by its path. */
  sizes: Map<string, number>
}

/** Makes the model, and gives the function that fills a site with it. */
async function siteOf(request: ModelRequest, whole: Monitor, folder?: string) {
  const trained = await modelContents(request, portion(whole, 0, MODEL_SHARE))
  const monitor = portion(whole, MODEL_SHARE, 1)
  return async (addToSite: AddFile): Promise<Filled> => {
    const sizes = new Map<string, number>()
    const add: AddFile = (path, bytes) => {
      sizes.set(path, bytes.length)
      addToSite(path, bytes)
    }
    const { items, pictures } = await addPictures(
      add,
      trained.items,
      request.data,
      portion(monitor, 0, 0.9),
      folder,
    )
    monitor(0.9, 'Writing the site')
    const contents = publishable({ ...trained, items })
    const model = writeModel(contents)
    const names = addElement(add, contents, model)
    const withdrawn = folder === undefined ? [] : withdrawnFrom(folder, contents)
    // The last moment at which a cancel leaves everything as it was.
    monitor(1)
    const summary = {
      ...summaryOf(contents, model),
      ...names,
      pictures,
      pictureOrigins: originsOf(contents.items),
    }
    return { summary, sizes, withdrawn }
  }
}

function siteSummary({ summary, sizes }: Filled, kept: string[] = [], omitted: string[] = []) {
  const siteBytes = sum([...sizes].map(([path, size]) => (omitted.includes(path) ? 0 : size)))
  return { ...summary, siteBytes, kept, opensFromDisk: omitted.length === 0, warnings: warningsOfJob() }
}

export async function exportSite(
  { folder, ...request }: ModelRequest & { folder: string },
  monitor: Monitor,
): Promise<Unformatted<SiteSummary>> {
  const fill = await siteOf(request, monitor, folder)
  const { result, kept, replaced, omitted } = await writeSite(
    folder,
    fill,
    ({ withdrawn }) => withdrawn.length === 0,
  )
  if (result.withdrawn.length > 0)
    warnCaller(
      `Removed the earlier export's files at once, since they give away ${listed(result.withdrawn, 3)}. Update any page that has their hashed names, and purge your host's cache.`,
    )
  if (kept.length > 0)
    warnCaller(`Kept your edited ${listed(kept)}. To get a file's original back, delete it and export again.`)
  if (replaced.length > 0)
    warnCaller(`Replaced your edited ${listed(replaced)}, since the element and its model must match.`)
  for (const path of omitted)
    warnCaller(
      `Left out ${path}, which you deleted, so the site works only from a web host. To get it back, remove its line from ${MANIFEST} and export again.`,
    )
  return siteSummary(result, kept, omitted)
}

export async function exportZippedSite(
  request: ModelRequest,
  monitor: Monitor,
): Promise<Unformatted<ZippedSite>> {
  const { result, zip } = await zipSite(await siteOf(request, monitor))
  return { ...siteSummary(result), base64: Buffer.from(zip).toString('base64') }
}
