import type { CallOptions, DesktopBridge, Envelope, Host, OperationName, OutputOf } from '../contract'
import { cancelled, failure } from '../lib/failure'
import { browserHost } from './browser'

/** Reactive proxies cannot cross to another process. */
const plain = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value))

function desktopHost(bridge: DesktopBridge<File>): Host<DataTransfer> {
  return {
    ...bridge,
    kind: 'desktop',
    async call<Name extends OperationName>(
      name: Name,
      input: unknown,
      { onProgress, signal }: CallOptions = {},
    ) {
      if (signal?.aborted) return cancelled
      const { result, cancel } = bridge.call(name, plain(input), onProgress)
      const abort = () => cancel()
      signal?.addEventListener('abort', abort)
      const envelope = await result.catch((error) => failure('internal', String(error)))
      signal?.removeEventListener('abort', abort)
      return envelope as Envelope<OutputOf<Name>>
    },
    showSite: (folder, part) => bridge.showSite(plain(folder), part),
    takeDrop: (drop) => bridge.takeDrop([...drop.files]),
    release: (handle) => bridge.release(plain(handle)),
    save: (file) => bridge.save(plain(file)),
  }
}

const { icebreakerDesktop } = window as { icebreakerDesktop?: DesktopBridge<File> }

export const host: Host<DataTransfer> = icebreakerDesktop ? desktopHost(icebreakerDesktop) : browserHost
