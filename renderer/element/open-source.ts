import { type Ref, shallowReactive, watch } from 'vue'
import { invalidOption, toFailure } from '../../src/common/errors'
import type { ModelInfo } from '../../src/contract/runtime'
import type { Failure } from '../contract'
import { addressIn, type Attributes } from './attributes'
import { openModelFile } from './model-file'
import { openServer } from './server'
import type { Assets, Introduction, Opening, Source } from './source'

function open({ model, server }: Attributes, assets: Assets, opening: Opening): Source {
  if (model && server)
    throw invalidOption('The attributes model and server are both given. Remove one of them.')
  if (server) return openServer(addressIn(server, 'server'), opening)
  if (model) return openModelFile(addressIn(model, 'model'), assets, opening)
  throw invalidOption(
    'The attribute model is missing. Give it the address of a model file, such as "icebreaker.model", or give server that of icebreaker serve.',
  )
}

interface Opened {
  /** How many have been opened. */
  count: number
  source?: Source
  model?: Introduction
  arrived?: number
  fault?: Failure
}

/** Opens the model or the server that the attributes name, and again for another, or another try. */
export function useSource(
  attributes: Attributes,
  assets: Assets,
  retries: Ref<number>,
  onReady: (info: ModelInfo) => void,
): Opened {
  const opened = shallowReactive<Opened>({ count: 0 })
  watch(
    [() => attributes.model, () => attributes.server, retries],
    async (_, __, onCleanup) => {
      const caller = new AbortController()
      const { signal } = caller
      onCleanup(() => caller.abort())
      const update = (change: Partial<Opened>) => !signal.aborted && Object.assign(opened, change)
      update({ count: opened.count + 1, model: undefined, arrived: undefined, fault: undefined })
      try {
        opened.source = open(attributes, assets, {
          signal,
          afresh: retries.value > 0,
          introduce: (model) => update({ model }),
          progress: (arrived) => update({ arrived }),
        })
        const info = await opened.source.info
        if (update({ arrived: undefined })) onReady(info)
      } catch (error) {
        update({ fault: toFailure(error) })
      }
    },
    { immediate: true },
  )
  return opened
}
