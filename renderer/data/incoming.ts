import { defineStore } from 'pinia'
import { ref } from 'vue'
import { unwrap } from '../api'
import type { CallOptions, Envelope, FileHandle } from '../contract'
import { host } from '../host'
import { useChosenFile } from '../lib/files'
import { useTask } from '../lib/task'

/** A file on its way in, from the moment it is chosen or dropped until its import dialog closes. */
export const useIncoming = defineStore('incoming', () => {
  const file = useChosenFile()
  const transfer = useTask<FileHandle | null>()

  /** The id of the data set whose ratings it is to replace. */
  const replacing = ref<string>()

  async function receive(get: (options: CallOptions) => Promise<Envelope<FileHandle | null>>) {
    const handle = await transfer.run((options) => unwrap(get(options)))
    if (handle) file.value = handle
  }

  const choose = (what: 'file' | 'folder') => receive((options) => host.choose(what, options))
  async function chooseReplacement(dataset: string) {
    await choose('file')
    if (file.value) replacing.value = dataset
  }
  const takeDrop = (drop: DataTransfer) => receive((options) => host.takeDrop(drop, options))

  function close() {
    file.value = undefined
    replacing.value = undefined
    transfer.reset()
  }

  return { file, transfer, replacing, choose, chooseReplacement, takeDrop, close }
})
