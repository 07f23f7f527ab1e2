import { orNothing } from '../../src/common/errors'
import { once } from '../../src/common/once'
import { readListing, textEnds } from '../../src/model/file/beginning'
import { LENGTH_AT, viewOf } from '../../src/model/file/frame'
import { catalogueOf } from '../../src/runtime/catalogue'
import { bytesOf, download, type Download } from './download'
import { startScoring } from './scoring'
import type { Assets, Opening, Source } from './source'

/** Enough for the frame and the first text's length. */
const FIRST_BYTES = 28

function promised<Value>() {
  let resolve!: (value: Value) => void
  const promise = new Promise<Value>((settle) => (resolve = settle))
  return { promise, resolve }
}

/** Uses a model file as it arrives: its preface for the first screens, its header to search, and then all of it. */
export function openModelFile(url: URL, assets: Assets, opening: Opening): Source {
  const { signal, afresh, introduce, progress } = opening
  const scoring = once(() => startScoring(assets, url, signal))
  const preface = promised<ReturnType<typeof catalogueOf>>()
  const searchable = promised<void>()
  let [wanted, total, hasPreface] = [FIRST_BYTES, 0, false]

  function readPreface(bytes: Uint8Array, address: string) {
    hasPreface = true
    const listing = readListing(bytes)
    preface.resolve(catalogueOf(listing))
    introduce({ ...listing, address })
    scoring()
  }

  function readBeginning(soFar: Download) {
    const bytes = bytesOf(soFar)
    const [prefaceEnd, headerEnd] = textEnds(bytes)
    wanted = Infinity
    if (prefaceEnd === undefined) return
    total = viewOf(bytes).getUint32(LENGTH_AT, true)
    // What is wrong with a file is told when it is whole.
    if (!hasPreface && headerEnd) orNothing(() => readPreface(bytes.subarray(0, prefaceEnd), soFar.address))
    if (!(bytes.length >= headerEnd)) wanted = headerEnd ?? prefaceEnd + 4
    else if (bytes.length < total)
      scoring()('begin', bytes).then(
        (isRead) => isRead && searchable.resolve(),
        () => {},
      )
  }

  function onPart(soFar: Download) {
    if (soFar.length >= wanted) readBeginning(soFar)
    if (soFar.length < total) progress(soFar.length / total)
  }

  const forecast = assets.forecast?.(url)
  if (forecast) introduce({ ...forecast, isForecast: true })
  const info = download('model', url, { signal, cache: afresh ? 'reload' : 'default' }, onPart).then(
    async (file) => {
      const loaded = await scoring()('load', bytesOf(file))
      introduce({ ...loaded, address: file.address })
      return loaded
    },
  )

  return {
    info,
    async next(request = {}) {
      const items = (await Promise.race([preface.promise, info.then(() => {})]))?.listedQuestion(request)
      return items ? { items, warnings: [] } : info.then(() => scoring()('next', request))
    },
    recommend: (request) => info.then(() => scoring()('recommend', request)),
    search: (...given) => Promise.race([searchable.promise, info]).then(() => scoring()('search', ...given)),
  }
}
